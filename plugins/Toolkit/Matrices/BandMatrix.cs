using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;
using PluginSpectra.Toolkit.Numerics;
using static PluginSpectra.Toolkit.Matrices.Panels;

namespace PluginSpectra.Toolkit.Matrices;

/// <summary>A real matrix that stores each of its <see cref="Panels"/> from its first entry to its last.</summary>
internal sealed class BandMatrix
{
    private readonly int[] firsts;
    private readonly ArraySegment<double>[] panels;
    private readonly WorkBudget budget;
    private readonly double entries;

    /// <param name="rowCount">The number of rows, before padding.</param>
    /// <param name="columnCount">The number of columns, before padding.</param>
    /// <param name="fill">Adds the entries of one row.</param>
    /// <param name="budget">Pays for the storage and for each product.</param>
    public BandMatrix(int rowCount, int columnCount, Action<int, RowBuilder> fill, WorkBudget budget)
    {
        int count = Padded(rowCount) / Height;
        (firsts, panels, this.budget) = (new int[count], new ArraySegment<double>[count], budget);
        ColumnCount = Padded(columnCount);
        var builder = new RowBuilder(budget.Memory.Take((long)Height * ColumnCount));
        for (int p = 0; p < count; p++)
        {
            for (builder.Lane = 0; builder.Lane < Math.Min(Height, rowCount - Height * p); builder.Lane++)
            {
                fill(Height * p + builder.Lane, builder);
            }

            (firsts[p], panels[p]) = builder.Take(budget.Memory);
            budget.Spend(40.0 * panels[p].Count);
            entries += panels[p].Count;
        }
    }

    public int PanelCount => panels.Length;

    public int ColumnCount { get; }

    public int FirstColumn(int panel) => firsts[panel];

    public Span<Vector512<double>> Panel(int panel) => Columns(panels[panel]);

    /// <summary>sumX += Ax and sumY += Ay. For one vector alone, y and sumY are empty.</summary>
    [MethodImpl(Kernels.Hot)]
    public void AddProduct(Span<double> x, Span<double> y, Span<double> sumX, Span<double> sumY)
    {
        budget.Spend(4 * entries * WorkBudget.Slowness(entries) + 200.0 * panels.Length);
        x = x[..ColumnCount];
        y = y.IsEmpty ? x : y[..ColumnCount];
        Span<Vector512<double>> first = Columns(sumX), second = Columns(sumY);
        for (int p = 0; p < panels.Length; p++)
        {
            var product = Times(Panel(p), ref x[firsts[p]], ref y[firsts[p]]);
            first[p] += product.X;
            if (!second.IsEmpty)
            {
                second[p] += product.Y;
            }
        }
    }

    public sealed class RowBuilder(ArraySegment<double> values)
    {
        private readonly double[] store = values.Array!;
        private int first = int.MaxValue;
        private int end;

        internal int Lane { get; set; }

        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        public void Add(int column, double value)
        {
            store[values.Offset + Height * column + Lane] += value;
            (first, end) = (Math.Min(first, column), Math.Max(end, column + 1));
        }

        /// <summary>The panel so far, in whole pairs of columns.</summary>
        internal (int First, ArraySegment<double> Values) Take(Workspace memory)
        {
            int start = Math.Min(first, end) / 2 * 2, count = (end + 1) / 2 * 2 - start;
            Span<double> filled = values.AsSpan(Height * start, Height * count);
            ArraySegment<double> panel = memory.Take(filled.Length);
            filled.CopyTo(panel);
            filled.Clear();
            (first, end) = (int.MaxValue, 0);
            return (start, panel);
        }
    }
}
