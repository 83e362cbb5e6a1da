using System.Numerics;
using System.Runtime.CompilerServices;
using PluginSpectra.Contracts;
using PluginSpectra.Toolkit.Numerics;
using static System.FormattableString;

namespace PluginSpectra.Methods.Frg;

/// <summary>Declines a regulator with which the flow would run smoothly to a meaningless end.</summary>
internal static class RegulatorChecks
{
    private const double Tolerance = 1e-3;
    private const double Margin = 1e3;
    private const double LogStep = 0.2;
    private const double FineLogStep = 1e-3;

    /// <summary>The checks that need no cutoff.</summary>
    public static void RequireRegulating(Model model)
    {
        var probe = Probe(model, model.Frequency, LogStep);
        double size = probe.Value.Where((_, n) => probe.Omega[n] <= model.Frequency).Max(Complex.Abs);
        Require(
            probe.Value[0].Real < -1e-12 * size,
            $"the regulator does not regulate: Re R(0) must be negative, and is {probe.Value[0].Real + 0.0:G3} at k = {model.Frequency:G3}; choose alpha-prime > 0.");

        bool Vanishes(double k, double bound) =>
            !probe.At(k).Value.Where((r, n) => r.Magnitude > bound * (model.Mass * model.Mass + probe.Omega[n] * probe.Omega[n])).Any();
        Require(Vanishes(0, 1e-9) && Vanishes(model.SmallestScale, 1e-5), $"the regulator does not vanish as k → 0, so the flow would end in another theory; make R tend to zero with k.");
    }

    /// <summary>The checks at scales from the cutoff down to well below the oscillator's frequency.</summary>
    public static void RequireConsistent(Model model, double cutoff, CancellationToken cancellation)
    {
        for (double k = cutoff; k > Math.Min(cutoff, model.Mass) / 30; k /= 3)
        {
            cancellation.ThrowIfCancellationRequested();

            // A narrow feature can fail on the coarse ladder alone.
            var probe = Probe(model, k, LogStep);
            Require(
                IsAnalytic(probe, k, model) || IsAnalytic(Probe(model, k, FineLogStep), k, model),
                $"the regulator is acausal: at k = {k:G3} its real and imaginary parts break the Kramers–Kronig relation; derive it from a bath's spectral density.");
            var inverse = probe.Inverse(model.Oscillator.Gamma);
            Require(
                inverse.IsCausalInverse() && inverse.Re[^1] > Math.Abs(inverse.Im[^1]),
                $"the regulator is acausal: at k = {k:G3} it moves a pole of the propagator into the upper half-plane, or outgrows ω²; keep Im R ≥ 0 and Re R(0) < 0 (alpha-prime > 0).");
            Require(
                HasItsDerivative(probe, k, model) || HasItsDerivative(Probe(model, k, FineLogStep), k, model),
                $"the regulator's k-derivative does not match a finite difference of its values at k = {k:G3}; correct it.");
        }
    }

    private static RegulatorProbe Probe(Model model, double k, double logStep)
    {
        var probe = new RegulatorProbe(model, k, logStep, Margin);
        Require(probe.Value.All(Complex.IsFinite) && probe.KDerivative.All(Complex.IsFinite), $"the regulator is not finite at k = {k:G3}; it must be, at every frequency from ω = 0 up.");
        return probe;
    }

    // A function that is analytic in the upper half-plane and grows no faster than ω² has ∫(R(ω) − R(0))/(ω + iy)⁵ dω = 0 for all y > 0.
    [MethodImpl(Kernels.Hot)]
    private static bool IsAnalytic(RegulatorProbe probe, double k, Model model)
    {
        foreach (double y in (ReadOnlySpan<double>)[k / 2, 2 * k, 8 * k, 2 * model.Frequency])
        {
            double sum = 0, norm = 0;
            for (int n = 1; n < probe.Omega.Length; n++)
            {
                double x = probe.Omega[n] / y;
                Complex pole = new(1 / (1 + x * x), x / (1 + x * x)), square = pole * pole;
                Complex term = square * square * pole * (probe.Value[n] - probe.Value[0].Real);
                sum += x * term.Real;
                norm += x * Size(term);
            }

            if (Math.Abs(sum) > Tolerance * norm + 1e-9 * probe.Value[0].Magnitude)
            {
                return false;
            }
        }

        return true;
    }

    [MethodImpl(Kernels.Hot)]
    private static bool HasItsDerivative(RegulatorProbe probe, double k, Model model)
    {
        double h = 1e-4 * k, mismatch = 0, norm = 0, scale = k + model.Frequency;
        Complex[] above = probe.At(k + h).Value, below = probe.At(k - h).Value;
        for (int n = 0; n < probe.Omega.Length; n++)
        {
            // Each frequency counts about as much as it does in a loop.
            double x = probe.Omega[n] / scale, weight = x / ((1 + x * x) * (1 + x * x));
            Complex change = above[n] - below[n], difference = new(change.Real / (2 * h), change.Imaginary / (2 * h));
            mismatch += weight * Size(difference - probe.KDerivative[n]);
            norm += weight * Size(difference);
        }

        return mismatch <= Tolerance * norm + 1e-9 * scale;
    }

    private static double Size(Complex z) => Math.Abs(z.Real) + Math.Abs(z.Imaginary);

    private static void Require(bool condition, FormattableString reason)
    {
        if (!condition)
        {
            throw new DeclinedException(Invariant(reason));
        }
    }
}
