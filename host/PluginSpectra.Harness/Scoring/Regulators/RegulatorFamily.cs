using PluginSpectra.Harness.Jobs;
using PluginSpectra.Harness.Plugins;
using PluginSpectra.Harness.Studies;
using PluginSpectra.Harness.Text;

namespace PluginSpectra.Harness.Scoring.Regulators;

/// <summary>Members of a family that differ in one numeric option alone, in its increasing order.</summary>
internal sealed record Scan(string Name, string Option, IReadOnlyList<(double Value, int Method)> Points)
{
    public bool IsLogarithmic => Points[0].Value > 0;
}

/// <summary>Settings of one method that differ in the regulator, or its options, and in nothing else.</summary>
internal sealed record RegulatorFamily(string Name, int[] Members, IReadOnlyList<Scan> Scans)
{
    public static IEnumerable<RegulatorFamily> In(Study study, StudyCase studyCase)
    {
        PluginSetting[] methods = study.Methods;
        return studyCase.Methods
            .Where(method => methods[method].Regulators.Count > 0)
            .DistinctBy(method => methods[method].Identity())
            .GroupBy(method => ApartFrom(methods[method], methods[method].BelongsToRegulator))
            .Select(family => family.ToArray())
            .Where(family => family.Length > 1)
            .Select(family => new RegulatorFamily(NameOf(methods[family[0]]), family, [.. ScansOf(family, methods)]));
    }

    // Equal for two settings that differ only in the ignored options.
    private static string ApartFrom(PluginSetting setting, Func<string, bool> ignored)
    {
        var kept = setting.Options.Where(pair => !ignored(pair.Key)).Select(pair => $"{pair.Key}={pair.Value}");
        return string.Join(',', kept.Prepend(setting.Plugin.Name));
    }

    private static string NameOf(PluginSetting member) => PluginSpec.Parse(member.Label).Options
        .Where(option => !member.BelongsToRegulator(Names.Normalize(option.Key)))
        .Aggregate(PluginSpec.Parse(member.Plugin.Name), (spec, option) => spec.With(option.Key, option.Value)).Text;

    private static IEnumerable<Scan> ScansOf(int[] members, PluginSetting[] methods) =>
        from method in members
        from pair in methods[method].Options
        where pair.Value.Value is double && methods[method].BelongsToRegulator(pair.Key)
        let others = ApartFrom(methods[method], key => key == pair.Key)
        group (Value: (double)pair.Value.Value!, Method: method) by (Option: pair.Key, others) into scan
        where scan.Count() > 1
        select new Scan(
            FixedOptions(methods[scan.First().Method], scan.Key.Option),
            scan.Key.Option.Split('.', 2)[1],
            [.. scan.OrderBy(point => point.Value)]);

    // Such as "drude, n = 2".
    private static string FixedOptions(PluginSetting setting, string scanned) => string.Join(
        ", ",
        from pair in setting.Options
        where pair.Key != scanned && setting.BelongsToRegulator(pair.Key)
        select pair.Key.Split('.', 2) is [_, var own] ? $"{own} = {pair.Value}" : $"{pair.Value}");
}
