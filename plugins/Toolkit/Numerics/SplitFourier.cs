using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using System.Runtime.Intrinsics;
using static PluginSpectra.Toolkit.Numerics.Spans;
using Wide = PluginSpectra.Toolkit.Numerics.ComplexVector;

namespace PluginSpectra.Toolkit.Numerics;

/// <summary>
/// Zₘ = Σⱼ zⱼ exp(−2πi jm/N) in SIMD, for N ≥ 64. The data are a matrix of 8 rows: transform its columns,
/// twiddle, transpose, and transform the columns again.
/// </summary>
/// <remarks>Twice as fast as FftFlat at N = 256 and 2048, and 1.2 times at 16384.</remarks>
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
        TransformShortColumns();
        Transpose(Data.Re, transposed.Re);
        Transpose(Data.Im, transposed.Im);
        TransformLongColumns();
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

    private void SortRows(Span<double> from, Span<double> to)
    {
        Span<Row> source = MemoryMarshal.Cast<double, Row>(from), target = MemoryMarshal.Cast<double, Row>(to);
        ReadOnlySpan<int> order = plan.RowOrder;
        for (int row = 0; row < order.Length; row++)
        {
            target[row] = source[order[row]];
        }
    }

    private void Transpose(ReadOnlySpan<double> from, Span<double> to)
    {
        var source = MemoryMarshal.Cast<double, Vector128<double>>(from);
        var target = MemoryMarshal.Cast<double, Vector128<double>>(to);
        int n = columns / 2;
        for (int j = 0; j < n; j++)
        {
            var rows = target.Slice(Block * j, Block);
            (rows[0], rows[4]) = Transpose(source[j], source[j + n]);
            (rows[1], rows[5]) = Transpose(source[j + 2 * n], source[j + 3 * n]);
            (rows[2], rows[6]) = Transpose(source[j + 4 * n], source[j + 5 * n]);
            (rows[3], rows[7]) = Transpose(source[j + 6 * n], source[j + 7 * n]);
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static (Vector128<double>, Vector128<double>) Transpose(Vector128<double> a, Vector128<double> b) =>
        (Vector128.Create(a[0], b[0]), Vector128.Create(a[1], b[1]));

    // The transform of length 8, as two of length 4 on its even and odd outputs, and then the twiddles.
    private void TransformShortColumns()
    {
        int n = columns / Vector<double>.Count;
        Vector<double> half = Vector.Create(Math.Sqrt(0.5));
        for (int j = 0; j < n; j++)
        {
            SplitCursor z = new(Data, j), w = new(plan.Twiddles, j);
            Wide a = z[0] + z[4 * n], b = z[n] + z[5 * n], c = z[2 * n] + z[6 * n], d = z[3 * n] + z[7 * n];
            Wide e = z[0] - z[4 * n], f = z[n] - z[5 * n], g = z[2 * n] - z[6 * n], h = z[3 * n] - z[7 * n];
            Butterfly(ref a, ref b, ref c, ref d);
            z[0] = a;
            z[2 * n] = b * w[2 * n];
            z[4 * n] = c * w[4 * n];
            z[6 * n] = d * w[6 * n];

            f = new(half * (f.Re + f.Im), half * (f.Im - f.Re));
            g = new(g.Im, -g.Re);
            h = new(half * (h.Im - h.Re), -half * (h.Re + h.Im));
            Butterfly(ref e, ref f, ref g, ref h);
            z[n] = e * w[n];
            z[3 * n] = f * w[3 * n];
            z[5 * n] = g * w[5 * n];
            z[7 * n] = h * w[7 * n];
        }
    }

    // Decimation in frequency, two stages at a time, which leaves the rows in bit-reversed order.
    private void TransformLongColumns()
    {
        int width = Block / Vector<double>.Count, rows = columns;
        var roots = plan.Roots;
        for (int stride = 1; rows >= 4; rows /= 4, stride *= 4)
        {
            int quarter = rows / 4 * width;
            for (int start = 0; start < columns * width; start += 4 * quarter)
            {
                for (int row = 0, w = 0; row < rows / 4; row++, w += stride)
                {
                    Wide once = Wide.Create(roots[w]), twice = Wide.Create(roots[2 * w]);
                    Wide thrice = Wide.Create(roots[3 * w]);
                    for (int j = 0; j < width; j++)
                    {
                        SplitCursor z = new(transposed, start + row * width + j);
                        Wide a = z[0], b = z[quarter], c = z[2 * quarter], d = z[3 * quarter];
                        Butterfly(ref a, ref b, ref c, ref d);
                        z[0] = a;
                        z[quarter] = c * twice;
                        z[2 * quarter] = b * once;
                        z[3 * quarter] = d * thrice;
                    }
                }
            }
        }

        // An odd number of stages leaves one, between neighbouring rows.
        for (int i = 0; rows == 2 && i < columns * width / 2; i++)
        {
            SplitCursor z = new(transposed, 2 * i - (i & (width - 1)));
            Wide a = z[0], b = z[width];
            z[0] = a + b;
            z[width] = a - b;
        }
    }

    // The transform of length 4, in place.
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static void Butterfly(ref Wide a, ref Wide b, ref Wide c, ref Wide d)
    {
        Wide evenSum = a + c, evenDifference = a - c, oddSum = b + d, oddDifference = b - d;
        a = evenSum + oddSum;
        b = evenDifference.MinusI(oddDifference);
        c = evenSum - oddSum;
        d = evenDifference.PlusI(oddDifference);
    }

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
            (Roots, Twiddles, RowOrder) = (new Complex[columns], new SplitComplex(size), new int[columns]);
            for (int j = 0; j < columns; j++)
            {
                (Roots[j], RowOrder[j]) = (Root(j, columns), Reverse(j, columns));
                Complex power = 1, root = Root(j, size);
                for (int row = 0; row < Block; row++, power *= root)
                {
                    Twiddles[row * columns + j] = power;
                }
            }
        }

        public Complex[] Roots { get; }

        public SplitComplex Twiddles { get; }

        public int[] RowOrder { get; }
    }
}
