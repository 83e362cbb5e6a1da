using System.Numerics;
using System.Runtime.CompilerServices;
using PluginSpectra.Toolkit.Numerics;

namespace PluginSpectra.Toolkit.Matrices;

/// <summary>
/// (s − A)⁻¹ by LU within the band. It does not pivot: A is a damped rotation and Re s > 0, so no pivot vanishes,
/// and the callers correct with the true residual.
/// </summary>
/// <remarks>
/// MathNet has no banded LU. Its dense one takes over 200 times as long at n = 400 and a band of ±20.
/// </remarks>
internal sealed class BandResolvent
{
    private readonly int[] firsts;

    /// <summary>
    /// Row i holds L left of the diagonal, the reciprocal pivot on it, and U right of it. A real shift has no imaginary
    /// rows.
    /// </summary>
    private readonly double[][] re, im;
    private readonly bool isReal;
    private readonly WorkBudget budget;
    private readonly double entries;

    [MethodImpl(Kernels.Hot)]
    public BandResolvent(BandMatrix matrix, Complex shift, WorkBudget budget)
    {
        int size = matrix.RowCount;
        (firsts, re, im) = (new int[size], new double[size][], new double[size][]);
        (isReal, this.budget) = (shift.Imaginary == 0, budget);
        for (int i = 0, end = 0; i < size; i++)
        {
            // Elimination fills a row as far as any row above it reaches.
            firsts[i] = Math.Min(matrix.FirstColumn(i), i);
            end = Math.Max(end, Math.Max(matrix.FirstColumn(i) + matrix.Row(i).Length, i + 1));
            int length = end - firsts[i];
            entries += length;
            budget.Hold(isReal ? length : 2 * length);
            budget.Spend((isReal ? 1.0 : 3.0) * (i - firsts[i]) * (end - i + 20));
            (re[i], im[i]) = (new double[length], isReal ? [] : new double[length]);
            Kernels.AddScaled(re[i].AsSpan(matrix.FirstColumn(i) - firsts[i], matrix.Row(i).Length), -1, matrix.Row(i));
            re[i][i - firsts[i]] += shift.Real;
            if (isReal)
            {
                EliminateReal(i);
            }
            else
            {
                im[i][i - firsts[i]] = shift.Imaginary;
                Eliminate(i);
            }
        }
    }

    /// <summary>Gives the factors back to the budget. Nothing can be solved afterwards.</summary>
    public void Release()
    {
        Array.Clear(re);
        Array.Clear(im);
        budget.Release(isReal ? entries : 2 * entries);
    }

    /// <summary>
    /// Solves in place, for a complex vector given as its two parts. With a real shift the second may be empty.
    /// </summary>
    [MethodImpl(Kernels.Hot)]
    public void Solve(Span<double> x, Span<double> y)
    {
        if (isReal)
        {
            SolveReal(x);
            SolveReal(y);
            return;
        }

        budget.Spend(6 * entries + 100.0 * re.Length);
        for (int i = 0; i < re.Length; i++)
        {
            int first = firsts[i];
            Complex sum = Dot(re[i].AsSpan(0, i - first), im[i], x[first..], y[first..]);
            x[i] -= sum.Real;
            y[i] -= sum.Imaginary;
        }

        for (int i = re.Length - 1; i >= 0; i--)
        {
            int pivot = i - firsts[i];
            Complex sum = Dot(re[i].AsSpan(pivot + 1), im[i].AsSpan(pivot + 1), x[(i + 1)..], y[(i + 1)..]);
            var reciprocal = new Complex(re[i][pivot], im[i][pivot]);
            Complex value = new Complex(x[i] - sum.Real, y[i] - sum.Imaginary) * reciprocal;
            (x[i], y[i]) = (value.Real, value.Imaginary);
        }
    }

    [MethodImpl(Kernels.Hot)]
    private void SolveReal(Span<double> x)
    {
        if (x.IsEmpty)
        {
            return;
        }

        budget.Spend(2 * entries + 80.0 * re.Length);
        for (int i = 0; i < re.Length; i++)
        {
            x[i] -= Kernels.Dot(re[i].AsSpan(0, i - firsts[i]), x[firsts[i]..]);
        }

        for (int i = re.Length - 1; i >= 0; i--)
        {
            int pivot = i - firsts[i];
            x[i] = (x[i] - Kernels.Dot(re[i].AsSpan(pivot + 1), x[(i + 1)..])) * re[i][pivot];
        }
    }

    [MethodImpl(Kernels.Hot)]
    private void EliminateReal(int i)
    {
        double[] row = re[i];
        for (int k = firsts[i], at = 0; k < i; k++, at++)
        {
            ReadOnlySpan<double> above = re[k].AsSpan(k - firsts[k]);
            row[at] *= above[0];
            Kernels.AddScaled(row.AsSpan(at + 1, above.Length - 1), -row[at], above[1..]);
        }

        row[i - firsts[i]] = 1 / row[i - firsts[i]];
    }

    [MethodImpl(Kernels.Hot)]
    private void Eliminate(int i)
    {
        double[] x = re[i], y = im[i];
        int at = 0;
        for (int k = firsts[i]; k < i; k++, at++)
        {
            ReadOnlySpan<double> u = re[k].AsSpan(k - firsts[k]), v = im[k].AsSpan(k - firsts[k]);
            double a = x[at] * u[0] - y[at] * v[0], b = x[at] * v[0] + y[at] * u[0];
            (x[at], y[at]) = (a, b);
            AddScaled(x.AsSpan(at + 1, u.Length - 1), y.AsSpan(at + 1, u.Length - 1), -a, -b, u[1..], v[1..]);
        }

        double norm = x[at] * x[at] + y[at] * y[at];
        (x[at], y[at]) = (x[at] / norm, -y[at] / norm);
    }

    /// <summary>x + iy += (a + ib)(u + iv), for spans of one length.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static void AddScaled(
        Span<double> x, Span<double> y, double a, double b, ReadOnlySpan<double> u, ReadOnlySpan<double> v)
    {
        Vector<double> wideA = new(a), wideB = new(b), minusB = new(-b);
        int j = 0;
        for (; j + Vector<double>.Count <= x.Length; j += Vector<double>.Count)
        {
            Vector<double> uj = Kernels.Load(u, j), vj = Kernels.Load(v, j);
            Vector<double> xj = Vector.MultiplyAddEstimate(minusB, vj, Kernels.Load(x, j));
            Kernels.Store(x, j, Vector.MultiplyAddEstimate(wideA, uj, xj));
            Vector<double> yj = Vector.MultiplyAddEstimate(wideB, uj, Kernels.Load(y, j));
            Kernels.Store(y, j, Vector.MultiplyAddEstimate(wideA, vj, yj));
        }

        for (; j < x.Length; j++)
        {
            x[j] += a * u[j] - b * v[j];
            y[j] += a * v[j] + b * u[j];
        }
    }

    /// <summary>Σ (u + iv)(x + iy) over the length of u.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static Complex Dot(
        ReadOnlySpan<double> u, ReadOnlySpan<double> v, ReadOnlySpan<double> x, ReadOnlySpan<double> y)
    {
        v = v[..u.Length];
        x = x[..u.Length];
        y = y[..u.Length];
        Vector<double> ux = default, vy = default, uy = default, vx = default;
        int j = 0;
        for (; j + Vector<double>.Count <= u.Length; j += Vector<double>.Count)
        {
            Vector<double> uj = Kernels.Load(u, j), vj = Kernels.Load(v, j);
            Vector<double> xj = Kernels.Load(x, j), yj = Kernels.Load(y, j);
            ux = Vector.MultiplyAddEstimate(uj, xj, ux);
            vy = Vector.MultiplyAddEstimate(vj, yj, vy);
            uy = Vector.MultiplyAddEstimate(uj, yj, uy);
            vx = Vector.MultiplyAddEstimate(vj, xj, vx);
        }

        double real = Vector.Sum(ux - vy), imaginary = Vector.Sum(uy + vx);
        for (; j < u.Length; j++)
        {
            real += u[j] * x[j] - v[j] * y[j];
            imaginary += u[j] * y[j] + v[j] * x[j];
        }

        return new Complex(real, imaginary);
    }
}
