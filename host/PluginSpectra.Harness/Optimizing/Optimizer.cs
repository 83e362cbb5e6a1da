using PluginSpectra.Harness.Jobs;
using PluginSpectra.Harness.Scoring;
using PluginSpectra.Harness.Scoring.Scans;
using PluginSpectra.Harness.Studies;
using PluginSpectra.Harness.Text;

namespace PluginSpectra.Harness.Optimizing;

/// <summary>Finds the optimum, the other of the two points, and how a fit does on a case that it never saw.</summary>
internal sealed class Optimizer(OptimizationTask task, Func<Job[], Outcome[]> outcomes, Action<string> note)
{
    /// <summary>Each costs a search. The paper has so many cases.</summary>
    private const int MostLeftOut = 6;

    private readonly Landscape landscape = new(task, outcomes);
    private readonly int[] cases = [.. Enumerable.Range(0, task.Study.Cases.Length)];

    private Precision Coarse => Precision.Coarse(task.Options.Length);

    public Optimization Run()
    {
        RequireBenchmark();
        note($"Minimizing {task.Goal} over {Numbers.Count(cases.Length, "case")}.");
        Search search = Minimize(task.MinimizesSensitivity, cases, Precision.Fine);
        if (search.Best is null)
        {
            string why = landscape.Faults.FirstOrDefault() is { } fault ? $" The first was {fault.TrimEnd('.')}." : "";
            throw new InputException(
                $"none of the {search.Path.Length} points tried has a value of {task.Goal} in every case.{why} "
                + "Choose other bounds or cases.");
        }

        (int Case, double[] Values)[] refits = task.OnlyTheOptimum || cases.Length == 1 ? [] : Refits();
        Search? other = task.OnlyTheOptimum ? null : OtherSearch();

        // The further searches may have come across a better valley.
        var known = task.MinimizesSensitivity ? refits.Select(refit => refit.Values) : landscape.Points;
        double[][] better = [.. known.Where(values => Mean(Goal(values), cases) < search.Best.Mean)];
        return Conclude(better.Length > 0 ? search.From(better) : search, other, refits);
    }

    private static double? Mean(double?[] values, int[] cases) =>
        Array.TrueForAll(cases, i => values[i] is not null) ? cases.Average(i => values[i]) : null;

    private static CaseMean? Mean(Estimate?[] estimates)
    {
        if (estimates.Contains(null))
        {
            return null;
        }

        Estimate mean = Estimate.Mean([.. estimates.OfType<Estimate>()]);
        return new(mean.Value, mean.Error ?? 0);
    }

    private void RequireBenchmark()
    {
        int absent = Array.FindIndex(landscape.Benchmark, outcome => outcome.Spectrum is null);
        if (absent >= 0 && !task.MinimizesSensitivity)
        {
            throw new InputException(
                $"the benchmark has no spectrum at {task.Study.Cases[absent].Oscillator}: "
                + $"{landscape.Benchmark[absent].Reason?.TrimEnd('.')}. "
                + $"Leave that case out, choose another --benchmark, or use '--minimize {Sensitivity.Name}'.");
        }
    }

    private double?[] Goal(double[] values) => Measure(task.MinimizesSensitivity, values, Precision.Fine);

    private double?[] Measure(bool sensitivity, double[] values, Precision precision) =>
        sensitivity ? landscape.Sensitivities(values, precision.Near) : landscape.Scores(values);

    private Search Minimize(bool sensitivity, int[] fitted, Precision precision, params double[][] further)
    {
        var search = new Search(task.Options, at => Mean(Measure(sensitivity, at, precision), fitted), precision);
        search.From(task.Starts().Concat(further));
        return search.Best is null ? search.From(Search.WiderGrid(task.Options)) : search;
    }

    // Each starts afresh, since the optimum of all the cases has seen the one that is left out.
    private (int Case, double[] Values)[] Refits()
    {
        int[] leftOut = Spread.Evenly(cases, MostLeftOut);
        note($"Fitting again {leftOut.Length} times, each without one case.");
        return
        [
            .. from left in leftOut
               let best = Minimize(task.MinimizesSensitivity, [.. cases.Except([left])], Coarse).Best
               where best is not null
               select (left, best.Values),
        ];
    }

    private Search? OtherSearch()
    {
        if (!task.MinimizesSensitivity)
        {
            note("Finding the point of least sensitivity.");
            return Minimize(sensitivity: true, cases, Coarse);
        }

        if (Array.Exists(landscape.Benchmark, outcome => outcome.Spectrum is null))
        {
            return null;
        }

        note($"Finding the least {task.Score.Name}.");
        return Minimize(sensitivity: false, cases, Precision.Fine, [.. landscape.Points]);
    }

    private FoundPoint Found(Search search)
    {
        double[] values = search.Best!.Values;
        PluginSetting method = task.At(values);
        CaseMean? score = Mean(landscape.ScoreEstimates(method));
        CaseMean? sensitivity = Mean(landscape.SensitivityEstimates(values));
        return new(method.Label, values, score, sensitivity, search.Path, search.Converged, search.IsBesideAvoided());
    }

    private Optimization Conclude(Search search, Search? otherSearch, (int Case, double[] Values)[] refits)
    {
        FoundPoint optimum = Found(search);
        FoundPoint? other = otherSearch?.Best is null ? null : Found(otherSearch);

        // The optimum is off the coarse lattice, and may itself be the less sensitive.
        if (!task.MinimizesSensitivity && optimum.Sensitivity?.Value <= other?.Sensitivity?.Value)
        {
            other = optimum with { Path = other.Path };
        }

        Estimate?[] given = landscape.ScoreEstimates(task.Given);
        var leftOut = refits.Select(refit => new LeftOutCase(
            refit.Case,
            refit.Values,
            Goal(refit.Values)[refit.Case],
            Goal(optimum.Values)[refit.Case]!.Value,
            task.MinimizesSensitivity ? null : given[refit.Case]?.Value));
        return new(
            task.Given.Label,
            task.Options,
            task.Score.Name,
            task.MinimizesSensitivity,
            optimum,
            other,
            other is null ? null : Mean(landscape.Distances(optimum.Values, other.Values), cases),
            Mean(given),
            [.. leftOut],
            landscape.Points.Count(),
            landscape.Faults.Count(),
            landscape.Faults.FirstOrDefault());
    }
}
