using PluginSpectra.Harness.Model;

namespace PluginSpectra.Harness.Reporting.Figures;

/// <summary>Cases that fill a plane of two parameters, at fixed values of the others.</summary>
internal sealed record CasePlane(Parameter X, Parameter Y, CaseReport[] Cases)
{
    // Round numbers that keep a report quick, and a map mostly filled.
    private const int MostPlanes = 12;
    private const double LeastFilled = 0.75;

    public string Description =>
        $"over {X.Symbol} and {Y.Symbol}, at {Labels.Values(Cases[0].Oscillator, Parameter.All.Except([X, Y]))}";

    /// <summary>The planes of the first two parameters that vary: λ and T, where both do.</summary>
    public static IEnumerable<CasePlane> In(Report report)
    {
        if (report.Labels.Varying is not [var x, var y, ..])
        {
            return [];
        }

        return report.Cases
            .GroupBy(entry => Labels.Values(entry.Oscillator, Parameter.All.Except([x, y])))
            .Select(cases => new CasePlane(x, y, [.. cases]))
            .Where(plane => plane.IsFilled())
            .Take(MostPlanes);
    }

    public double[] Values(Parameter parameter) =>
        [.. Cases.Select(entry => parameter.Of(entry.Oscillator)).Distinct().Order()];

    /// <summary>Those that have a spectrum anywhere in the plane.</summary>
    public int[] Yardsticks(Report report) => Array.FindAll(
        report.Study.Yardsticks(), yardstick => Cases.Any(entry => entry.Assessment.By(yardstick) is not null));

    private bool IsFilled()
    {
        int columns = Values(X).Length, rows = Values(Y).Length;
        return columns > 1 && rows > 1 && Cases.Length <= HeatMap.MostTiles
            && Cases.Length >= LeastFilled * columns * rows;
    }
}
