using PluginSpectra.Harness.Jobs;
using PluginSpectra.Harness.Plugins;

namespace PluginSpectra.Harness.Studies;

/// <summary>Gathers the methods and cases of a study, each once, within the limits.</summary>
internal sealed class StudyBuilder
{
    public const string DefaultBenchmark = "exact";
    public const long DefaultSeed = 1;

    /// <summary>From the coarsest automatic step, Ω/20, this many reach the finest that scores need.</summary>
    public const int MostHalvings = 5;

    public static readonly IReadOnlyList<string> DefaultMethods =
        ["exact", "classical", "gsa", "frg:regulator=hb-cs", "frg:regulator=cs-damping"];

    private readonly List<PluginSetting> methods = [];
    private readonly List<int> benchmarks = [];
    private readonly OrderedDictionary<Oscillator, SortedSet<int>> cases = [];
    private long jobs;

    public IReadOnlyList<PluginSetting> Methods => methods;

    /// <summary>Every method on every case, or on the cases and grids of another study.</summary>
    public static Study Comparison(
        string title,
        IEnumerable<PluginSetting> methods,
        StudyOverrides given,
        SpecResolver resolver,
        GridSpec? grid = null,
        StudyCase[]? cases = null)
    {
        var builder = new StudyBuilder();
        foreach (string benchmark in given.Benchmarks.DefaultIfEmpty(DefaultBenchmark))
        {
            builder.AddBenchmark(resolver.Resolve(benchmark));
        }

        var grids = cases?.ToDictionary(entry => entry.Oscillator, entry => entry.Grid);
        GridSpec Grid(Oscillator oscillator, int halvings) =>
            grid ?? grids?[oscillator] ?? given.Grid.ForScoring(oscillator, halvings);

        builder.AddCases(grids?.Keys.ToArray() ?? given.Cases.Cases(), [.. methods.Select(builder.AddMethod)]);
        long seed = given.Seed ?? DefaultSeed;
        Study study = builder.Build(title, seed, Grid, []);
        return Audit.AddTo(study, given.Audit, resolver);
    }

    public int AddMethod(PluginSetting method)
    {
        int index = methods.FindIndex(known => known.Label == method.Label && known.Identity() == method.Identity());
        if (index >= 0)
        {
            return index;
        }

        const string WayOut = "Scan fewer values, or split the study.";
        StudyLimits.Require(methods.Count + 1, StudyLimits.Methods, "method settings", WayOut);
        methods.Add(method);
        return methods.Count - 1;
    }

    public void AddBenchmark(PluginSetting benchmark)
    {
        if (!benchmarks.Exists(known => methods[known].Identity() == benchmark.Identity()))
        {
            benchmarks.Add(AddMethod(benchmark));
        }
    }

    public void AddCases(Oscillator[] oscillators, int[] scored)
    {
        jobs += (long)oscillators.Length * scored.Union(benchmarks).Count();
        StudyLimits.RequireJobs(jobs);
        foreach (Oscillator oscillator in oscillators)
        {
            cases.TryAdd(oscillator, []);
            cases[oscillator].UnionWith(scored);
        }
    }

    public int IndexOf(Oscillator oscillator) => cases.IndexOf(oscillator);

    /// <summary>
    /// <paramref name="grid"/> gives a case's grid, with its step halved at most so often.
    /// A study too large for the finest grids gets coarser ones, and its scores say what that costs.
    /// </summary>
    public Study Build(string title, long seed, Func<Oscillator, int, GridSpec> grid, StudyFigure[] figures)
    {
        double Points(int halvings) =>
            cases.Sum(pair => (double)grid(pair.Key, halvings).Count * pair.Value.Union(benchmarks).Count());

        const string WayOut = "Use a coarser grid, or split the study.";
        StudyLimits.Require(Points(0), StudyLimits.TotalPoints, "frequencies over all jobs", WayOut);
        int halvings = MostHalvings;
        while (Points(halvings) > StudyLimits.TotalPoints)
        {
            halvings--;
        }

        var built = cases.Select(pair => new StudyCase(pair.Key, grid(pair.Key, halvings), [.. pair.Value]));
        return new(title, seed, [.. built], [.. methods], [.. benchmarks], figures);
    }
}
