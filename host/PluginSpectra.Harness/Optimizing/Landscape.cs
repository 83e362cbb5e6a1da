using PluginSpectra.Harness.Jobs;
using PluginSpectra.Harness.Scoring;
using PluginSpectra.Harness.Scoring.Scans;
using PluginSpectra.Harness.Studies;

namespace PluginSpectra.Harness.Optimizing;

/// <summary>
/// The score and the sensitivity in each case, as functions of the varied options. Null marks a case without one.
/// Only the benchmark's spectra stay in memory, and <paramref name="outcomes"/> gives the others again.
/// </summary>
internal sealed class Landscape(OptimizationTask task, Func<Job[], Outcome[]> outcomes)
{
    private readonly StudyCase[] cases = task.Study.Cases;
    private readonly double[][] omega = [.. task.Study.Cases.Select(entry => entry.Grid.Create().ToArray())];
    private readonly OrderedDictionary<string, (double[] Values, double?[] Scores, string? Fault)> points = [];
    private readonly Dictionary<(string Point, double Near), double?[]> sensitivities = [];

    public Outcome[] Benchmark { get; } = outcomes(task.Jobs(task.Study.Methods[task.Study.Benchmarks[0]]));

    public IEnumerable<double[]> Points => points.Values.Select(point => point.Values);

    public IEnumerable<string> Faults => points.Values.Select(point => point.Fault).OfType<string>();

    public double?[] Scores(double[] values)
    {
        if (!points.ContainsKey(Search.Key(values)))
        {
            Spectra(values);
        }

        return points[Search.Key(values)].Scores;
    }

    /// <summary>Between neighbours at this share of each range.</summary>
    public double?[] Sensitivities(double[] values, double near)
    {
        Estimate? Slope(int i, SpectrumData one, SpectrumData other, double span) =>
            Compare(i, one, other).L1() is { } l1 ? new(l1 / span, null) : null;

        var key = (Search.Key(values), near);
        if (!sensitivities.TryGetValue(key, out double?[]? known))
        {
            sensitivities[key] = known = [.. Gradients(values, near, Slope).Select(norm => norm?.Value)];
        }

        return known;
    }

    /// <summary>With their uncertainties, which take far longer than the scores.</summary>
    public Estimate?[] ScoreEstimates(PluginSetting method) =>
    [
        .. outcomes(task.Jobs(method)).Select((outcome, i) => Score(i, outcome.Spectrum) is null
            ? null
            : Card(i, outcome.Spectrum!, Benchmark[i].Spectrum!)[task.Score]),
    ];

    public Estimate?[] SensitivityEstimates(double[] values) =>
        Gradients(values, Precision.Fine.Near, (i, one, other, span) => Sensitivity.Slope(Card(i, one, other), span));

    public double?[] Distances(double[] one, double[] other) =>
        [.. Spectra(one).Zip(Spectra(other)).Select((pair, i) => Compare(i, pair.First!, pair.Second!).L1())];

    private Comparison Compare(int i, SpectrumData one, SpectrumData other) =>
        new(omega[i], one.Rho, other.Rho, cases[i].Oscillator.Gamma);

    private ScoreCard Card(int i, SpectrumData one, SpectrumData other) =>
        ScoreCard.Of(omega[i], one, other, cases[i].Oscillator.Gamma);

    // As in a ranking, a spectrum cannot gain by leaving points out.
    private double? Score(int i, SpectrumData? spectrum)
    {
        if (spectrum is null || Benchmark[i].Spectrum is not { } benchmark)
        {
            return null;
        }

        Comparison pair = Compare(i, spectrum, benchmark);
        return pair.Coverage() >= Ranking.LeastCoverage && task.Score.Measure(pair) is { } value
            && double.IsFinite(value)
            ? value
            : null;
    }

    private SpectrumData?[] Spectra(double[] values)
    {
        Job[] jobs = task.Jobs(task.At(values));
        Outcome[] results = outcomes(jobs);
        if (!points.ContainsKey(Search.Key(values)))
        {
            int absent = Array.FindIndex(results, outcome => outcome.Spectrum is null);
            string? fault = absent < 0 ? null : $"{jobs[absent]}: {results[absent].Reason}";
            points[Search.Key(values)] = (values, [.. results.Select((one, i) => Score(i, one.Spectrum))], fault);
        }

        return Array.ConvertAll(results, outcome => outcome.Spectrum);
    }

    // Between the two neighbours along each axis. The point itself stands in for one that has no spectrum.
    private Estimate?[] Gradients(
        double[] values, double near, Func<int, SpectrumData, SpectrumData, double, Estimate?> slope)
    {
        SpectrumData?[] centre = Spectra(values);
        Estimate?[] Slopes(VariedOption option, int axis)
        {
            (double Value, SpectrumData? Spectrum)[] Side(double step)
            {
                double moved = option.Moved(values[axis], step);
                SpectrumData?[] there = Spectra(Search.With(values, axis, moved));
                return [.. there.Select((one, i) => one is null ? (values[axis], centre[i]) : (moved, one))];
            }

            var (below, above) = (Side(-near), Side(near));
            Estimate? InCase(int i) => centre[i] is null || below[i].Value == above[i].Value
                ? null
                : slope(i, above[i].Spectrum!, below[i].Spectrum!, Span(i));
            double Span(int i) => Sensitivity.Span(above[i].Value, below[i].Value, option.From);
            return [.. Enumerable.Range(0, cases.Length).Select(InCase)];
        }

        if (Array.TrueForAll(centre, spectrum => spectrum is null))
        {
            return new Estimate?[cases.Length];
        }

        Estimate?[][] slopes = [.. task.Options.Select(Slopes)];
        Estimate? Norm(int i) => Array.TrueForAll(slopes, axis => axis[i] is { Value: < double.PositiveInfinity })
            ? Sensitivity.Norm([.. slopes.Select(axis => axis[i]!.Value)])
            : null;
        return [.. Enumerable.Range(0, cases.Length).Select(Norm)];
    }
}
