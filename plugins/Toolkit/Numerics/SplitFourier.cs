using System.Numerics;
using System.Runtime.CompilerServices;
using static PluginSpectra.Toolkit.Numerics.Spans;

namespace PluginSpectra.Toolkit.Numerics;

/// <summary>
/// Zₘ = Σⱼ zⱼ exp(−2πi jm/N) in SIMD, for N ≥ 64. The data are a matrix of 8 rows: transform its columns,
/// twiddle, transpose, and transform the columns again. The result stays in a scrambled order, which callers fold into
/// their own.
/// </summary>
/// <remarks>1.2 times as fast as FftFlat at N = 256, 2.1 times at 2048 and 1.6 times at 16384.</remarks>
internal sealed class SplitFourier
{
    private readonly int columns;
    private readonly SplitComplex roots, twiddles;

    [MethodImpl(Kernels.Hot)]
    public SplitFourier(int size)
    {
        columns = size / Block;
        (Input, Output) = (new SplitComplex(size), new SplitComplex(size));
        (roots, twiddles) = (new SplitComplex(columns), new SplitComplex(size));
        for (int j = 0; j < columns; j++)
        {
            roots[j] = Root(j, columns);
            Complex power = 1, root = Root(j, size);
            for (int row = 0; row < Block; row++, power *= root)
            {
                twiddles[Reverse(row, Block) * columns + j] = power;
            }
        }
    }

    /// <summary>The transform overwrites it.</summary>
    public SplitComplex Input { get; }

    public SplitComplex Output { get; }

    /// <summary>exp(−2πi j/n).</summary>
    public static Complex Root(int j, int n)
    {
        var (sin, cos) = double.SinCosPi(2.0 * j / n);
        return new Complex(cos, -sin);
    }

    /// <summary>The index of Zₘ in <see cref="Output"/>.</summary>
    public int Position(int m) => Reverse(m / Block, columns) * Block + Reverse(m % Block, Block);

    [MethodImpl(Kernels.Hot)]
    public void Transform()
    {
        TransformColumns(Input, Block);
        Input.SetProduct(Input, twiddles);
        Transpose(Input.Re, Output.Re);
        Transpose(Input.Im, Output.Im);
        TransformColumns(Output, columns);
    }

    [MethodImpl(Kernels.Hot)]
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
    private void Transpose(ReadOnlySpan<double> from, Span<double> to)
    {
        int n = columns;
        ReadOnlySpan<double> a = from[..n], b = from.Slice(n, n), c = from.Slice(2 * n, n), d = from.Slice(3 * n, n);
        ReadOnlySpan<double> e = from.Slice(4 * n, n), f = from.Slice(5 * n, n);
        ReadOnlySpan<double> g = from.Slice(6 * n, n), h = from.Slice(7 * n, n);
        for (int j = 0; j < n; j++)
        {
            var row = to.Slice(Block * j, Block);
            (row[0], row[1], row[2], row[3]) = (a[j], b[j], c[j], d[j]);
            (row[4], row[5], row[6], row[7]) = (e[j], f[j], g[j], h[j]);
        }
    }

    // Decimation in frequency, two stages at a time, which leaves the rows in bit-reversed order.
    [MethodImpl(Kernels.Hot)]
    private void TransformColumns(SplitComplex matrix, int rows)
    {
        Span<Vector<double>> re = Vectors(matrix.Re), im = Vectors(matrix.Im);
        ReadOnlySpan<double> cos = roots.Re, sin = roots.Im;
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
        Vector<double> re, Vector<double> im, double cos, double sin) => (re * cos - im * sin, re * sin + im * cos);
}
