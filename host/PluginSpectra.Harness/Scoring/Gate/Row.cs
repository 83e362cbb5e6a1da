using PluginSpectra.Harness.Studies;

namespace PluginSpectra.Harness.Scoring.Gate;

/// <summary>A method against a benchmark in one case, by their indices in a study.</summary>
internal readonly record struct Row(int Case, int Method, int Benchmark)
{
    /// <summary>Without a benchmark against itself, which could never get worse.</summary>
    public static IEnumerable<Row> In(Study study)
    {
        string[] identities = Array.ConvertAll(study.Methods, method => method.Identity());
        return from entry in study.Cases.Index()
               from benchmark in study.Benchmarks
               from method in entry.Item.Methods
               where identities[method] != identities[benchmark]
               select new Row(entry.Index, method, benchmark);
    }

    public Standing StandingIn(IReadOnlyList<Assessment> assessments)
    {
        int benchmark = Benchmark;
        return assessments[Case].Rankings.First(ranking => ranking.Benchmark == benchmark).Of(Method);
    }
}
