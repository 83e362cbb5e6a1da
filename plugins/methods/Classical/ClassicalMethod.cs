using PluginSpectra.Contracts;
using PluginSpectra.Toolkit;

namespace PluginSpectra.Methods.Classical;

/// <summary>The Langevin equation Ẍ + γẊ + ω₀²X + λX³/6 = ξ with white noise of power 2γT, and ρ = ωS/(2πT).</summary>
public sealed class ClassicalMethod : IMethod
{
    public string Name => "classical";

    public string Description => "classical-statistical Langevin trajectories";

    public IReadOnlyList<OptionDefinition> Options { get; } = [LangevinEquation.Tolerance];

    public Spectrum Compute(SpectrumRequest request) =>
        new LangevinEquation(Name, request.Oscillator.Omega0Squared, request.Oscillator.Lambda).Sample(request);
}
