using PluginSpectra.Harness.Jobs;
using PluginSpectra.Harness.Plugins;
using PluginSpectra.Harness.Text;

namespace PluginSpectra.Harness.Studies;

/// <summary>A second opinion on the benchmark: one of the study's methods, on some cases in increasing order.</summary>
internal sealed record Audit(int Method, int[] Cases)
{
    public const string None = "none";

    /// <summary>The method that solves the open system itself, and the benchmark that it audits unasked.</summary>
    public const string TrueSystem = "heom";
    public const string Audited = "exact";

    public const int MostCases = 12;

    /// <summary>In counted operations: a second or two, and over three times the paper's costliest case.</summary>
    private const string Budget = "5e10";
    private const string BudgetOption = "budget";

    /// <summary>The study with the audit that <paramref name="spec"/> names, or with its default.</summary>
    public static Study AddTo(Study study, string? spec, SpecResolver resolver)
    {
        spec ??= DefaultFor(study, resolver.Catalog);
        if (Names.Same(spec, None))
        {
            return study;
        }

        // What the study computes in every case anyway costs nothing more.
        PluginSetting method = resolver.Resolve(spec);
        int own = Array.FindIndex(study.Methods, known => known.Identity() == method.Identity());
        if (Array.TrueForAll(study.Cases, studyCase => study.MethodsToRun(studyCase).Contains(own)))
        {
            return study with { Audit = new(own, [.. Enumerable.Range(0, study.Cases.Length)]) };
        }

        return study with
        {
            Methods = [.. study.Methods, WithBudget(method, resolver)],
            Audit = new(study.Methods.Length, Spread.Evenly([.. Enumerable.Range(0, study.Cases.Length)], MostCases)),
        };
    }

    public bool Covers(int studyCase) => Array.BinarySearch(Cases, studyCase) >= 0;

    private static string DefaultFor(Study study, PluginCatalog catalog)
    {
        PluginSetting[] benchmarks = Array.ConvertAll(study.Benchmarks, index => study.Methods[index]);
        if (benchmarks[0].Plugin.Name != Audited || catalog.Find(PluginKind.Method, TrueSystem) is null)
        {
            return None;
        }

        return Array.Find(benchmarks, benchmark => benchmark.Plugin.Name == TrueSystem)?.Label ?? TrueSystem;
    }

    private static PluginSetting WithBudget(PluginSetting method, SpecResolver resolver)
    {
        var spec = PluginSpec.Parse(method.Label);
        if (method.Plugin.Name != TrueSystem || spec.Options.Any(option => Names.Same(option.Key, BudgetOption)))
        {
            return method;
        }

        return resolver.Resolve(spec.With(BudgetOption, Budget)) with { Label = method.Label };
    }
}
