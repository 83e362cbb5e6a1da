using PluginSpectra.Harness.Reporting.Tables;
using PluginSpectra.Harness.Scoring;
using PluginSpectra.Harness.Scoring.Scans;
using PluginSpectra.Harness.Studies;
using PluginSpectra.Harness.Text;

namespace PluginSpectra.Harness.Reporting;

/// <summary>How an optimization reads in sentences, tables and figures.</summary>
internal static class OptimumLabels
{
    public static string Goal(this Optimization found) => found.MinimizesSensitivity ? Sensitivity.Name : found.Score;

    /// <summary>"α′ = 0.1, n = 2".</summary>
    public static string Where(this Optimization found, double[] values) => string.Join(
        ", ", found.Options.Zip(values, (option, value) => $"{Labels.Option(option.Key)} = {Numbers.Exact(value)}"));

    public static string Names(IEnumerable<VariedOption> options) =>
        Prose.List(options.Select(option => Labels.Option(option.Key)), VariedOption.Most);

    public static Estimate Estimate(this CaseMean mean) => new(mean.Value, mean.Error);

    public static string Text(this CaseMean mean) => ScoreCells.Text(mean.Estimate());

    /// <summary>The points of the path that the optimum's uncertainty cannot separate from it.</summary>
    public static double[][] Tied(this Optimization found) =>
    [
        .. from trial in found.Optimum.Path
           where trial.Mean is { } mean && !found.Least().Estimate().IsClearlyBelow(new(mean, found.Least().Error))
           select trial.Values,
    ];
}
