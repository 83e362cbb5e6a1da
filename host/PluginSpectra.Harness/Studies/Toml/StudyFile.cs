using PluginSpectra.Harness.Jobs;
using PluginSpectra.Harness.Model;
using PluginSpectra.Harness.Plugins;
using PluginSpectra.Harness.Text;

namespace PluginSpectra.Harness.Studies.Toml;

/// <summary>Reads a study file, and validates it whole.</summary>
internal sealed class StudyFile
{
    private static readonly string[] Keys =
    [
        "title", "seed", "benchmark", "benchmarks", "audit", "leaderboard", "grid", "cases", "methods", "figures",
        "slurm",
    ];

    private readonly StudyBuilder builder = new();
    private readonly List<(string? Name, int Line, Oscillator[] Cases)> groups = [];
    private readonly SpecResolver resolver;
    private readonly Mistakes mistakes;
    private readonly MethodTable methodTable;
    private readonly TomlNode root;

    private StudyFile(string text, string file, SpecResolver resolver)
    {
        this.resolver = resolver;
        mistakes = new(file);
        methodTable = new(resolver, mistakes);
        root = new TomlTree(mistakes).Parse(text);
    }

    public static (Study Study, SlurmSettings Slurm) Read(
        string text, string file, SpecResolver resolver, StudyOverrides given) =>
        new StudyFile(text, file, resolver).Read(Path.GetFileNameWithoutExtension(file), given);

    private (Study, SlurmSettings) Read(string name, StudyOverrides given)
    {
        root.Allow(mistakes, "a study", Keys);
        string title = Prose.OneLine(root.Read("title", mistakes, node => node.Text()) ?? name);
        long? ownSeed = root.ReadWhole("seed", mistakes, 0, long.MaxValue);
        long seed = given.Seed ?? ownSeed ?? StudyBuilder.DefaultSeed;
        GridChoice grid = (root.Read("grid", mistakes, ReadGrid) ?? new()).OverriddenBy(given.Grid);
        SlurmSettings slurm = root.Read("slurm", mistakes, ReadSlurm) ?? SlurmSettings.None;

        ReadBenchmarks(given.Benchmarks);
        string? audit = root.Read("audit", mistakes, ReadAudit);
        string? suite = root.Read("leaderboard", mistakes, node => ReadSuite(node, given));
        ReadCases(given.Cases);
        ReadMethods();
        StudyFigure[] figures = ReadFigures();

        int gridLine = (root["grid"] ?? root["cases"] ?? root).Line;
        Study? study = mistakes.Try(gridLine, () => builder.Build(title, seed, grid.ForScoring, figures));
        mistakes.ThrowIfAny();
        return (Audit.AddTo(study! with { Leaderboard = suite }, given.Audit ?? audit, resolver), slurm);
    }

    private IReadOnlyList<TomlNode> Tables(string key) => root.Read(key, mistakes, node => node.AsList()) ?? [];

    private GridChoice ReadGrid(TomlNode table)
    {
        table.Allow(mistakes, "[grid]", "omega-max", "omega-step");
        return new(table.ReadPositive("omega-max", mistakes), table.ReadPositive("omega-step", mistakes));
    }

    private SlurmSettings ReadSlurm(TomlNode table)
    {
        static string[] Options(TomlNode node) =>
            node.Items is [] ? [] : Array.ConvertAll(node.Texts(), SlurmSettings.CheckOption);

        string[] keys = [.. SlurmSettings.Keys.Select(key => key.Name)];
        table.Allow(mistakes, "[slurm]", [.. keys, "options", "jobs-per-task"]);
        var named = keys.Where(key => table[key] is not null)
            .ToDictionary(key => key, key => table.Read(key, mistakes, node => node.Text()) ?? "");
        return new(
            named,
            table.Read("options", mistakes, Options) ?? [],
            (int?)table.ReadWhole("jobs-per-task", mistakes, 1, StudyLimits.Jobs));
    }

    private void ReadBenchmarks(IReadOnlyList<string> given)
    {
        var tables = Tables("benchmark").Concat(Tables("benchmarks"));
        List<PluginSetting> benchmarks = [.. tables.SelectMany(table => methodTable.Read(table))];
        if (given.Count > 0 || benchmarks.Count == 0)
        {
            var specs = given.DefaultIfEmpty(StudyBuilder.DefaultBenchmark);
            benchmarks = [.. specs.Select(spec => resolver.Resolve(spec))];
        }

        benchmarks.ForEach(builder.AddBenchmark);
    }

    private string ReadAudit(TomlNode node) =>
        Names.Same(node.Text(), Audit.None) ? Audit.None : resolver.Resolve(node.Text()).Label;

    // Results on other cases or by another yardstick must not pass for the suite's own.
    private static string ReadSuite(TomlNode node, StudyOverrides given)
    {
        bool changed = given.Cases.Values.Count > 0 || given.Benchmarks.Count > 0 || given.Grid != new GridChoice();
        return Prose.OneLine(node.Text()) + (changed ? ", as changed on the command line" : "");
    }

    private void ReadCases(CaseSweep given)
    {
        int count = 0;
        foreach (TomlNode table in Tables("cases").DefaultIfEmpty(new("cases", 1) { Fields = [] }))
        {
            CaseSweep sweep = ReadSweep(table).OverriddenBy(given);
            Oscillator[] cases = mistakes.Try(table.Line, () =>
            {
                Oscillator[] added = sweep.Cases();
                StudyLimits.RequireCases(count += added.Length);
                return added;
            }) ?? [];
            groups.Add((table.Read("name", mistakes, node => node.Text()), table.Line, cases));
        }
    }

    private CaseSweep ReadSweep(TomlNode table)
    {
        string[] parameters = [.. Parameter.All.Select(parameter => parameter.Name)];
        table.Allow(mistakes, "[cases]", [.. parameters, "name"]);
        double[] Values(string key) => Sweeps.Read(table[key]!, mistakes, text => CaseSweep.Parse(key, text));
        return new(parameters.Where(key => table[key] is not null).ToDictionary(key => key, Values));
    }

    private void ReadMethods()
    {
        if (root["methods"] is null)
        {
            mistakes.Add(1, "the study has no methods. Add [[methods]], and under it name = \"classical\".");
        }

        HashSet<int>[] scored = [.. groups.Select(_ => new HashSet<int>())];
        long jobs = 0;
        foreach (TomlNode table in Tables("methods"))
        {
            int[] AddMethods() => [.. methodTable.Read(table, "cases").Select(builder.AddMethod)];
            int[] methods = mistakes.Try(table.Line, AddMethods) ?? [];
            foreach (int group in Groups(table["cases"]))
            {
                jobs += (long)groups[group].Cases.Length * methods.Count(scored[group].Add);
                mistakes.Try(table.Line, () => StudyLimits.RequireJobs(jobs));
            }
        }

        foreach (var (group, methods) in groups.Zip(scored))
        {
            mistakes.Try(group.Line, () => builder.AddCases(group.Cases, [.. methods]));
        }
    }

    private StudyFigure[] ReadFigures()
    {
        IEnumerable<Oscillator> CasesNamed(TomlNode? names) => Groups(names).SelectMany(group => groups[group].Cases);
        var figureTable = new FigureTable(resolver, builder, mistakes, CasesNamed);
        return [.. Tables("figures").Select((table, i) => figureTable.Read(table, i + 1))];
    }

    /// <summary>The indices of the [[cases]] tables with these names, or of all.</summary>
    private int[] Groups(TomlNode? names) => names is null
        ? [.. Enumerable.Range(0, groups.Count)]
        : mistakes.Try(names.Line, () => names.Texts().SelectMany(GroupsNamed).ToArray()) ?? [];

    private int[] GroupsNamed(string name)
    {
        int[] named = [.. Enumerable.Range(0, groups.Count).Where(i => Names.Same(groups[i].Name ?? "", name))];
        if (named.Length == 0)
        {
            var known = groups.Select(group => group.Name).OfType<string>();
            throw new InputException($"no [[cases]] table has the name '{name}'. {Names.Suggest(name, known)}");
        }

        return named;
    }
}
