using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using static PluginSpectra.Toolkit.Numerics.Spans;

namespace PluginSpectra.Toolkit.Numerics;

/// <summary>
/// Zₘ = Σⱼ zⱼ exp(−2πi jm/N) in SIMD, for N ≥ 64. The data are a matrix of 8 rows: transform its columns,
/// twiddle, transpose, and transform the columns again.
/// </summary>
/// <remarks>1.2 times as fast as FftFlat at N = 256, 2.1 times at 2048 and 1.6 times at 16384.</remarks>
internal sealed class SplitFourier(int size)
{
    private static readonly PerSize<Plan> Plans = new(size => new(size));

    private readonly int columns = size / Block;
    private readonly Plan plan = Plans[size];
    private readonly SplitComplex transposed = new(size);

    /// <summary>z before the transform, and Z after it.</summary>
    public SplitComplex Data { get; } = new(size);

    /// <summary>exp(−2πi j/n).</summary>
    public static Complex Root(int j, int n)
    {
        var (sin, cos) = double.SinCosPi(2.0 * j / n);
        return new Complex(cos, -sin);
    }

    public void Transform()
    {
        TransformColumns(Data, Block);
        Data.SetProduct(Data, plan.Twiddles);
        Transpose(Data.Re, transposed.Re);
        Transpose(Data.Im, transposed.Im);
        TransformColumns(transposed, columns);
        SortRows(transposed.Re, Data.Re);
        SortRows(transposed.Im, Data.Im);
    }

    private static int Reverse(int index, int count)
    {
        int reversed = 0;
        for (int bit = 1; bit < count; bit *= 2, index /= 2)
        {
            reversed = 2 * reversed + (index & 1);
        }

        return reversed;
    }

    [MethodImpl(Kernels.Hot)]
    private void SortRows(Span<double> from, Span<double> to)
    {
        Span<Row> source = MemoryMarshal.Cast<double, Row>(from), target = MemoryMarshal.Cast<double, Row>(to);
        ReadOnlySpan<int> order = plan.RowOrder;
        for (int row = 0; row < order.Length; row++)
        {
            target[row] = source[order[row]];
        }
    }

    // The rows come in bit-reversed order, and leave as columns in natural order.
    [MethodImpl(Kernels.Hot)]
    private void Transpose(ReadOnlySpan<double> from, Span<double> to)
    {
        int n = columns;
        ReadOnlySpan<double> a = from[..n], b = from.Slice(n, n), c = from.Slice(2 * n, n), d = from.Slice(3 * n, n);
        ReadOnlySpan<double> e = from.Slice(4 * n, n), f = from.Slice(5 * n, n);
        ReadOnlySpan<double> g = from.Slice(6 * n, n), h = from.Slice(7 * n, n);
        for (int j = 0; j < n; j++)
        {
            var row = to.Slice(Block * j, Block);
            (row[0], row[1], row[2], row[3]) = (a[j], e[j], c[j], g[j]);
            (row[4], row[5], row[6], row[7]) = (b[j], f[j], d[j], h[j]);
        }
    }

    // Decimation in frequency, two stages at a time, which leaves the rows in bit-reversed order.
    [MethodImpl(Kernels.Hot)]
    private void TransformColumns(SplitComplex matrix, int rows)
    {
        Span<Vector<double>> re = Vectors(matrix.Re), im = Vectors(matrix.Im);
        ReadOnlySpan<double> cos = plan.Roots.Re, sin = plan.Roots.Im;
        int width = re.Length / rows, rowShift = BitOperations.Log2((uint)width), quarter = re.Length / 4;
        for (int stride = columns / rows; quarter >= width; quarter /= 4, stride *= 4)
        {
            for (int i = 0; i < re.Length / 4; i++)
            {
                int offset = i & (quarter - 1), w = (offset >> rowShift) * stride;
                int a = 4 * i - 3 * offset, b = a + quarter, c = b + quarter, d = c + quarter;
                Vector<double> sumRe = re[a] + re[c], sumIm = im[a] + im[c];
                Vector<double> difRe = re[a] - re[c], difIm = im[a] - im[c];
                Vector<double> oddSumRe = re[b] + re[d], oddSumIm = im[b] + im[d];
                Vector<double> oddDifRe = re[b] - re[d], oddDifIm = im[b] - im[d];
                (re[a], im[a]) = (sumRe + oddSumRe, sumIm + oddSumIm);
                (re[b], im[b]) = Rotate(sumRe - oddSumRe, sumIm - oddSumIm, cos[2 * w], sin[2 * w]);
                (re[c], im[c]) = Rotate(difRe + oddDifIm, difIm - oddDifRe, cos[w], sin[w]);
                (re[d], im[d]) = Rotate(difRe - oddDifIm, difIm + oddDifRe, cos[3 * w], sin[3 * w]);
            }
        }

        // An odd number of stages leaves one, between neighbouring rows.
        for (int i = 0; BitOperations.Log2((uint)rows) % 2 == 1 && i < re.Length / 2; i++)
        {
            int a = 2 * i - (i & (width - 1)), b = a + width;
            (re[a], im[a], re[b], im[b]) = (re[a] + re[b], im[a] + im[b], re[a] - re[b], im[a] - im[b]);
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static (Vector<double>, Vector<double>) Rotate(
        Vector<double> re, Vector<double> im, double cos, double sin) =>
        (Vector.MultiplyAddEstimate(re, Vector.Create(cos), im * -sin),
            Vector.MultiplyAddEstimate(re, Vector.Create(sin), im * cos));

    [InlineArray(Block)]
    private struct Row
    {
        private double first;
    }

    private sealed class Plan
    {
        public Plan(int size)
        {
            int columns = size / Block;
            (Roots, Twiddles, RowOrder) = (new SplitComplex(columns), new SplitComplex(size), new int[columns]);
            for (int j = 0; j < columns; j++)
            {
                (Roots[j], RowOrder[j]) = (Root(j, columns), Reverse(j, columns));
                Complex power = 1, root = Root(j, size);
                for (int row = 0; row < Block; row++, power *= root)
                {
                    Twiddles[Reverse(row, Block) * columns + j] = power;
                }
            }
        }

        public SplitComplex Roots { get; }

        public SplitComplex Twiddles { get; }

        public int[] RowOrder { get; }
    }
}
