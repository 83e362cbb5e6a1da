using PluginSpectra.Harness.Jobs;
using PluginSpectra.Harness.Plugins;
using PluginSpectra.Harness.Studies;
using PluginSpectra.Harness.Text;

namespace PluginSpectra.Harness.Scoring.Regulators;

/// <summary>Settings of one method that differ in the regulator, or its options, and in nothing else.</summary>
internal sealed record RegulatorFamily(string Name, int[] Members)
{
    public static IEnumerable<RegulatorFamily> In(Study study, StudyCase studyCase)
    {
        PluginSetting[] methods = study.Methods;
        return studyCase.Methods
            .Where(method => methods[method].Regulators.Count > 0)
            .DistinctBy(method => methods[method].Identity())
            .GroupBy(method => ApartFromRegulator(methods[method]))
            .Select(family => family.ToArray())
            .Where(family => family.Length > 1)
            .Select(family => new RegulatorFamily(NameOf(methods[family[0]]), family));
    }

    private static string ApartFromRegulator(PluginSetting setting)
    {
        var kept = setting.Options.Where(pair => !setting.BelongsToRegulator(pair.Key));
        return string.Join(',', kept.Select(pair => $"{pair.Key}={pair.Value}").Prepend(setting.Plugin.Name));
    }

    private static string NameOf(PluginSetting member) => PluginSpec.Parse(member.Label).Options
        .Where(option => !member.BelongsToRegulator(Names.Normalize(option.Key)))
        .Aggregate(PluginSpec.Parse(member.Plugin.Name), (spec, option) => spec.With(option.Key, option.Value)).Text;
}
