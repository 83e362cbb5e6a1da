using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using System.Runtime.Intrinsics;
using PluginSpectra.Toolkit.Numerics;

namespace PluginSpectra.Toolkit.Matrices;

/// <summary>
/// G(ω) = c·(−iω − A)⁻¹b for a small real matrix A. In Hessenberg form H = N⁻¹AN, each frequency costs O(n²)
/// and needs no eigenvectors, which are ill-conditioned here.
/// </summary>
/// <remarks>See docs/methods/numerics.md for the gain over MathNet's LU at each frequency.</remarks>
internal sealed class ReducedModel
{
    // A round size, far enough from overflow for one more row of the recurrence, and for its square.
    private const double Huge = 1e100, Shrink = 1e-100;

    // A round margin: a pivot this small against its column is rounding.
    private const double Rounding = 1e-14;

    /// <summary>N, as the row that each step took for its pivot, and its multipliers of the rows below.</summary>
    private readonly List<(int Row, double Pivot, double[] Multipliers)> steps = [];

    /// <summary>Each row of H from its diagonal on. Left of the diagonal is the pivot.</summary>
    private readonly double[][] rows;
    private readonly double[] position;
    private readonly int fullSize;
    private readonly WorkBudget budget;

    /// <summary>
    /// Gaussian elimination with pivoting, which begins by turning the kick b into the first axis. It ends early where
    /// b reaches only a part of the space.
    /// </summary>
    public ReducedModel(Action<DenseMatrix> fill, double[] kick, double[] position, WorkBudget budget)
    {
        (fullSize, this.budget) = (kick.Length, budget);
        budget.Spend(3.0 * fullSize * fullSize * (fullSize + 100));
        var top = budget.Memory.Top;
        var matrix = new DenseMatrix(fullSize, budget.Memory);
        fill(matrix);
        Span<double> column = budget.Memory.Take(Panels.Padded(fullSize));
        kick.CopyTo(column);
        double[] read = [.. position];
        while (Size < fullSize && Eliminate(matrix, column, read))
        {
            matrix.GetColumn(Size - 1, column);
        }

        (this.position, rows) = (read[..Size], new double[Size][]);
        for (int i = 0; i < Size; i++)
        {
            double[] row = rows[i] = new double[Size - i];
            for (int j = 0; j < row.Length; j++)
            {
                row[j] = matrix[i, i + j];
            }
        }

        budget.Memory.Top = top;
    }

    public int Size => steps.Count;

    public Complex[] Propagator(ReadOnlySpan<double> omega)
    {
        var values = new Complex[omega.Length];
        var top = budget.Memory.Top;
        Span<Lanes> re = TakeLanes(), im = TakeLanes();
        Span<double> batch = stackalloc double[Lanes.Count];
        for (int start = 0; start < omega.Length; start += Lanes.Count)
        {
            int count = Math.Min(Lanes.Count, omega.Length - start);
            omega.Slice(start, count).CopyTo(batch);
            var (source, read) = Recur(batch, re, im);
            for (int lane = 0; lane < count; lane++)
            {
                values[start + lane] = steps[0].Pivot * read[lane] / source[lane];
            }
        }

        budget.Memory.Top = top;
        return values;
    }

    /// <summary>(−iω − A)⁻¹b.</summary>
    public Complex[] State(double omega)
    {
        var top = budget.Memory.Top;
        Span<Lanes> re = TakeLanes(), im = TakeLanes();
        Span<double> batch = stackalloc double[Lanes.Count];
        batch.Fill(omega);
        Complex scale = steps[0].Pivot / Recur(batch, re, im).Source[0];
        double[] x = new double[fullSize], y = new double[fullSize];
        for (int k = Size - 1; k >= 0; k--)
        {
            var (row, _, multipliers) = steps[k];
            Complex amplitude = scale * new Complex(re[k][0], im[k][0]);
            Kernels.AddScaled(x.AsSpan(k + 1), amplitude.Real, multipliers);
            Kernels.AddScaled(y.AsSpan(k + 1), amplitude.Imaginary, multipliers);
            (x[k], y[k]) = (x[row], y[row]);
            (x[row], y[row]) = (amplitude.Real, amplitude.Imaginary);
        }

        budget.Memory.Top = top;
        var state = new Complex[fullSize];
        for (int k = 0; k < fullSize; k++)
        {
            state[k] = new Complex(x[k], y[k]);
        }

        return state;
    }

    /// <summary>Clears a column below row k = <see cref="Size"/>. False if it is only rounding from there on.</summary>
    private bool Eliminate(DenseMatrix matrix, Span<double> column, double[] read)
    {
        int k = Size, row = k + Largest(column[k..]);
        double pivot = column[row];
        if (k > 0 && !(Math.Abs(pivot) > Rounding * Math.Abs(column[Largest(column[..k])])))
        {
            return false;
        }

        matrix.Exchange(k, row);
        (column[row], read[k], read[row]) = (column[k], read[row], read[k]);
        column[..(k + 1)].Clear();
        Kernels.Scale(column, 1 / pivot);
        matrix.Eliminate(k, column);
        read[k] += Kernels.Dot(read, column);
        steps.Add((row, pivot, column[(k + 1)..fullSize].ToArray()));
        return true;
    }

    private static int Largest(Span<double> values)
    {
        var (index, largest) = (0, 0.0);
        for (int i = 0; i < values.Length; i++)
        {
            if (Math.Abs(values[i]) > largest)
            {
                (index, largest) = (i, Math.Abs(values[i]));
            }
        }

        return index;
    }

    private Span<Lanes> TakeLanes() =>
        MemoryMarshal.Cast<double, Lanes>(budget.Memory.Take(Lanes.Count * Size).AsSpan());

    /// <summary>
    /// Hyman's recurrence, one frequency to a lane: fills x upwards from its last entry so that (−iω − H)x = αe₀, and
    /// returns α and c·x.
    /// </summary>
    [MethodImpl(Kernels.Hot)]
    private (ComplexLanes Source, ComplexLanes Read) Recur(Span<double> batch, Span<Lanes> re, Span<Lanes> im)
    {
        Lanes omega = MemoryMarshal.Cast<double, Lanes>(batch)[0];
        (re[^1], im[^1]) = (1, 0);
        for (int i = Size - 1; ; i--)
        {
            ComplexLanes sum = Combine(rows[i], re[i..], im[i..]);
            Lanes rowRe = omega * im[i] - sum.Re, rowIm = Lanes.Fma(omega, re[i], sum.Im);
            if (i == 0)
            {
                return (new(rowRe, rowIm * -1), Combine(position, re, im));
            }

            double inverse = 1 / steps[i].Pivot;
            (re[i - 1], im[i - 1]) = (rowRe, rowIm) = (rowRe * inverse, rowIm * -inverse);
            uint huge = (Huge * Huge - Lanes.Fma(rowRe, rowRe, rowIm * rowIm)).Signs;
            if (huge != 0)
            {
                ScaleDown(huge, re[(i - 1)..]);
                ScaleDown(huge, im[(i - 1)..]);
            }
        }
    }

    /// <summary>Only ratios matter, so the lanes that near overflow are scaled down.</summary>
    private static void ScaleDown(uint lanes, Span<Lanes> x)
    {
        Span<double> numbers = MemoryMarshal.Cast<Lanes, double>(x);
        for (; lanes != 0; lanes &= lanes - 1)
        {
            for (int i = BitOperations.TrailingZeroCount(lanes); i < numbers.Length; i += Lanes.Count)
            {
                numbers[i] *= Shrink;
            }
        }
    }

    /// <summary>Σ weights[j]·x[j]. The newest entry comes last, so the sum need not wait for it.</summary>
    [MethodImpl(Kernels.Hot)]
    private static ComplexLanes Combine(double[] weights, Span<Lanes> re, Span<Lanes> im)
    {
        re = re[..weights.Length];
        im = im[..weights.Length];
        Vector512<double> a = default, b = default, c = default, d = default;
        for (int j = weights.Length - 1; j >= 0; j--)
        {
            double weight = weights[j];
            (a, b) = (Panels.Fma(re[j].Re, weight, a), Panels.Fma(re[j].Im, weight, b));
            (c, d) = (Panels.Fma(im[j].Re, weight, c), Panels.Fma(im[j].Im, weight, d));
        }

        return new(new(a, b), new(c, d));
    }

    private readonly record struct ComplexLanes(Lanes Re, Lanes Im)
    {
        public Complex this[int lane] => new(Re[lane], Im[lane]);
    }
}
