using PluginSpectra.Harness.Jobs;
using PluginSpectra.Harness.Plugins;

namespace PluginSpectra.Harness.Studies;

/// <summary>Gathers the methods and cases of a study, each once, within the limits.</summary>
internal sealed class StudyBuilder
{
    public const string DefaultBenchmark = "exact";
    public const long DefaultSeed = 1;

    public static readonly IReadOnlyList<string> DefaultMethods = ["exact", "classical", "gsa", "frg:regulator=hb-cs", "frg:regulator=cs-damping"];

    private readonly List<PluginSetting> methods = [];
    private readonly List<int> benchmarks = [];
    private readonly OrderedDictionary<Oscillator, SortedSet<int>> cases = [];
    private long jobs;

    public IReadOnlyList<PluginSetting> Methods => methods;

    /// <summary>Every method on every case.</summary>
    public static Study Comparison(string title, IEnumerable<PluginSetting> methods, StudyOverrides given, SpecResolver resolver, GridSpec? grid = null)
    {
        var builder = new StudyBuilder();
        foreach (string benchmark in given.Benchmarks.DefaultIfEmpty(DefaultBenchmark))
        {
            builder.AddBenchmark(resolver.Resolve(benchmark));
        }

        builder.AddCases(given.Cases.Cases(), [.. methods.Select(builder.AddMethod)]);
        return builder.Build(title, given.Seed ?? DefaultSeed, grid is null ? given.Grid.For : _ => grid, []);
    }

    public int AddMethod(PluginSetting method)
    {
        int index = methods.FindIndex(known => known.Label == method.Label && known.Identity() == method.Identity());
        if (index >= 0)
        {
            return index;
        }

        StudyLimits.Require(methods.Count + 1, StudyLimits.Methods, "method settings", "Scan fewer values, or split the study.");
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
        StudyLimits.Require(jobs, StudyLimits.Jobs, "jobs", "Give fewer cases or methods, or split the study.");
        foreach (Oscillator oscillator in oscillators)
        {
            cases.TryAdd(oscillator, []);
            cases[oscillator].UnionWith(scored);
        }
    }

    public int IndexOf(Oscillator oscillator) => cases.IndexOf(oscillator);

    public Study Build(string title, long seed, Func<Oscillator, GridSpec> grid, StudyFigure[] figures)
    {
        var study = new Study(title, seed, [.. cases.Select(pair => new StudyCase(pair.Key, grid(pair.Key), [.. pair.Value]))], [.. methods], [.. benchmarks], figures);
        double points = study.Cases.Sum(studyCase => (double)studyCase.Grid.Count * study.MethodsToRun(studyCase).Count());
        StudyLimits.Require(points, StudyLimits.TotalPoints, "frequencies over all jobs", "Use a coarser grid, or split the study.");
        return study;
    }
}
