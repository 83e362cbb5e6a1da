using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using PluginSpectra.Toolkit.Numerics;
using Lane = System.Numerics.Vector<double>;

namespace PluginSpectra.Toolkit.Matrices;

/// <summary>Eigenvectors of a <see cref="Pentadiagonal"/> matrix, one to each lane of a vector.</summary>
internal sealed class InverseIteration(double[] diagonal, double[] first, double[] second, double rounding)
{
    // Round margins: the least pivot against the rounding, and how much larger one must be for rows to change places.
    private const double LeastPivot = 2.2e-16, PivotThreshold = 30;

    // 2³²/φ as a signed integer, the multiplier of Fibonacci hashing.
    private const int GoldenHash = -1640531535;

    private readonly UpperRow[] upper = new UpperRow[diagonal.Length];
    private readonly LowerColumn[] lower = new LowerColumn[diagonal.Length];

    /// <summary>Two zeros follow the last row.</summary>
    private readonly Lane[] v = new Lane[diagonal.Length + 2];

    /// <summary>Eigenvectors that are no longer needed, whose memory serves again.</summary>
    public Stack<double[]> Spare { get; } = [];

    /// <summary>The unit eigenvectors of simple eigenvalues, by lane.</summary>
    public double[][] Eigenvectors(Lane eigenvalues)
    {
        Factor(eigenvalues);

        // Any start without a pattern overlaps the eigenvector, so the first pass needs only U.
        SolveLower(scale: SolveUpper(fromScratch: true));
        Lane scale = SolveUpper(fromScratch: false);
        double[][] vectors = new double[Lane.Count][];
        for (int lane = 0; lane < vectors.Length; lane++)
        {
            vectors[lane] = Spare.TryPop(out double[]? used) ? used : new double[diagonal.Length];
            Gather(lane, scale[lane], vectors[lane]);
        }

        return vectors;
    }

    [MethodImpl(Kernels.Hot)]
    private void Gather(int lane, double scale, double[] vector)
    {
        ref double source = ref MemoryMarshal.Cast<Lane, double>(v.AsSpan(0, vector.Length))[lane];
        for (int i = 0; i < vector.Length; i++)
        {
            vector[i] = scale * Unsafe.Add(ref source, Lane.Count * i);
        }
    }

    [MethodImpl(Kernels.Hot)]
    private void SolveLower(Lane scale)
    {
        Lane a = scale * v[0], b = scale * v[1];
        for (int i = 0; i < lower.Length; i++)
        {
            ref readonly LowerColumn l = ref lower[i];
            Lane c = scale * v[i + 2];
            Exchange(l.TakesB, ref a, ref b);
            Exchange(l.TakesC, ref a, ref c);
            (v[i], a, b) = (a, b - l.Next * a, c - l.AfterNext * a);
        }
    }

    /// <summary>Returns the factor that normalizes the result.</summary>
    [MethodImpl(Kernels.Hot)]
    private Lane SolveUpper(bool fromScratch)
    {
        Lane b = default, c = default, d = default, e = default, norm = default;
        for (int i = upper.Length - 1; i >= 0; i--)
        {
            ref readonly UpperRow u = ref upper[i];
            Lane source = fromScratch ? new Lane(unchecked((i + 1) * (i + 7) * GoldenHash) * rounding) : v[i];
            Lane a = (source - u.E * e - u.D * d - u.C * c) * u.A - u.B * u.A * b;
            (v[i], b, c, d, e) = (a, a, b, c, d);
            norm += a * a;
        }

        return Lane.One / Vector.SquareRoot(norm);
    }

    /// <summary>LU of A − shift with row pivoting. Each row of U holds the reciprocal of its pivot.</summary>
    [MethodImpl(Kernels.Hot)]
    private void Factor(Lane shift)
    {
        // The three rows that can hold the pivot of column i, from that column on.
        Lane a0 = new Lane(diagonal[0]) - shift, a1 = new(first[0]), a2 = new(second[0]), a3 = default;
        Lane b0 = a1, b1 = new Lane(diagonal[1]) - shift, b2 = new(first[1]), b3 = new(second[1]);
        Lane least = new(LeastPivot * rounding);
        int size = diagonal.Length;
        for (int i = 0; i < size; i++)
        {
            Lane c0 = default, c1 = default, c2 = default, c3 = default, c4 = default, a4 = default;
            if (i + 2 < size)
            {
                (c0, c1, c2) = (new(second[i]), new(first[i + 1]), new Lane(diagonal[i + 2]) - shift);
                (c3, c4) = (new(i + 3 < size ? first[i + 2] : 0), new(i + 4 < size ? second[i + 2] : 0));
            }

            // Rows change places only for a much larger pivot, so most steps skip that.
            Vector<long> moves = Vector.GreaterThan(Vector.Abs(b0) + Vector.Abs(c0), PivotThreshold * Vector.Abs(a0));
            Vector<long> takesC = moves & Vector.GreaterThan(Vector.Abs(c0), Vector.Abs(b0)), takesB = moves & ~takesC;
            if (moves != Vector<long>.Zero)
            {
                Exchange(takesB, ref a0, ref b0);
                Exchange(takesB, ref a1, ref b1);
                Exchange(takesB, ref a2, ref b2);
                Exchange(takesB, ref a3, ref b3);
                Exchange(takesC, ref a0, ref c0);
                Exchange(takesC, ref a1, ref c1);
                Exchange(takesC, ref a2, ref c2);
                Exchange(takesC, ref a3, ref c3);
                Exchange(takesC, ref a4, ref c4);
            }

            Lane inverse = Lane.One / Vector.ConditionalSelect(Vector.LessThan(Vector.Abs(a0), least), least, a0);
            Lane next = b0 * inverse, afterNext = c0 * inverse;
            upper[i] = new UpperRow(inverse, a1, a2, a3, a4);
            lower[i] = new LowerColumn(takesB, takesC, next, afterNext);
            (b0, b1, b2, b3, a0, a1, a2, a3) = (
                c1 - afterNext * a1, c2 - afterNext * a2, c3 - afterNext * a3, c4 - afterNext * a4,
                b1 - next * a1, b2 - next * a2, b3 - next * a3, -next * a4);
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static void Exchange(Vector<long> lanes, ref Lane x, ref Lane y) =>
        (x, y) = (Vector.ConditionalSelect(lanes, y, x), Vector.ConditionalSelect(lanes, x, y));

    /// <summary>Five neighbouring entries of a row.</summary>
    private readonly record struct UpperRow(Lane A, Lane B, Lane C, Lane D, Lane E);

    /// <summary>The lanes that take their pivot from one or two rows down, and the multipliers of those rows.</summary>
    private readonly record struct LowerColumn(Vector<long> TakesB, Vector<long> TakesC, Lane Next, Lane AfterNext);
}
