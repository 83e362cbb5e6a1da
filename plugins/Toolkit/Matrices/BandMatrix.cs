using System.Runtime.CompilerServices;
using PluginSpectra.Toolkit.Numerics;

namespace PluginSpectra.Toolkit.Matrices;

/// <summary>A real matrix that stores each row from its first entry to its last.</summary>
internal sealed class BandMatrix
{
    private readonly int[] firsts;
    private readonly double[][] rows;
    private readonly WorkBudget budget;
    private readonly double entries;

    /// <param name="rowCount">The number of rows.</param>
    /// <param name="columnCount">The number of columns.</param>
    /// <param name="fill">Adds the entries of one row.</param>
    /// <param name="budget">Pays for the storage and for each product.</param>
    [MethodImpl(Kernels.Hot)]
    public BandMatrix(int rowCount, int columnCount, Action<int, RowBuilder> fill, WorkBudget budget)
    {
        (firsts, rows, this.budget) = (new int[rowCount], new double[rowCount][], budget);
        var builder = new RowBuilder(columnCount);
        for (int i = 0; i < rowCount; i++)
        {
            fill(i, builder);
            (firsts[i], rows[i]) = builder.Take();
            budget.Hold(rows[i].Length);
            budget.Cancellation.ThrowIfCancellationRequested();
            entries += rows[i].Length;
        }

        budget.Spend(20 * entries);
    }

    public int RowCount => rows.Length;

    public int FirstColumn(int row) => firsts[row];

    public ReadOnlySpan<double> Row(int row) => rows[row];

    /// <summary>y += A·x.</summary>
    [MethodImpl(Kernels.Hot)]
    public void AddProduct(ReadOnlySpan<double> x, Span<double> y)
    {
        budget.Spend(2 * entries + 40.0 * rows.Length);
        for (int i = 0; i < rows.Length; i++)
        {
            y[i] += Kernels.Dot(rows[i], x[firsts[i]..]);
        }
    }

    public sealed class RowBuilder(int columnCount)
    {
        private readonly double[] values = new double[columnCount];
        private int first = columnCount;
        private int end;

        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        public void Add(int column, double value)
        {
            values[column] += value;
            (first, end) = (Math.Min(first, column), Math.Max(end, column + 1));
        }

        internal (int First, double[] Values) Take()
        {
            first = Math.Min(first, end);
            var row = (first, values[first..end]);
            values.AsSpan(first..end).Clear();
            (first, end) = (values.Length, 0);
            return row;
        }
    }
}
