using System.Numerics;
using System.Runtime.CompilerServices;
using PluginSpectra.Toolkit.Loops;
using PluginSpectra.Toolkit.Numerics;

namespace PluginSpectra.Methods.Frg;

/// <summary>The regulator at one scale, at ω = 0 and on a ladder of frequencies evenly spaced in log ω.</summary>
internal sealed class RegulatorProbe
{
    private readonly Model model;

    /// <summary>The ladder reaches the factor <paramref name="margin"/> beyond k and the model's scales on either side.</summary>
    public RegulatorProbe(Model model, double k, double logStep, double margin)
    {
        this.model = model;
        double lowest = Math.Clamp(k, 1e-3 * model.Mass, model.Mass) / margin, highest = (k + model.Frequency + model.Oscillator.Gamma) * margin;
        Omega = new double[2 + (int)(Math.Log(highest / lowest) / logStep)];
        double ratio = Math.Exp(logStep);
        for (int n = 1; n < Omega.Length; n++)
        {
            Omega[n] = n == 1 ? lowest : Omega[n - 1] * ratio;
        }

        (Value, KDerivative) = At(k);
    }

    public double[] Omega { get; }

    public Complex[] Value { get; }

    public Complex[] KDerivative { get; }

    /// <summary>−Re R(0).</summary>
    public static double MassShift(Model model, double k)
    {
        Span<Complex> value = stackalloc Complex[1], kDerivative = stackalloc Complex[1];
        model.Regulator.Evaluate(k, [0], value, kDerivative);
        return -value[0].Real;
    }

    /// <summary>The frequency past which G is close to −1/ω², so that a power series describes it. It is never below the model's own.</summary>
    public static double HighestFrequency(Model model, double k)
    {
        // Strong damping also weakens the loops, so only part of it counts.
        double gamma = 0.4 * model.Oscillator.Gamma, floor = Math.Max(model.Frequency, gamma);
        if (k <= model.SmallestScale)
        {
            return floor;
        }

        var probe = new RegulatorProbe(model, k, 0.15, 100);
        var inverse = probe.Inverse(gamma);
        int last = probe.Omega.Length - 1;
        while (last > 0 && inverse.Re[last] >= Math.Abs(inverse.Im[last]))
        {
            last--;
        }

        return Math.Max(floor, probe.Omega[last]);
    }

    /// <summary>The regulator on the same ladder, at another scale.</summary>
    public (Complex[] Value, Complex[] KDerivative) At(double k)
    {
        Complex[] value = new Complex[Omega.Length], kDerivative = new Complex[Omega.Length];
        model.Regulator.Evaluate(k, Omega, value, kDerivative);
        return (value, kDerivative);
    }

    /// <summary>−1/G with the Hartree mass and no self-energy.</summary>
    [MethodImpl(Kernels.Hot)]
    public Response Inverse(double gamma)
    {
        var inverse = new Response(Omega.Length);
        for (int n = 0; n < Omega.Length; n++)
        {
            inverse[n] = new Complex(Omega[n] * Omega[n] - model.Mass * model.Mass, gamma * Omega[n]) + Value[n];
        }

        return inverse;
    }
}
