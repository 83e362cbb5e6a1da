using System.Runtime.CompilerServices;
using PluginSpectra.Toolkit.Matrices;

namespace PluginSpectra.Toolkit.Loops;

/// <summary>A propagator in time: its statistical function F and its spectral function ϱ on the times of a lattice.</summary>
internal sealed class Correlator(int size)
{
    public double[] F { get; } = new double[size];

    public double[] Rho { get; } = new double[size];

    public Kink RhoKink { get; set; }

    /// <summary>|ϱ| in the last eighth of the window, against its peak. The window's error in a loop is about the square of this.</summary>
    [MethodImpl(Kernels.Hot)]
    public double Ringing()
    {
        double peak = 0, late = 0;
        for (int j = Rho.Length - 1; j >= 0; j--)
        {
            peak = double.MaxNative(peak, Math.Abs(Rho[j]));
            late = j == Rho.Length - Rho.Length / 8 ? peak : late;
        }

        return late / peak;
    }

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
}
