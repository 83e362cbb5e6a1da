using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using System.Runtime.Intrinsics;
using PluginSpectra.Toolkit.Numerics;
using static PluginSpectra.Toolkit.Matrices.Panels;
using Column = System.Runtime.Intrinsics.Vector512<double>;

namespace PluginSpectra.Toolkit.Matrices;

/// <summary>
/// (s − A)⁻¹ by block LU within the band, on square tiles of the <see cref="Panels"/>. It does not pivot: A is a damped
/// rotation and Re s > 0, so no pivot vanishes, and the callers correct with the true residual.
/// </summary>
/// <remarks>MathNet has no banded LU: see docs/methods/numerics.md for the gain over its dense one.</remarks>
internal sealed class BandResolvent
{
    private readonly BandMatrix matrix;
    private readonly WorkBudget budget;

    /// <summary>The first tile of each panel, and the one past its last.</summary>
    private readonly (int First, int End)[] tiles;

    /// <summary>L left of the diagonal, the inverse of L's tile on it, and U right of it.</summary>
    private readonly ArraySegment<double>[] panels;

    /// <summary>The columns of a tile, which are twice as many if they are complex.</summary>
    private readonly int tileLength;
    private readonly double solveCost, factorCost;

    /// <summary>Makes room for the factors at real shifts, or at any.</summary>
    public BandResolvent(BandMatrix matrix, bool isReal, WorkBudget budget)
    {
        (this.matrix, this.budget, IsReal, tileLength) = (matrix, budget, isReal, isReal ? Height : 2 * Height);
        (tiles, panels) = (new (int, int)[matrix.PanelCount], new ArraySegment<double>[matrix.PanelCount]);
        double tileProduct = 4.0 * Height * tileLength, numbers = 0;
        for (int p = 0, end = 0; p < panels.Length; p++)
        {
            // Elimination fills a panel as far as any panel above it reaches.
            int first = Math.Min(matrix.FirstColumn(p) / Height, p);
            end = Math.Max(end, Math.Max(Padded(matrix.FirstColumn(p) + matrix.Panel(p).Length) / Height, p + 1));
            (tiles[p], panels[p]) = ((first, end), budget.Memory.Take((long)Height * tileLength * (end - first)));
            solveCost += tileProduct * (end - first) + 800;
            factorCost += tileProduct * tileLength / 2 * ((p - first + 1) * (end - p) + 4);
            numbers += panels[p].Count;
        }

        solveCost *= WorkBudget.Slowness(numbers);
    }

    public bool IsReal { get; }

    /// <summary>The shift of the latest factorization.</summary>
    public Complex? Shift { get; private set; }

    public void Factor(Complex shift)
    {
        if (shift == Shift)
        {
            return;
        }

        Shift = shift;
        Span<Column> pivot = Columns(stackalloc double[2 * Height * Height]);
        for (int p = 0; p < panels.Length; p++)
        {
            budget.Spend(factorCost / panels.Length);
            Load(p, shift);
            for (int q = tiles[p].First; q < p; q++)
            {
                Span<Column> upper = Tiles(q, q + 1, tiles[q].End);
                Multiply(Tiles(p, q, q + 1), upper, Tiles(p, q + 1, tiles[q].End), subtract: true);
            }

            Invert(Tiles(p, p, p + 1), pivot);
            Span<Column> right = Tiles(p, p + 1, tiles[p].End);
            Multiply(Tiles(p, p, p + 1), right, right, subtract: false);
        }
    }

    /// <summary>
    /// Solves in place, for a complex vector given as its two parts. With a real shift the second may be empty.
    /// </summary>
    [MethodImpl(Kernels.Hot)]
    public void Solve(Span<double> x, Span<double> y)
    {
        budget.Spend(solveCost);
        x = x[..(Height * panels.Length)];
        y = y.IsEmpty ? x : y[..x.Length];
        Span<Column> re = Columns(x), im = Columns(y);
        for (int p = 0; p < panels.Length; p++)
        {
            int first = tiles[p].First;
            var lower = Product(Tiles(p, first, p), ref x[Height * first], ref y[Height * first]);
            (re[p], im[p]) = (re[p] - lower.X, im[p] - lower.Y);
            (re[p], im[p]) = Product(Tiles(p, p, p + 1), ref x[Height * p], ref y[Height * p]);
        }

        for (int p = panels.Length - 2; p >= 0; p--)
        {
            var upper = Product(Tiles(p, p + 1, tiles[p].End), ref x[Height * (p + 1)], ref y[Height * (p + 1)]);
            (re[p], im[p]) = (re[p] - upper.X, im[p] - upper.Y);
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private Span<Column> Tiles(int panel, int from, int to) =>
        Columns(panels[panel]).Slice(tileLength * (from - tiles[panel].First), tileLength * (to - from));

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private (Column X, Column Y) Product(Span<Column> panel, ref double x, ref double y) =>
        IsReal ? Times(panel, ref x, ref y) : ComplexTimes(panel, ref x, ref y);

    /// <summary>Fills a panel with shift − A.</summary>
    [MethodImpl(Kernels.Hot)]
    private void Load(int p, Complex shift)
    {
        Span<Column> target = Columns(panels[p]), source = matrix.Panel(p);
        int parts = tileLength / Height, start = matrix.FirstColumn(p) - Height * tiles[p].First;
        target.Clear();
        for (int j = 0; j < source.Length; j++)
        {
            target[parts * (start + j)] = -source[j];
        }

        Span<double> diagonal = MemoryMarshal.Cast<Column, double>(Tiles(p, p, p + 1));
        for (int j = 0; j < Height; j++)
        {
            diagonal[tileLength * j + j] += shift.Real;
            if (!IsReal)
            {
                diagonal[tileLength * j + Height + j] = shift.Imaginary;
            }
        }
    }

    /// <summary>
    /// Subtracts tile·source from the target, or puts it there. Each step takes one complex column, or two real ones.
    /// </summary>
    [MethodImpl(Kernels.Hot)]
    private void Multiply(Span<Column> tile, Span<Column> source, Span<Column> target, bool subtract)
    {
        Span<double> numbers = MemoryMarshal.Cast<Column, double>(source);
        for (int j = 0; j < source.Length; j += 2)
        {
            var (x, y) = Product(tile, ref numbers[Height * j], ref numbers[Height * (j + 1)]);
            (target[j], target[j + 1]) = subtract ? (target[j] - x, target[j + 1] - y) : (x, y);
        }
    }

    /// <summary>Gauss–Jordan elimination in place, by way of a complex copy with its two parts apart.</summary>
    [MethodImpl(Kernels.Hot)]
    private void Invert(Span<Column> tile, Span<Column> copy)
    {
        Span<Column> re = copy[..Height], im = copy[Height..];
        Span<double> numbers = MemoryMarshal.Cast<Column, double>(copy);
        for (int j = 0; j < Height; j++)
        {
            (re[j], im[j]) = IsReal ? (tile[j], default) : (tile[2 * j], tile[2 * j + 1]);
        }

        for (int k = 0; k < Height; k++)
        {
            double a = numbers[Height * k + k], b = numbers[Height * (Height + k) + k], norm = 1 / (a * a + b * b);
            Column row = Vector512.Equals(Vector512<double>.Indices, Vector512.Create((double)k));
            Column u = Vector512.ConditionalSelect(row, Column.One, -re[k]), v = Vector512.AndNot(-im[k], row);
            (u, v) = (Fma(u, a, v * b) * norm, Fma(v, a, u * -b) * norm);
            for (int j = 0; j < Height; j++)
            {
                double f = numbers[Height * j + k], g = numbers[Height * (Height + j) + k];
                re[j] = Fma(u, f, Fma(v, -g, Vector512.AndNot(re[j], row)));
                im[j] = Fma(u, g, Fma(v, f, Vector512.AndNot(im[j], row)));
            }

            (re[k], im[k]) = (u, v);
        }

        for (int j = 0; j < tile.Length; j++)
        {
            tile[j] = IsReal ? re[j] : copy[j / 2 + Height * (j % 2)];
        }
    }
}
