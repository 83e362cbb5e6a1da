using System.Numerics;

namespace PluginSpectra.Toolkit.Matrices;

/// <summary>
/// A real symmetric matrix with A[i, i] = diagonal[i], A[i + 1, i] = first[i] and A[i + 2, i] = second[i].
/// All eigenvalues cost O(n²) and each eigenvector O(n), where a dense solver needs O(n³).
/// </summary>
/// <remarks>See docs/methods/numerics.md for the gain over MathNet's dense solver.</remarks>
internal sealed class Pentadiagonal(double[] diagonal, double[] first, double[] second)
{
    private const double Epsilon = 2.2e-16;

    private InverseIteration? iteration;

    public int Size => diagonal.Length;

    /// <summary>The rounding error of an eigenvalue is about this.</summary>
    public double Rounding { get; } = Epsilon * (Largest(diagonal) + 2 * Largest(first) + 2 * Largest(second));

    /// <summary>In increasing order.</summary>
    public double[] Eigenvalues(CancellationToken cancellation)
    {
        // The three bands, with zeros past the end for the bulge to run into.
        double[] d = [.. diagonal, 0, 0, 0];
        double[] e = [.. first[..(Size - 1)], 0, 0, 0, 0];
        double[] f = [.. second[..(Size - 2)], 0, 0, 0, 0, 0];
        for (int column = 0; column < Size - 2; column++)
        {
            cancellation.ThrowIfCancellationRequested();
            ClearColumn(column, d, e, f);
        }

        return Tridiagonal.Eigenvalues(d[..Size], e, cancellation);
    }

    /// <summary>
    /// The unit eigenvectors of the first of some simple eigenvalues, and of those after it that come at no more cost.
    /// </summary>
    public double[][] Eigenvectors(ReadOnlySpan<double> eigenvalues)
    {
        int count = Math.Min(eigenvalues.Length, Vector<double>.Count);
        double[] shifts = new double[Vector<double>.Count];
        eigenvalues[..count].CopyTo(shifts);
        iteration ??= new InverseIteration(diagonal, first, second, Rounding);
        return iteration.Eigenvectors(new Vector<double>(shifts))[..count];
    }

    /// <summary>Takes back an eigenvector that is no longer needed.</summary>
    public void Recycle(double[] eigenvector) => iteration?.Spare.Push(eigenvector);

    private static double Largest(double[] band)
    {
        double largest = 0;
        foreach (double entry in band)
        {
            largest = Math.Max(largest, Math.Abs(entry));
        }

        return largest;
    }

    /// <summary>
    /// Rotates A[column + 2, column] away, and chases the bulge that this makes off the end of the band.
    /// </summary>
    private void ClearColumn(int column, double[] d, double[] e, double[] f)
    {
        double keep = e[column], bulge = f[column];
        for (int p = column + 1; p + 1 < Size && Math.Abs(bulge) > Epsilon * Rounding; p += 2)
        {
            // The root and the division do not wait for each other.
            double squared = keep * keep + bulge * bulge, r = Math.Sqrt(squared), inverse = 1 / squared;
            double c = keep * inverse * r, s = bulge * inverse * r;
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
}
