using PluginSpectra.Harness.Jobs;
using PluginSpectra.Harness.Plugins;
using PluginSpectra.Harness.Scoring;
using PluginSpectra.Harness.Scoring.Scans;
using PluginSpectra.Harness.Studies;
using PluginSpectra.Harness.Text;

namespace PluginSpectra.Harness.Optimizing;

/// <summary>What is to be optimized.</summary>
/// <param name="Study">Gives the cases, the seed and the benchmark.</param>
/// <param name="Given">The method, with the options that stay fixed.</param>
/// <param name="Options">Those that vary.</param>
/// <param name="Goal">The name of a score that is a distance, or the sensitivity's.</param>
/// <param name="Resolve">Turns a SPEC into a method.</param>
internal sealed record OptimizationTask(
    Study Study, PluginSetting Given, VariedOption[] Options, string Goal, Func<PluginSpec, PluginSetting> Resolve)
{
    public static IEnumerable<string> Goals =>
        Score.All.Where(score => score.IsDistance).Select(score => score.Name).Append(Sensitivity.Name);

    /// <summary>Neither the other of the two points, nor fits that leave a case out.</summary>
    public bool OnlyTheOptimum { get; init; }

    public bool MinimizesSensitivity => Goal == Sensitivity.Name;

    public Score Score => Score.All.FirstOrDefault(score => score.Name == Goal) ?? Score.L1;

    public static string ParseGoal(string text) => Goals.FirstOrDefault(goal => Names.Same(goal, text))
        ?? throw new InputException($"--minimize cannot be '{text}'. {Names.Suggest(text, Goals)}");

    public PluginSetting At(double[] values) => Resolve(Options.Zip(values).Aggregate(
        PluginSpec.Parse(Given.Label).Without([.. Options.Select(option => option.Key)]),
        (spec, pair) => spec.With(pair.First.Key, Numbers.Exact(pair.Second))));

    public Job[] Jobs(PluginSetting method) =>
        Array.ConvertAll(Study.Cases, entry => new Job(entry.Oscillator, entry.Grid, method, Study.Seed));

    /// <summary>The method's own values, if they lie within the bounds, and a grid.</summary>
    public IEnumerable<double[]> Starts()
    {
        double[] own = [.. Options.Select(option => Given.Options[option.Key].Value as double? ?? double.NaN)];
        bool inside = Options.Zip(own).All(pair => pair.Second >= pair.First.From && pair.Second <= pair.First.To);
        return inside ? Search.Grid(Options).Prepend(own) : Search.Grid(Options);
    }
}
