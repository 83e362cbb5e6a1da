using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;
using PluginSpectra.Toolkit.Numerics;
using static PluginSpectra.Toolkit.Matrices.Panels;
using Column = System.Runtime.Intrinsics.Vector512<double>;

namespace PluginSpectra.Toolkit.Matrices;

/// <summary>
/// A growing list V of long vectors. Reading them is what takes the time, so each pass takes four of them, and serves
/// two other vectors x and y. For one alone, pass it twice.
/// </summary>
/// <param name="length">The length of each, in whole <see cref="Panels"/>.</param>
/// <param name="budget">Pays for the storage and for each pass.</param>
internal sealed class VectorSet(int length, WorkBudget budget)
{
    private readonly List<ArraySegment<double>> vectors = [];

    public int Count { get; private set; }

    public Span<double> this[int index] => vectors[index];

    /// <summary>One more vector, for the caller to fill.</summary>
    public Span<double> Append()
    {
        if (Count == vectors.Count)
        {
            vectors.Add(budget.Memory.Take(length));
        }

        return vectors[Count++];
    }

    /// <summary>Empties the list, and keeps its memory.</summary>
    public void Clear() => Count = 0;

    /// <summary>Vᵀx and Vᵀy.</summary>
    [MethodImpl(Kernels.Hot)]
    public (double X, double Y)[] Overlaps(Span<double> x, Span<double> y)
    {
        budget.Spend(6.0 * length * (Count + 2));
        var overlaps = new (double X, double Y)[Count];
        Span<Column> xs = Columns(x), ys = Columns(y)[..xs.Length];
        for (int k = 0; k < Count; k += 4)
        {
            Span<Column> a = At(k, xs.Length), b = At(k + 1, xs.Length);
            Span<Column> c = At(k + 2, xs.Length), d = At(k + 3, xs.Length);
            Column ax = default, ay = default, bx = default, by = default;
            Column cx = default, cy = default, dx = default, dy = default;
            for (int i = 0; i < xs.Length; i++)
            {
                Column u = xs[i], v = ys[i];
                (ax, ay) = (Vector512.MultiplyAddEstimate(a[i], u, ax), Vector512.MultiplyAddEstimate(a[i], v, ay));
                (bx, by) = (Vector512.MultiplyAddEstimate(b[i], u, bx), Vector512.MultiplyAddEstimate(b[i], v, by));
                (cx, cy) = (Vector512.MultiplyAddEstimate(c[i], u, cx), Vector512.MultiplyAddEstimate(c[i], v, cy));
                (dx, dy) = (Vector512.MultiplyAddEstimate(d[i], u, dx), Vector512.MultiplyAddEstimate(d[i], v, dy));
            }

            overlaps[k] = (Vector512.Sum(ax), Vector512.Sum(ay));
            overlaps[Math.Min(k + 1, Count - 1)] = (Vector512.Sum(bx), Vector512.Sum(by));
            overlaps[Math.Min(k + 2, Count - 1)] = (Vector512.Sum(cx), Vector512.Sum(cy));
            overlaps[Math.Min(k + 3, Count - 1)] = (Vector512.Sum(dx), Vector512.Sum(dy));
        }

        return overlaps;
    }

    /// <summary>x −= Σ X_k v_k and y −= Σ Y_k v_k, over as many vectors as there are weights.</summary>
    [MethodImpl(Kernels.Hot)]
    public void Subtract(ReadOnlySpan<(double X, double Y)> weights, Span<double> x, Span<double> y)
    {
        budget.Spend(6.0 * length * (weights.Length + 2));
        Span<Column> xs = Columns(x), ys = Columns(y)[..xs.Length];
        for (int k = 0; k < weights.Length; k += 4)
        {
            Span<Column> a = At(k, xs.Length), b = At(k + 1, xs.Length);
            Span<Column> c = At(k + 2, xs.Length), d = At(k + 3, xs.Length);
            var (ax, ay) = weights[k];
            var (bx, by) = k + 1 < weights.Length ? weights[k + 1] : default;
            var (cx, cy) = k + 2 < weights.Length ? weights[k + 2] : default;
            var (dx, dy) = k + 3 < weights.Length ? weights[k + 3] : default;
            for (int i = 0; i < xs.Length; i++)
            {
                Column u = Fma(a[i], ax, Fma(b[i], bx, Fma(c[i], cx, d[i] * dx)));
                Column v = Fma(a[i], ay, Fma(b[i], by, Fma(c[i], cy, d[i] * dy)));
                (xs[i], ys[i]) = (xs[i] - u, ys[i] - v);
            }
        }
    }

    /// <summary>Past the end of the list, the last vector again.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private Span<Column> At(int index, int columns) => Columns(vectors[Math.Min(index, Count - 1)])[..columns];
}
