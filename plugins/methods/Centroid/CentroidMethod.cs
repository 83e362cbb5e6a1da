using PluginSpectra.Contracts;
using PluginSpectra.Toolkit;

namespace PluginSpectra.Methods.Centroid;

/// <summary>
/// Centroid dynamics: the mean X of a path in imaginary time moves classically, with white noise, in the
/// Feynman–Kleinert potential W. That is V smeared over the path's own spread s about X.
/// </summary>
public sealed class CentroidMethod : IMethod
{
    public string Name => "centroid";

    public string Description => "centroid dynamics on the Feynman–Kleinert potential";

    public IReadOnlyList<OptionDefinition> Options { get; } = [LangevinEquation.Tolerance];

    public Spectrum Compute(SpectrumRequest request)
    {
        var oscillator = request.Oscillator;
        var equation = oscillator.Lambda == 0
            ? new LangevinEquation(Name, oscillator.Omega0Squared, lambda: 0)
            : new LangevinEquation(Name, x => Force(oscillator, x));
        return equation.Sample(request);
    }

    /// <summary>−W′(X) = −X(ω₀² + λs/2 + λX²/6).</summary>
    internal static double Force(Oscillator oscillator, double x) =>
        -x * (oscillator.Omega0Squared + oscillator.Lambda * (Spread(oscillator, x) / 2 + x * x / 6));

    /// <summary>
    /// s = a(C) with C = ω₀² + (λ/2)(X² + s), where a is the quantum part of a damped oscillator's ⟨x²⟩.
    /// </summary>
    private static double Spread(Oscillator oscillator, double x)
    {
        var (lambda, temperature, gamma) = (oscillator.Lambda, oscillator.Temperature, oscillator.Gamma);

        // C may be negative, but the stiffness C + ν² + γν of the path's softest mode, at ν = 2πT, may not.
        double nu = 2 * Math.PI * temperature, kinetic = nu * (nu + gamma);
        double Variance(double stiffness) => BreitWigner.QuantumVariance(stiffness - kinetic, gamma, temperature);

        // That stiffness obeys a gap equation of Hartree's form.
        double bare = oscillator.Omega0Squared + lambda / 2 * x * x + kinetic;
        return Variance(Hartree.MassSquared(new Oscillator(lambda, temperature, gamma, bare), Variance));
    }
}
