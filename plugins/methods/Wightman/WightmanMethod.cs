using PluginSpectra.Contracts;
using PluginSpectra.Toolkit;

namespace PluginSpectra.Methods.Wightman;

/// <summary>
/// Trajectories whose correlation stands for ⟨x(t − i/2T) x⟩: Ẍ + γẊ + (ω₀² + δ)X + λX³/6 = ξ, with the occupation
/// n = √(n_B(1 + n_B)). In that correlator the quantum sunset is a plain cube, as in the classical theory, so the
/// thermal width is right at order λ².
/// </summary>
public sealed class WightmanMethod : IMethod
{
    public string Name => "wightman";

    public string Description => "Langevin trajectories with the noise of the symmetric Wightman function";

    public IReadOnlyList<OptionDefinition> Options { get; } = [LangevinEquation.Tolerance];

    public Spectrum Compute(SpectrumRequest request)
    {
        var oscillator = request.Oscillator;
        var (lambda, temperature) = (oscillator.Lambda, oscillator.Temperature);

        // a(C), the quantum part of a damped oscillator's ⟨x²⟩.
        double Quantum(double c, double t) => BreitWigner.QuantumVariance(c, oscillator.Gamma, t);

        // C = ω₀² + (λ/2)(T/C + a(C))
        double curvature = Hartree.MassSquared(oscillator, c => temperature / c + Quantum(c, temperature));

        // The mass takes up the fluctuations that the noise leaves out: δ = (λ/2)∫₀^∞ tanh(ω/4T) Im G_C dω/π,
        // where tanh(ω/4T) = 2 coth(ω/2T) − coth(ω/4T).
        double shift = lambda / 2 * (2 * Quantum(curvature, temperature) - Quantum(curvature, 2 * temperature));

        var equation = new LangevinEquation(Name, oscillator.Omega0Squared + shift, lambda)
        {
            Occupation = omega => 1 / (2 * Math.Sinh(omega / (2 * temperature))),
            Diagnostics = new Dictionary<string, double> { ["curvature"] = curvature, ["mass-shift"] = shift },
        };
        return equation.Sample(request);
    }
}
