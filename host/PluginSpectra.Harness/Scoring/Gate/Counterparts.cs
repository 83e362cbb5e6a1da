using PluginSpectra.Harness.Jobs;
using PluginSpectra.Harness.Plugins;
using PluginSpectra.Harness.Studies;
using PluginSpectra.Harness.Text;

namespace PluginSpectra.Harness.Scoring.Gate;

/// <summary>Finds a study's rows in an earlier one, whatever its seed, its grids and the code of its plugins.</summary>
internal sealed class Counterparts(Study study, Study earlier)
{
    private readonly int[][] methods = Array.ConvertAll(study.Methods, method => Like(method, earlier.Methods));

    private readonly ILookup<Oscillator, int> cases =
        earlier.Cases.Index().ToLookup(entry => entry.Item.Oscillator, entry => entry.Index);

    public Row? Of(Row row)
    {
        StudyCase wanted = study.Cases[row.Case];
        var candidates = from method in methods[row.Method]
                         from benchmark in methods[row.Benchmark].Where(earlier.Benchmarks.Contains)
                         from index in cases[wanted.Oscillator].OrderBy(i => earlier.Cases[i].Grid != wanted.Grid)
                         where method != benchmark && earlier.Cases[index].Methods.Contains(method)
                         select (Row?)new Row(index, method, benchmark);
        return candidates.FirstOrDefault();
    }

    // The same SPEC comes first, even if a default has changed. Then come other spellings of the same options.
    private static int[] Like(PluginSetting method, PluginSetting[] others)
    {
        string name = method.Plugin.Name;
        int[] namesakes = [.. Enumerable.Range(0, others.Length).Where(i => others[i].Plugin.Name == name)];

        // A study has at most one file, whose name may well change from run to run.
        if (ImportedData.Of(method) is not null)
        {
            return namesakes;
        }

        HashSet<string> given = Given(method);
        var sameSpec = namesakes.Where(i => given.SetEquals(Given(others[i])));
        return [.. sameSpec.Union(namesakes.Where(i => HaveSameOptions(method, others[i])))];
    }

    private static HashSet<string> Given(PluginSetting method) =>
        [.. PluginSpec.Parse(method.Label).Options.Select(option => Names.Normalize($"{option.Key}={option.Value}"))];

    // An option that only one of the two builds has makes no difference.
    private static bool HaveSameOptions(PluginSetting one, PluginSetting other) =>
        one.Options.All(option => other.Options.GetValueOrDefault(option.Key, option.Value) == option.Value);
}
