namespace PluginSpectra.Contracts;

/// <summary>A correlator in real time. The integrals run over ω from 0 to ∞.</summary>
public enum CorrelatorKind
{
    /// <summary>i⟨[x(t), x]⟩ = 2∫ρ sin ωt dω, which starts as +t.</summary>
    Commutator,

    /// <summary>⟨{x(t), x}⟩/2 = ∫coth(ω/2T) ρ cos ωt dω.</summary>
    Statistical,

    /// <summary>The Kubo transform, or a classical ⟨x(t)x⟩: ∫(2T/ω) ρ cos ωt dω.</summary>
    Kubo,
}
