using PluginSpectra.Harness.Jobs;
using PluginSpectra.Harness.Plugins;
using PluginSpectra.Harness.Studies;

namespace PluginSpectra.Harness.Scoring.Regulators;

/// <summary>Members of a family that differ in one numeric option alone, in its increasing order.</summary>
internal sealed record Scan(string Name, string Option, IReadOnlyList<(double Value, int Method)> Points)
{
    public bool IsLogarithmic => Points[0].Value > 0;
}

/// <summary>Settings of one method that differ in the regulator, or its options, and in nothing else.</summary>
internal sealed record RegulatorFamily(string Name, int[] Members, IReadOnlyList<Scan> Scans)
{
    public static IEnumerable<RegulatorFamily> In(Study study, StudyCase studyCase) => studyCase.Methods
        .Where(method => study.Methods[method].Regulators.Count > 0)
        .DistinctBy(method => study.Methods[method].Identity())
        .GroupBy(method => Apart(study.Methods[method], study.Methods[method].BelongsToRegulator))
        .Where(family => family.Count() > 1)
        .Select(family => new RegulatorFamily(NameOf(study.Methods[family.First()]), [.. family], [.. ScansOf([.. family], study.Methods)]));

    private static string Apart(PluginSetting setting, Func<string, bool> ignored) =>
        string.Join(',', setting.Options.Where(pair => !ignored(pair.Key)).Select(pair => $"{pair.Key}={pair.Value}").Prepend(setting.Plugin.Name));

    private static string NameOf(PluginSetting member) => PluginSpec.Parse(member.Label).Options
        .Where(option => !member.BelongsToRegulator(Text.Names.Normalize(option.Key)))
        .Aggregate(PluginSpec.Parse(member.Plugin.Name), (spec, option) => spec.With(option.Key, option.Value)).Text;

    private static IEnumerable<Scan> ScansOf(int[] members, PluginSetting[] methods) =>
        from method in members
        from pair in methods[method].Options
        where pair.Value.Value is double && methods[method].BelongsToRegulator(pair.Key)
        group (Value: (double)pair.Value.Value!, Method: method) by (Option: pair.Key, Others: Apart(methods[method], key => key == pair.Key)) into scan
        where scan.Count() > 1
        let setting = methods[scan.First().Method]
        let fixedOptions = setting.Options.Where(pair => pair.Key != scan.Key.Option && setting.BelongsToRegulator(pair.Key))
        select new Scan(
            string.Join(", ", fixedOptions.Select(pair => pair.Key.Split('.', 2) is [_, var own] ? $"{own} = {pair.Value}" : $"{pair.Value}")),
            scan.Key.Option.Split('.', 2)[1],
            [.. scan.OrderBy(point => point.Value)]);
}
