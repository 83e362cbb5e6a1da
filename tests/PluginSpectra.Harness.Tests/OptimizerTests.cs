using PluginSpectra.Harness.Optimizing;
using PluginSpectra.Harness.Studies;

namespace PluginSpectra.Harness.Tests;

public class OptimizerTests
{
    private static readonly double[] Truth = [.. Samples.Line(2, gamma: 0.5)[..100]];

    private static Search Minimize(VariedOption[] options, Func<double[], double?> function) =>
        new Search(options, function, Precision.Fine).From(Search.Grid(options));

    // A method whose l1 is the given function of its option x and of the temperature. At x = 1 as given.
    private static Optimization Optimize(string goal, double[] temperatures, Func<double, double, double?> error)
    {
        static PluginSetting Resolve(PluginSpec spec) => Samples.Method(spec.Text) with
        {
            Options = spec.Options.ToDictionary(pair => pair.Key, pair => new OptionValue(double.Parse(pair.Value))),
        };

        Outcome Outcome(Job job) =>
            (job.Method.Options.TryGetValue("x", out var x) ? error((double)x.Value!, job.Oscillator.Temperature) : 0)
            is { } off
                ? new(JobStatus.Ok, 1, Spectrum: Samples.Spectrum([.. Truth.Select(rho => rho * (1 + off))]))
                : new(JobStatus.Declined, 1, "too far.");

        var cases = Array.ConvertAll(temperatures, t => new StudyCase(Reference.Oscillator(4, t), new(100, 0.02), []));
        var study = new Study("", 1, cases, [Samples.Method("truth")], [0], []);
        PluginSetting given = Resolve(PluginSpec.Parse("m:x=1"));
        var task = new OptimizationTask(study, given, [new("x", 0, 8, false)], goal, Resolve);
        return new Optimizer(task, jobs => Array.ConvertAll(jobs, Outcome), _ => { }).Run();
    }

    [Fact]
    public void A_curved_valley_is_followed_to_its_end()
    {
        Search search = Minimize(
            [new("x", -2, 2, false), new("y", -1, 3, false)],
            at => 0.01 + Math.Pow(0.7 - at[0], 2) + 10 * Math.Pow(at[1] - at[0] * at[0], 2));
        Assert.True(search.Converged);
        Assert.Equal(0.7, search.Best!.Values[0], 0.01);
        Assert.Equal(0.49, search.Best.Values[1], 0.02);
    }

    [Fact]
    public void Four_options_keep_their_bounds_and_their_kinds()
    {
        VariedOption[] options =
            [new("a", 1e-3, 10, false), new("b", 0, 1, false), new("n", 1, 9, true), new("d", -5, 5, false)];
        Search search = Minimize(options, at => 1 + Math.Pow(Math.Log(at[0] / 0.02), 2)
            + Math.Pow(at[1] - 2, 2) + Math.Pow(at[2] - 5.8, 2) + at[3] * at[3]);
        double[] best = search.Best!.Values;
        Assert.Equal(0.02, best[0], 0.001);
        Assert.Equal([1, 6], best[1..3]);
        Assert.Equal(0, best[3], 0.05);
        Assert.All(search.Path, trial => Assert.All(
            options, (option, axis) => Assert.InRange(trial.Values[axis], option.From, option.To)));
    }

    // The mean of (x − T)² is least at the mean T, with or without one of the cases.
    [Fact]
    public void A_case_left_out_is_scored_by_a_fit_that_never_saw_it()
    {
        Optimization found = Optimize("l1", [1, 2, 6], (x, t) => 0.01 * (x - t) * (x - t));
        Assert.Equal(3, found.Optimum.Values[0], 0.05);
        Assert.Equal(0.14 / 3, found.Least().Value, 1e-4);
        Assert.Equal(0.26 / 3, found.Given!.Value, 1e-9);
        Assert.Equal([4, 3.5, 1.5], found.LeftOut.Select(left => left.Values[0]));
        Assert.Equal([0.09, 0.0225, 0.2025], found.LeftOut.Select(left => Math.Round(left.Unfitted!.Value, 9)));
    }

    // The error passes through 0 at x = 5 − ∛20, and is flattest at x = 5.
    [Fact]
    public void The_two_points_are_told_apart()
    {
        Optimization found = Optimize("sensitivity", [1], (x, _) => 0.04 + 0.002 * Math.Pow(x - 5, 3));
        Assert.Equal(5, found.LeastSensitive()!.Values[0], 0.05);
        Assert.Equal(5 - Math.Cbrt(20), found.BestScoring()!.Values[0], 0.02);
        Assert.Equal(0.04, found.Apart!.Value, 1e-3);
    }

    [Fact]
    public void Declined_points_are_avoided()
    {
        Optimization found = Optimize("l1", [1], (x, _) => x is > 2.1 and < 2.9 ? 1 / x : null);
        Assert.InRange(found.Optimum.Values[0], 2.85, 2.9);
        Assert.True(found.Optimum.BesideAvoided);
        Assert.Null(found.Given);
        Assert.Contains("too far", Assert.Throws<InputException>(() => Optimize("l1", [1], (_, _) => null)).Message);
    }
}
