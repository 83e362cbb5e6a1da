using PluginSpectra.Toolkit.Numerics;

namespace PluginSpectra.Toolkit.Matrices;

/// <summary>
/// L within a growing orthonormal basis V. In general that is VᵀLV. Where time reversal J makes JL symmetric, JV holds
/// the left vectors for free, and (VᵀJV)⁻¹VᵀJLV is as good as VᵀLV on about twice as many vectors.
/// </summary>
internal sealed class Projection(VectorSet basis, VectorSet products, double[]? reversal)
{
    // A round floor on a pivot of VᵀJV, whose entries are at most 1.
    private const double LeastPivot = 1e-16;

    /// <summary>For each k and i ≤ k: the entries (i, k) and (k, i) of VᵀLV, or (i, k) of VᵀJLV and of VᵀJV.</summary>
    private readonly List<(double First, double Second)[]> borders = [];

    /// <summary>
    /// Takes in the vectors that the basis has gained, which are the parts of a complex state that are not zero.
    /// </summary>
    /// <param name="state">Those vectors.</param>
    /// <param name="change">L times them. It is overwritten.</param>
    /// <param name="endsWithIm">Whether the last vector is the imaginary part.</param>
    public void Extend(Span<double> state, Span<double> change, bool endsWithIm)
    {
        var first = Overlaps(basis, reversal is null ? change : Reverse(change, change));
        var second = reversal is null ? Overlaps(products, state) : Overlaps(basis, Reverse(state, change));
        for (int k = borders.Count; k < basis.Count; k++)
        {
            bool isIm = endsWithIm && k == basis.Count - 1;
            var border = new (double, double)[k + 1];
            for (int i = 0; i <= k; i++)
            {
                border[i] = isIm ? (first[i].Y, second[i].Y) : (first[i].X, second[i].X);
            }

            borders.Add(border);
        }
    }

    public void Fill(DenseMatrix matrix)
    {
        if (reversal is not null)
        {
            FillOblique(matrix);
            return;
        }

        for (int k = 0; k < borders.Count; k++)
        {
            var border = borders[k];
            for (int i = 0; i <= k; i++)
            {
                (matrix[i, k], matrix[k, i]) = border[i];
            }
        }
    }

    private static (double X, double Y)[] Overlaps(VectorSet vectors, Span<double> state) =>
        vectors.Overlaps(state[..(state.Length / 2)], state[(state.Length / 2)..]);

    private Span<double> Reverse(Span<double> state, Span<double> target)
    {
        double[] signs = reversal!;
        for (int i = 0, j = signs.Length; i < signs.Length; i++, j++)
        {
            (target[i], target[j]) = (signs[i] * state[i], signs[i] * state[j]);
        }

        return target;
    }

    private void FillOblique(DenseMatrix matrix)
    {
        int size = borders.Count;
        double[][] rows = new double[size][];
        for (int k = 0; k < size; k++)
        {
            rows[k] = new double[2 * size];
            for (int i = 0; i <= k; i++)
            {
                (rows[k][size + i], rows[k][i]) = (rows[i][size + k], rows[i][k]) = borders[k][i];
            }
        }

        Divide(rows);
        for (int i = 0; i < size; i++)
        {
            for (int j = 0; j < size; j++)
            {
                matrix[i, j] = rows[i][size + j];
            }
        }
    }

    /// <summary>Gaussian elimination with pivoting, which turns the rows [M | K] into [· | M⁻¹K].</summary>
    private static void Divide(double[][] rows)
    {
        int size = rows.Length;
        for (int k = 0; k < size; k++)
        {
            int best = k;
            for (int i = k + 1; i < size; i++)
            {
                best = Math.Abs(rows[i][k]) > Math.Abs(rows[best][k]) ? i : best;
            }

            (rows[k], rows[best]) = (rows[best], rows[k]);
            Kernels.Scale(rows[k], 1 / (Math.Abs(rows[k][k]) > LeastPivot ? rows[k][k] : LeastPivot));
            for (int i = k + 1; i < size; i++)
            {
                Kernels.AddScaled(rows[i].AsSpan(k), -rows[i][k], rows[k].AsSpan(k));
            }
        }

        for (int k = size - 1; k > 0; k--)
        {
            for (int i = 0; i < k; i++)
            {
                Kernels.AddScaled(rows[i].AsSpan(size), -rows[i][k], rows[k].AsSpan(size));
            }
        }
    }
}
