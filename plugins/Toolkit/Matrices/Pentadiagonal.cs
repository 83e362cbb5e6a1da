using System.Runtime.CompilerServices;

namespace PluginSpectra.Toolkit.Matrices;

/// <summary>
/// A real symmetric matrix with A[i, i] = diagonal[i], A[i + 1, i] = first[i] and A[i + 2, i] = second[i].
/// All eigenvalues cost O(n²) and each eigenvector O(n), where a dense solver needs O(n³).
/// </summary>
internal sealed class Pentadiagonal(double[] diagonal, double[] first, double[] second)
{
    private const double Epsilon = 2.2e-16;

    private readonly Row[] upper = new Row[diagonal.Length];
    private readonly (int Pivot, double Next, double AfterNext)[] lower = new (int, double, double)[diagonal.Length];

    public int Size => diagonal.Length;

    /// <summary>The rounding error of an eigenvalue is about this.</summary>
    public double Rounding { get; } = Epsilon * (diagonal.Max(Math.Abs) + 2 * first.Max(Math.Abs) + 2 * second.Max(Math.Abs));

    /// <summary>In increasing order.</summary>
    public double[] Eigenvalues(CancellationToken cancellation)
    {
        double[] d = [.. diagonal, 0, 0, 0], e = [.. first[..(Size - 1)], 0, 0, 0, 0], f = [.. second[..(Size - 2)], 0, 0, 0, 0, 0];
        for (int column = 0; column < Size - 2; column++)
        {
            cancellation.ThrowIfCancellationRequested();
            ClearColumn(column, d, e, f);
        }

        for (int top = 0; top < Size; top++)
        {
            cancellation.ThrowIfCancellationRequested();
            Deflate(top, d, e);
        }

        double[] values = d[..Size];
        Array.Sort(values);
        return values;
    }

    /// <summary>The unit eigenvector of a simple eigenvalue, by inverse iteration.</summary>
    [MethodImpl(Kernels.Hot)]
    public double[] Eigenvector(double eigenvalue)
    {
        Factor(eigenvalue);

        // Any start without a pattern overlaps the eigenvector. The four zeros stand for the columns past the end.
        double[] v = new double[Size + 4];
        for (int i = 0; i < Size; i++)
        {
            v[i] = unchecked((i + 1) * (i + 7) * -1640531535) / (double)int.MaxValue;
        }

        for (int pass = 0; pass < 2; pass++)
        {
            for (int i = 0; i < Size; i++)
            {
                var (pivot, next, afterNext) = lower[i];
                (v[i], v[i + pivot]) = (v[i + pivot], v[i]);
                v[i + 1] -= next * v[i];
                v[i + 2] -= afterNext * v[i];
            }

            for (int i = Size - 1; i >= 0; i--)
            {
                Row u = upper[i];
                v[i] = (v[i] - u.E * v[i + 4] - u.D * v[i + 3] - u.C * v[i + 2] - u.B * v[i + 1]) * u.A;
            }

            Kernels.Scale(v, 1 / Kernels.Norm(v));
        }

        return v[..Size];
    }

    /// <summary>Rotates A[column + 2, column] away, and chases the bulge that this makes off the end of the band.</summary>
    [MethodImpl(Kernels.Hot)]
    private void ClearColumn(int column, double[] d, double[] e, double[] f)
    {
        double keep = e[column], bulge = f[column];
        for (int p = column + 1; p + 1 < Size && Math.Abs(bulge) > Epsilon * Rounding; p += 2)
        {
            double r = Math.Sqrt(keep * keep + bulge * bulge), c = keep / r, s = bulge / r;
            if (p > column + 1)
            {
                f[p - 2] = r;
            }

            (e[p - 1], f[p - 1]) = (c * e[p - 1] + s * f[p - 1], c * f[p - 1] - s * e[p - 1]);
            double moved = s * (s * (d[p + 1] - d[p]) + 2 * c * e[p]);
            e[p] = c * s * (d[p + 1] - d[p]) + (c * c - s * s) * e[p];
            d[p] += moved;
            d[p + 1] -= moved;
            (f[p], e[p + 1]) = (c * f[p] + s * e[p + 1], c * e[p + 1] - s * f[p]);
            (keep, bulge) = (f[p], s * f[p + 1]);
            f[p + 1] *= c;
        }
    }

    /// <summary>Implicit QL sweeps with Wilkinson's shift, until d[top] is an eigenvalue of the tridiagonal matrix.</summary>
    [MethodImpl(Kernels.Hot)]
    private void Deflate(int top, double[] d, double[] e)
    {
        for (int sweep = 0; sweep < 100; sweep++)
        {
            int end = top;
            while (end < Size - 1 && Math.Abs(e[end]) > 0.01 * Rounding)
            {
                end++;
            }

            if (end == top)
            {
                return;
            }

            double gap = (d[top + 1] - d[top]) / (2 * e[top]);
            double keep = d[end] - d[top] + e[top] / (gap + Math.CopySign(Math.Sqrt(gap * gap + 1), gap));
            double c = 1, s = 1, moved = 0;
            for (int i = end - 1; i >= top; i--)
            {
                double bulge = s * e[i], coupling = c * e[i], r = Math.Sqrt(bulge * bulge + keep * keep);
                e[i + 1] = r;
                (s, c) = r > 0 ? (bulge / r, keep / r) : (0, 1);
                double below = d[i + 1] - moved, mixed = (d[i] - below) * s + 2 * c * coupling;
                moved = s * mixed;
                d[i + 1] = below + moved;
                keep = c * mixed - coupling;
            }

            d[top] -= moved;
            (e[top], e[end]) = (keep, 0);
        }

        throw new ArithmeticException("the QL iteration did not converge.");
    }

    /// <summary>LU of A − shift with row pivoting. Each row of U holds the reciprocal of its pivot.</summary>
    [MethodImpl(Kernels.Hot)]
    private void Factor(double shift)
    {
        Row a = RowAt(0, shift).Shifted().Shifted(), b = RowAt(1, shift).Shifted();
        for (int i = 0; i < Size; i++)
        {
            Row c = RowAt(i + 2, shift);
            int pivot = 0;
            if (Math.Abs(c.A) > Math.Max(Math.Abs(a.A), Math.Abs(b.A)))
            {
                (a, c, pivot) = (c, a, 2);
            }
            else if (Math.Abs(b.A) > Math.Abs(a.A))
            {
                (a, b, pivot) = (b, a, 1);
            }

            double inverse = 1 / (Math.Abs(a.A) < Epsilon * Rounding ? Epsilon * Rounding : a.A);
            upper[i] = a with { A = inverse };
            lower[i] = (pivot, b.A * inverse, c.A * inverse);
            (a, b) = (b.Minus(b.A * inverse, a).Shifted(), c.Minus(c.A * inverse, a).Shifted());
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private Row RowAt(int i, double shift) => i >= Size
        ? default
        : new(i > 1 ? second[i - 2] : 0, i > 0 ? first[i - 1] : 0, diagonal[i] - shift, i + 1 < Size ? first[i] : 0, i + 2 < Size ? second[i] : 0);

    /// <summary>Five neighbouring entries of a row.</summary>
    private readonly record struct Row(double A, double B, double C, double D, double E)
    {
        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        public Row Shifted() => new(B, C, D, E, 0);

        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        public Row Minus(double factor, Row other) => new(0, B - factor * other.B, C - factor * other.C, D - factor * other.D, E - factor * other.E);
    }
}
