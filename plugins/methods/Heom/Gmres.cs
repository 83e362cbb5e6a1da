using PluginSpectra.Toolkit.Matrices;
using PluginSpectra.Toolkit.Numerics;

namespace PluginSpectra.Methods.Heom;

/// <summary>
/// The generalized minimal residual method, preconditioned from the right. MathNet has none, and its solvers need a
/// stored matrix.
/// </summary>
internal static class Gmres
{
    /// <summary>
    /// Solves Ax = b until the residual is below the given part of b, or for the given steps. Returns the part that is
    /// left.
    /// </summary>
    public static (double[] Solution, double Residual) Solve(
        Func<double[], double[]> apply,
        Func<double[], double[]> precondition,
        double[] b,
        double tolerance,
        int maxSteps,
        WorkBudget budget)
    {
        double[] solution = new double[b.Length], next = [.. b];
        double norm = GramSchmidt.Orthonormalize(next, [], []);
        if (norm == 0)
        {
            return (solution, 0);
        }

        List<double[]> basis = [], directions = [], columns = [];
        List<(double Cos, double Sin)> rotations = [];
        double[] target = new double[maxSteps + 1];
        target[0] = norm;
        int steps = 0;
        for (; steps < maxSteps && Math.Abs(target[steps]) > tolerance * norm; steps++)
        {
            budget.Spend(10.0 * b.Length * (steps + 2));
            basis.Add(next);
            directions.Add(precondition(next));
            next = apply(directions[^1]);
            double[] column = new double[steps + 2];
            column[^1] = GramSchmidt.Orthonormalize(next, basis, column);

            // Givens rotations keep the least-squares problem triangular.
            for (int i = 0; i < steps; i++)
            {
                Rotate(column, i, rotations[i]);
            }

            double length = double.Hypot(column[steps], column[^1]);
            rotations.Add((column[steps] / length, column[^1] / length));
            Rotate(column, steps, rotations[^1]);
            Rotate(target, steps, rotations[^1]);
            columns.Add(column);
        }

        for (int j = steps - 1; j >= 0; j--)
        {
            double weight = target[j] / columns[j][j];
            Kernels.AddScaled(target.AsSpan(0, j), -weight, columns[j]);
            Kernels.AddScaled(solution, weight, directions[j]);
        }

        return (solution, Math.Abs(target[steps]) / norm);
    }

    private static void Rotate(double[] v, int i, (double Cos, double Sin) by) =>
        (v[i], v[i + 1]) = (by.Cos * v[i] + by.Sin * v[i + 1], by.Cos * v[i + 1] - by.Sin * v[i]);
}
