using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;
using PluginSpectra.Toolkit.Numerics;
using static PluginSpectra.Toolkit.Matrices.Panels;

namespace PluginSpectra.Toolkit.Matrices;

/// <summary>A square matrix in <see cref="Panels"/>, with the steps that take it to Hessenberg form.</summary>
internal sealed class DenseMatrix
{
    private readonly int size;
    private readonly double[] store;
    private readonly int start;
    private readonly double[] pivotRow;

    public DenseMatrix(int size, Workspace memory)
    {
        this.size = Padded(size);
        ArraySegment<double> entries = memory.Take((long)this.size * this.size);
        (store, start, pivotRow) = (entries.Array!, entries.Offset, new double[this.size]);
    }

    public ref double this[int row, int column]
    {
        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        get => ref store[start + (row & -Height) * size + Height * column + (row & (Height - 1))];
    }

    [MethodImpl(Kernels.Hot)]
    public void GetColumn(int column, Span<double> values)
    {
        Span<Vector512<double>> target = Columns(values);
        for (int p = 0; p < target.Length; p++)
        {
            target[p] = Panel(p)[column];
        }
    }

    /// <summary>Exchanges the columns k and l, and the rows k and l from column k on.</summary>
    [MethodImpl(Kernels.Hot)]
    public void Exchange(int k, int l)
    {
        for (int p = 0; p < size / Height; p++)
        {
            Span<Vector512<double>> panel = Panel(p);
            (panel[k], panel[l]) = (panel[l], panel[k]);
        }

        for (int j = k; j < size; j++)
        {
            (this[k, j], this[l, j]) = (this[l, j], this[k, j]);
        }
    }

    /// <summary>From column k on, A becomes N⁻¹AN with N = 1 + m e_kᵀ. The multipliers m are zero up to k.</summary>
    [MethodImpl(Kernels.Hot)]
    public void Eliminate(int k, Span<double> multipliers)
    {
        int even = k / 2 * 2;
        for (int p = 0; p < size / Height; p++)
        {
            Span<Vector512<double>> panel = Panel(p);
            panel[k] += Times(panel[even..], ref multipliers[even..size][0], ref multipliers[even]).X;
        }

        Span<double> row = pivotRow.AsSpan(k);
        for (int j = 0; j < row.Length; j++)
        {
            row[j] = this[k, k + j];
        }

        for (int p = k / Height; p < size / Height; p++)
        {
            Span<Vector512<double>> panel = Panel(p).Slice(k, row.Length);
            Vector512<double> factor = -Columns(multipliers)[p];
            for (int j = 0; j < row.Length; j++)
            {
                panel[j] = Fma(factor, row[j], panel[j]);
            }
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private Span<Vector512<double>> Panel(int p) => Columns(store.AsSpan(start + Height * size * p, Height * size));
}
