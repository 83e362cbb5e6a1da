using PluginSpectra.Harness.Jobs;
using PluginSpectra.Harness.Model;
using PluginSpectra.Harness.Plugins;
using PluginSpectra.Harness.Text;

namespace PluginSpectra.Harness.Studies.Toml;

/// <summary>Reads a study file, and validates it whole.</summary>
internal sealed class StudyFile
{
    private readonly StudyBuilder builder = new();
    private readonly List<(string? Name, int Line, Oscillator[] Cases)> groups = [];
    private readonly Mistakes mistakes;
    private readonly MethodTable methodTable;
    private readonly TomlNode root;

    private StudyFile(string text, string file, SpecResolver resolver)
    {
        mistakes = new(file);
        methodTable = new(resolver, mistakes);
        root = new TomlTree(mistakes).Parse(text);
    }

    public static (Study Study, SlurmSettings Slurm) Read(string text, string file, SpecResolver resolver, StudyOverrides given) =>
        new StudyFile(text, file, resolver).Read(Path.GetFileNameWithoutExtension(file), resolver, given);

    private (Study, SlurmSettings) Read(string name, SpecResolver resolver, StudyOverrides given)
    {
        root.Allow(mistakes, "a study", "title", "seed", "benchmark", "benchmarks", "grid", "cases", "methods", "figures", "slurm");
        string title = Prose.OneLine(root.Read("title", mistakes, node => node.Text()) ?? name);
        long? seed = root.Read<long?>("seed", mistakes, node => Numbers.ParseWhole(node.Text(), "seed", 0, long.MaxValue));
        GridChoice grid = (root.Read("grid", mistakes, ReadGrid) ?? new()).OverriddenBy(given.Grid);
        SlurmSettings slurm = root.Read("slurm", mistakes, ReadSlurm) ?? SlurmSettings.None;

        List<PluginSetting> benchmarks = [.. Tables("benchmark").Concat(Tables("benchmarks")).SelectMany(table => methodTable.Read(table))];
        foreach (PluginSetting benchmark in given.Benchmarks.Count > 0 || benchmarks.Count == 0
            ? given.Benchmarks.DefaultIfEmpty(StudyBuilder.DefaultBenchmark).Select(spec => resolver.Resolve(spec))
            : benchmarks)
        {
            builder.AddBenchmark(benchmark);
        }

        ReadCases(given.Cases);
        ReadMethods();
        var figureTable = new FigureTable(resolver, builder, mistakes, names => Groups(names).SelectMany(group => groups[group].Cases));
        StudyFigure[] figures = [.. Tables("figures").Select((table, i) => figureTable.Read(table, i + 1))];
        Study? study = mistakes.Try((root["grid"] ?? root["cases"] ?? root).Line, () => builder.Build(title, given.Seed ?? seed ?? StudyBuilder.DefaultSeed, grid.For, figures));
        mistakes.ThrowIfAny();
        return (study!, slurm);
    }

    private IReadOnlyList<TomlNode> Tables(string key) => root.Read(key, mistakes, node => node.AsList()) ?? [];

    private GridChoice ReadGrid(TomlNode table)
    {
        table.Allow(mistakes, "[grid]", "omega-max", "omega-step");
        double? Positive(string key) => table.Read<double?>(key, mistakes, node => Numbers.ParsePositive(node.Text(), key));
        return new(Positive("omega-max"), Positive("omega-step"));
    }

    private SlurmSettings ReadSlurm(TomlNode table)
    {
        string[] named = [.. SlurmSettings.Keys.Select(key => key.Name)];
        table.Allow(mistakes, "[slurm]", [.. named, "options", "jobs-per-task"]);
        return new(
            named.Where(key => table[key] is not null).ToDictionary(key => key, key => table.Read(key, mistakes, node => node.Text()) ?? ""),
            table.Read("options", mistakes, node => node.Items is [] ? [] : node.Texts().Select(SlurmSettings.CheckOption).ToArray()) ?? [],
            table.Read<int?>("jobs-per-task", mistakes, node => (int)Numbers.ParseWhole(node.Text(), node.Key, 1, StudyLimits.Jobs)));
    }

    private void ReadCases(CaseSweep given)
    {
        string[] parameters = [.. Parameter.All.Select(parameter => parameter.Name)];
        foreach (TomlNode table in Tables("cases").DefaultIfEmpty(new("cases", 1) { Fields = [] }))
        {
            table.Allow(mistakes, "[cases]", [.. parameters, "name"]);
            var sweep = new CaseSweep(parameters.Where(key => table[key] is not null).ToDictionary(key => key, key => Sweeps.Read(table[key]!, mistakes, text => CaseSweep.Parse(key, text))));
            Oscillator[] cases = mistakes.Try(table.Line, () =>
            {
                Oscillator[] added = sweep.OverriddenBy(given).Cases();
                StudyLimits.Require(added.Length + groups.Sum(group => group.Cases.Length), StudyLimits.Jobs, "cases", "Give fewer values, or split the study.");
                return added;
            }) ?? [];
            groups.Add((table.Read("name", mistakes, node => node.Text()), table.Line, cases));
        }
    }

    private void ReadMethods()
    {
        if (root["methods"] is null)
        {
            mistakes.Add(1, "the study has no methods. Add [[methods]], and under it name = \"classical\".");
        }

        List<int>[] scored = [.. groups.Select(_ => new List<int>())];
        foreach (TomlNode table in Tables("methods"))
        {
            int[] methods = mistakes.Try(table.Line, () => methodTable.Read(table, "cases").Select(builder.AddMethod).ToArray()) ?? [];
            Array.ForEach(Groups(table["cases"]), group => scored[group].AddRange(methods));
        }

        foreach (var (group, methods) in groups.Zip(scored))
        {
            mistakes.Try(group.Line, () => builder.AddCases(group.Cases, [.. methods]));
        }
    }

    /// <summary>The indices of the [[cases]] tables with these names, or of all.</summary>
    private int[] Groups(TomlNode? names)
    {
        int[] all = [.. Enumerable.Range(0, groups.Count)];
        int[] Named(string name) => Array.FindAll(all, i => Names.Same(groups[i].Name ?? "", name)) is [_, ..] found
            ? found
            : throw new InputException($"no [[cases]] table has the name '{name}'. {Names.Suggest(name, groups.Select(group => group.Name).OfType<string>())}");
        return names is null ? all : mistakes.Try(names.Line, () => names.Texts().SelectMany(Named).ToArray()) ?? [];
    }
}
