using MathNet.Numerics.LinearAlgebra;
using MathNet.Numerics.Optimization;
using PluginSpectra.Harness.Studies;

namespace PluginSpectra.Harness.Optimizing;

/// <summary>
/// The least of a function within bounds: Nelder and Mead's simplex from the best point of a grid, started again
/// while a neighbour is better. The function is null at a point to avoid. Nothing here is random.
/// </summary>
internal sealed class Search(VariedOption[] options, Func<double[], double?> function, Precision precision)
{
    // Round numbers. A simplex starts with about half the spacing of the grid.
    private const double FirstStep = 2.0 / 16;
    private const int StepsPerOption = 100;
    private const int MostRuns = 5;
    private const double Avoided = 1e100;

    private readonly OrderedDictionary<string, Trial> tried = [];

    public Trial[] Path => [.. tried.Values];

    /// <summary>Null while no point has a value.</summary>
    public Trial? Best => tried.Values.Where(trial => trial.Mean is not null).MinBy(trial => trial.Mean);

    public bool Converged { get; private set; }

    public static string Key(double[] values) => string.Join(' ', values);

    /// <summary>A grid over the range, for a start in the right valley.</summary>
    public static IEnumerable<double[]> Grid(VariedOption[] options) => options.Length switch
    {
        1 => Product(options, [.. Enumerable.Range(0, 9).Select(eighths => eighths / 8.0)]),
        <= 3 => Product(options, [3 / 16.0, 0.5, 13 / 16.0]),
        _ => [.. Product(options, [0.5]), .. Product(options, [0.25, 0.75])],
    };

    /// <summary>For a range in which the first grid finds nothing.</summary>
    public static IEnumerable<double[]> WiderGrid(VariedOption[] options)
    {
        int divisions = options.Length switch { 1 => 32, 2 => 8, <= 4 => 3, _ => 1 };
        return Product(options, [.. Enumerable.Range(0, divisions + 1).Select(i => (double)i / divisions)]);
    }

    public static double[] With(double[] values, int axis, double value) =>
        [.. values[..axis], value, .. values[(axis + 1)..]];

    /// <summary>Descends from the best point so far, these included.</summary>
    public Search From(IEnumerable<double[]> starts)
    {
        TryAll(starts);
        for (int run = 0; run < MostRuns && Best is { } start; run++)
        {
            bool ended = Descend(start.Values, run == 0 ? FirstStep : 2 * precision.Near);
            Trial reached = Best;
            TryAll([.. Neighbours(reached.Values), .. NearerBounds(reached.Values)]);
            Converged = ended && Best.Mean >= reached.Mean * (1 - precision.Tolerance);
            if (Converged)
            {
                break;
            }
        }

        return this;
    }

    public bool IsBesideAvoided() => Neighbours(Best!.Values).Any(values => function(values) is null);

    private static IEnumerable<double[]> Product(VariedOption[] options, double[] positions) => options.Aggregate(
        (IEnumerable<double[]>)[[]],
        (product, option) => product.SelectMany(_ => positions, (start, at) => (double[])[.. start, option.Value(at)]));

    private IEnumerable<double[]> Neighbours(double[] values) =>
        from axis in Enumerable.Range(0, options.Length)
        from step in new[] { -precision.Near, precision.Near }
        select With(values, axis, options[axis].Moved(values[axis], step));

    // A simplex only creeps up to a bound, and whether the optimum is tied with one is worth knowing.
    private IEnumerable<double[]> NearerBounds(double[] values) => precision != Precision.Fine
        ? []
        : options.Select((option, axis) => With(values, axis, option.Value(Math.Round(option.Position(values[axis])))));

    private void TryAll(IEnumerable<double[]> points) => points.ToList().ForEach(values => Try(values));

    private double? Try(double[] values)
    {
        if (!tried.TryGetValue(Key(values), out Trial? trial))
        {
            tried[Key(values)] = trial = new(values, function(values));
        }

        return trial.Mean;
    }

    // MathNet's simplex knows no bounds. A point outside counts as its nearest inside, and the worse the further out.
    private double Height(Vector<double> positions)
    {
        double Snapped(int axis) => Math.Round(positions[axis] * precision.Divisions) / precision.Divisions;
        double outside = positions.Sum(position => Math.Abs(position - Math.Clamp(position, 0, 1)));
        return (Try([.. options.Select((option, axis) => option.Value(Snapped(axis)))]) ?? Avoided) * (1 + outside);
    }

    private bool Descend(double[] start, double step)
    {
        var positions = CreateVector.Dense(options.Length, axis => options[axis].Position(start[axis]));
        double Inwards(int axis)
        {
            double moved = options[axis].Moved(start[axis], positions[axis] > 0.5 ? -step : step);
            return options[axis].Position(moved) - positions[axis];
        }

        try
        {
            NelderMeadSimplex.Minimum(
                ObjectiveFunction.Value(Height),
                positions,
                CreateVector.Dense(options.Length, Inwards),
                precision.Tolerance,
                StepsPerOption * options.Length);
            return true;
        }
        catch (MaximumIterationsException)
        {
            return false;
        }
    }
}
