using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;
using PluginSpectra.Toolkit.Numerics;
using static PluginSpectra.Toolkit.Matrices.Panels;

namespace PluginSpectra.Toolkit.Matrices;

/// <summary>
/// The eigenvalues of a real symmetric tridiagonal matrix T. Sturm's counts bracket them, and Newton's method on
/// det(T − x) closes in. Unlike the QL iteration, this works on all of them at once, so it fills the vector units.
/// </summary>
internal sealed class Tridiagonal
{
    /// <summary>Above 2⁻⁵², so that a bracket which no double can split counts as closed.</summary>
    private const double Epsilon = 2.3e-16;

    // A round limit. Each second pass at least halves a bracket or a step, and a double has 53 bits.
    private const int MostPasses = 500;

    private readonly double[] diagonal;

    /// <summary>The square of the entry left of the diagonal. None is zero, so that no pivot is 0/0.</summary>
    private readonly double[] couplings;
    private readonly double resolution;

    /// <summary>By eigenvalue: its bracket, its next trial, and the length of the Newton step to that.</summary>
    private readonly double[] low, high, trials, steps;

    private Tridiagonal(double[] diagonal, double[] beside)
    {
        int size = diagonal.Length;
        (this.diagonal, couplings) = (diagonal, new double[size]);
        (low, high, trials, steps) = (new double[size], new double[size], new double[size], new double[size]);

        // Gershgorin's bounds.
        double least = double.MaxValue, most = double.MinValue;
        for (int i = 0; i < size; i++)
        {
            double left = i > 0 ? Math.Abs(beside[i - 1]) : 0, right = i + 1 < size ? Math.Abs(beside[i]) : 0;
            (least, most) = (Math.Min(least, diagonal[i] - left - right), Math.Max(most, diagonal[i] + left + right));
            (couplings[i], trials[i], steps[i]) = (left * left + double.Epsilon, double.NaN, double.MaxValue);
        }

        resolution = Epsilon * Math.Max(most, -least);
        Array.Fill(low, least - resolution);
        Array.Fill(high, most + resolution);
    }

    /// <summary>In increasing order, for T[i, i] = diagonal[i] and T[i + 1, i] = beside[i].</summary>
    public static double[] Eigenvalues(double[] diagonal, double[] beside, CancellationToken cancellation)
    {
        var search = new Tridiagonal(diagonal, beside);
        List<int> open = new(Arrays.Tabulate(diagonal.Length, k => k));
        for (int pass = 0; pass < MostPasses && open.Count > 0; pass++)
        {
            cancellation.ThrowIfCancellationRequested();
            open = search.Improve(open);
        }

        return open.Count == 0 ? search.trials : throw new ArithmeticException("the eigenvalues did not converge.");
    }

    /// <summary>One trial for each of some eigenvalues. Returns those that need another.</summary>
    private List<int> Improve(List<int> open)
    {
        SpreadStrayTrials(open);
        double[] x = new double[Padded(open.Count)], below = new double[x.Length], slope = new double[x.Length];
        for (int j = 0; j < open.Count; j++)
        {
            x[j] = trials[open[j]];
        }

        Eliminate(x, below, slope);
        Narrow(x.AsSpan(0, open.Count), below);
        List<int> unsettled = [];
        for (int j = 0; j < open.Count; j++)
        {
            int k = open[j];
            double step = -1 / slope[j], length = Math.Abs(step);
            bool headsForIt = below[j] == (step > 0 ? k : k + 1);
            if (headsForIt && length <= resolution)
            {
                trials[k] += step;
            }
            else if (high[k] - low[k] <= resolution)
            {
                trials[k] = (low[k] + high[k]) / 2;
            }
            else
            {
                bool trusted = headsForIt && length < steps[k] / 2;
                (trials[k], steps[k]) = trusted ? (x[j] + step, length) : (double.NaN, double.MaxValue);
                unsettled.Add(k);
            }
        }

        return unsettled;
    }

    /// <summary>Trials that share a bracket, or have left it, are spaced evenly over it.</summary>
    private void SpreadStrayTrials(List<int> open)
    {
        for (int first = 0, end = 0; first < open.Count; first = end)
        {
            int k = open[first];
            while (end < open.Count && low[open[end]] == low[k])
            {
                end++;
            }

            if (end - first == 1 && trials[k] > low[k] && trials[k] < high[k])
            {
                continue;
            }

            for (int j = first; j < end; j++)
            {
                trials[open[j]] = low[k] + (high[k] - low[k]) * (j - first + 1) / (end - first + 1);
            }
        }
    }

    /// <summary>Each count narrows the brackets of all eigenvalues, and not just of the one that it was for.</summary>
    private void Narrow(ReadOnlySpan<double> x, double[] below)
    {
        for (int j = 0; j < x.Length; j++)
        {
            for (int k = (int)below[j]; k < low.Length && low[k] < x[j]; k++)
            {
                low[k] = x[j];
            }

            for (int k = (int)below[j] - 1; k >= 0 && high[k] > x[j]; k--)
            {
                high[k] = x[j];
            }
        }
    }

    /// <summary>
    /// The pivots of T − x are q_i = d_i − x − e²/q_(i−1). The negative ones count the eigenvalues below x, and
    /// Σ q_i′/q_i is the slope of ln det(T − x).
    /// </summary>
    [MethodImpl(Kernels.Hot)]
    private void Eliminate(double[] trial, double[] negatives, double[] slopes)
    {
        Span<Vector512<double>> x = Columns(trial), below = Columns(negatives), slope = Columns(slopes);
        Span<Vector512<double>> inverse = new Vector512<double>[x.Length], term = new Vector512<double>[x.Length];
        for (int i = 0; i < diagonal.Length; i++)
        {
            Vector512<double> d = Vector512.Create(diagonal[i]), e = Vector512.Create(couplings[i]);
            for (int j = 0; j < x.Length; j++)
            {
                Vector512<double> carried = e * inverse[j], pivot = d - x[j] - carried;
                below[j] += Vector512.IsNegative(pivot) & Vector512<double>.One;
                inverse[j] = Vector512<double>.One / pivot;
                slope[j] += term[j] = (carried * term[j] - Vector512<double>.One) * inverse[j];
            }
        }
    }
}
