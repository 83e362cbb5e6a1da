using PluginSpectra.Toolkit.Matrices;
using PluginSpectra.Toolkit.Numerics;

namespace PluginSpectra.Methods.Heom;

/// <summary>
/// The generalized minimal residual method, preconditioned from the right. MathNet has none, and its solvers need a
/// stored matrix.
/// </summary>
/// <param name="length">The length of a vector, in whole <see cref="Panels"/>.</param>
/// <param name="budget">Pays for the vectors, which all solves share.</param>
internal sealed class Gmres(int length, WorkBudget budget)
{
    // A round margin: Gram–Schmidt is repeated if it leaves less than this part of a vector.
    private const double RepeatBelow = 0.1;

    private readonly VectorSet basis = new(length, budget), directions = new(length, budget);
    private readonly ArraySegment<double> next = budget.Memory.Take(length);

    /// <summary>Sets z to roughly A⁻¹v, and the defect to Az − v.</summary>
    public delegate void Sweep(Span<double> v, Span<double> z, Span<double> defect);

    /// <summary>
    /// Replaces b by the solution of Ax = b, once the residual is below the given part of b, or after the given steps.
    /// </summary>
    public void Solve(Sweep sweep, Span<double> b, double tolerance, int maxSteps)
    {
        basis.Clear();
        directions.Clear();
        b.CopyTo(next);
        List<double[]> columns = [];
        List<(double Cos, double Sin)> rotations = [];
        double[] target = new double[maxSteps + 1];
        double norm = target[0] = Kernels.Norm(b), left = norm;
        for (int step = 0; step < maxSteps && Math.Abs(target[step]) > tolerance * norm; step++)
        {
            budget.Spend(30.0 * length);
            Kernels.Scale(next, 1 / left);
            next.AsSpan().CopyTo(basis.Append());
            sweep(basis[step], directions.Append(), next);
            double[] column = new double[step + 2];
            column[step] = 1;
            column[^1] = left = Orthogonalize(column);

            // Givens rotations keep the least-squares problem triangular.
            for (int i = 0; i < step; i++)
            {
                Rotate(column, i, rotations[i]);
            }

            double diagonal = double.Hypot(column[step], left);
            rotations.Add((column[step] / diagonal, left / diagonal));
            Rotate(column, step, rotations[^1]);
            Rotate(target, step, rotations[^1]);
            columns.Add(column);
        }

        b.Clear();
        for (int j = columns.Count - 1; j >= 0; j--)
        {
            double weight = target[j] / columns[j][j];
            Kernels.AddScaled(target.AsSpan(0, j), -weight, columns[j]);
            Panels.AddScaled(b, weight, directions[j]);
        }
    }

    /// <summary>Adds the next vector's overlaps to a column, and returns the length of what is left of it.</summary>
    private double Orthogonalize(double[] column)
    {
        for (int pass = 0; ; pass++)
        {
            var overlaps = basis.Overlaps(next, next);
            basis.Subtract(overlaps, next, next);
            double removed = 0, left = Kernels.Norm(next);
            for (int i = 0; i < overlaps.Length; i++)
            {
                column[i] += overlaps[i].X;
                removed += overlaps[i].X * overlaps[i].X;
            }

            if (pass > 0 || left > RepeatBelow * Math.Sqrt(removed))
            {
                return left;
            }
        }
    }

    private static void Rotate(double[] v, int i, (double Cos, double Sin) by) =>
        (v[i], v[i + 1]) = (by.Cos * v[i] + by.Sin * v[i + 1], by.Cos * v[i + 1] - by.Sin * v[i]);
}
