using PluginSpectra.Toolkit.Numerics;

namespace PluginSpectra.Toolkit.Loops;

/// <summary>
/// A propagator in time: its statistical function F and its spectral function ϱ on the times of a lattice.
/// </summary>
internal sealed class Correlator(int size)
{
    public double[] F { get; } = new double[size];

    public double[] Rho { get; } = new double[size];

    public Kink RhoKink { get; set; }

    /// <summary>
    /// What is left in the last eighth of the window, against the peak. The window's error in a loop is about the
    /// square of this. F counts too, since in the cold it falls only as 1/t².
    /// </summary>
    public double Truncation() => Math.Max(Remainder(Rho), Remainder(F));

    /// <summary>Fills the sunset Σ(t) = (λ²/2)(F²ϱ − ϱ³/12), and returns its kink.</summary>
    public Kink Sunset(double lambda, Statistics statistics, Span<double> sigma)
    {
        for (int j = 0; j < F.Length; j++)
        {
            double f = lambda * F[j], rho = lambda * Rho[j];
            sigma[j] = (f * f - statistics.HbarSquared * rho * rho / 12) * Rho[j] / 2;
        }

        return Math.Pow(lambda * F[0], 2) / 2 * RhoKink;
    }

    private static double Remainder(Span<double> f) =>
        Spans.LargestMagnitude(f[^(f.Length / 8)..]) / Spans.LargestMagnitude(f);
}
