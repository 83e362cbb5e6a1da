using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using System.Runtime.Intrinsics;
using PluginSpectra.Toolkit.Numerics;
using static System.Runtime.CompilerServices.MethodImplOptions;
using Column = System.Runtime.Intrinsics.Vector512<double>;

namespace PluginSpectra.Toolkit.Matrices;

/// <summary>
/// A panel is eight rows of a matrix, stored column by column. Its product with a vector is a sum of whole columns,
/// which is fast however short the rows are. Every state is padded with zeros to whole panels.
/// </summary>
internal static class Panels
{
    public const int Height = 8;

    public static int Padded(int count) => (count + Height - 1) / Height * Height;

    [MethodImpl(AggressiveInlining)]
    public static Span<Column> Columns(Span<double> numbers) => MemoryMarshal.Cast<double, Column>(numbers);

    /// <summary>
    /// Ax and Ay for an even number of columns. Unchecked: x and y must have an entry for each column.
    /// </summary>
    [MethodImpl(AggressiveInlining)]
    public static (Column X, Column Y) Times(ReadOnlySpan<Column> panel, ref double x, ref double y)
    {
        Column evenX = default, evenY = default, oddX = default, oddY = default;
        ref Column column = ref MemoryMarshal.GetReference(panel);
        for (nint j = 0; j < panel.Length; j += 2)
        {
            Column even = Unsafe.Add(ref column, j), odd = Unsafe.Add(ref column, j + 1);
            evenX = Fma(even, Unsafe.Add(ref x, j), evenX);
            evenY = Fma(even, Unsafe.Add(ref y, j), evenY);
            oddX = Fma(odd, Unsafe.Add(ref x, j + 1), oddX);
            oddY = Fma(odd, Unsafe.Add(ref y, j + 1), oddY);
        }

        return (evenX + oddX, evenY + oddY);
    }

    /// <summary>A(x + iy), where each column's imaginary part follows its real part. Unchecked likewise.</summary>
    [MethodImpl(AggressiveInlining)]
    public static (Column X, Column Y) ComplexTimes(ReadOnlySpan<Column> panel, ref double x, ref double y)
    {
        Column reX = default, reY = default, imX = default, imY = default;
        ref Column column = ref MemoryMarshal.GetReference(panel);
        for (nint j = 0; j < panel.Length / 2; j++)
        {
            Column re = Unsafe.Add(ref column, 2 * j), im = Unsafe.Add(ref column, 2 * j + 1);
            reX = Fma(re, Unsafe.Add(ref x, j), reX);
            imX = Fma(im, Unsafe.Add(ref x, j), imX);
            reY = Fma(re, Unsafe.Add(ref y, j), reY);
            imY = Fma(im, Unsafe.Add(ref y, j), imY);
        }

        return (reX - imY, reY + imX);
    }

    /// <summary>y += factor·x, over the whole panels of y.</summary>
    [MethodImpl(Kernels.Hot)]
    public static void AddScaled(Span<double> y, double factor, Span<double> x)
    {
        Span<Column> target = Columns(y), source = Columns(x)[..target.Length];
        for (int i = 0; i < target.Length; i++)
        {
            target[i] = Fma(source[i], factor, target[i]);
        }
    }

    /// <summary>column·factor + sum.</summary>
    [MethodImpl(AggressiveInlining)]
    public static Column Fma(Column column, double factor, Column sum) =>
        Vector512.MultiplyAddEstimate(column, Vector512.Create(factor), sum);
}
