using PluginSpectra.Harness.Jobs;
using PluginSpectra.Harness.Studies;

namespace PluginSpectra.Harness.Scoring.Scans;

/// <summary>A method of the study, with its value of each scanned option.</summary>
internal sealed record ScanPoint(int Method, double[] Values);

/// <summary>Settings of one method that differ only in some numeric options, in the order of their values.</summary>
internal sealed record Scan(string[] Options, ScanPoint[] Points)
{
    /// <summary>With fewer values, an option is compared and not scanned: no optimum can lie between them.</summary>
    public const int FewestValues = 3;

    public IEnumerable<int> Axes => Enumerable.Range(0, Options.Length);

    public IEnumerable<int> Methods => Points.Select(point => point.Method);

    /// <summary>Equal for the same scan in another case.</summary>
    public string Key => string.Join(',', Methods);

    public bool HasInterior => Axes.Any(axis => Values(axis).Length >= FewestValues);

    /// <summary>The points at which an optimization ends are no scan.</summary>
    public static IEnumerable<Scan> In(Study study, StudyCase studyCase) => studyCase.Methods
        .Where(method => study.Optimization is null && ImportedData.Of(study.Methods[method]) is null)
        .DistinctBy(method => study.Methods[method].Identity())
        .GroupBy(method => WithoutNumbers(study.Methods[method]))
        .Where(alike => alike.Count() > 1)
        .Select(alike => Of([.. alike], study.Methods));

    public double[] Values(int axis) => [.. Points.Select(point => point.Values[axis]).Distinct().Order()];

    /// <summary>The scans of one option alone, at fixed values of the others.</summary>
    public IEnumerable<Scan> Slices(int axis) => Points
        .GroupBy(point => string.Join(' ', point.Values.Where((_, other) => other != axis)))
        .Where(slice => slice.Count() > 1)
        .Select(slice => new Scan(
            [Options[axis]], [.. slice.Select(point => new ScanPoint(point.Method, [point.Values[axis]]))]));

    public IEnumerable<Scan> Slices() => Axes.SelectMany(Slices);

    private static string WithoutNumbers(PluginSetting setting) => string.Join(
        ',',
        setting.Options.Select(pair => pair.Value.Value is double ? pair.Key : $"{pair.Key}={pair.Value}")
            .Prepend(setting.Plugin.Name));

    private static Scan Of(int[] members, PluginSetting[] methods)
    {
        bool Varies(string option) => members.DistinctBy(method => methods[method].Options[option]).Count() > 1;
        string[] options = [.. methods[members[0]].Options.Keys.Where(Varies)];
        ScanPoint Point(int method) =>
            new(method, Array.ConvertAll(options, option => (double)methods[method].Options[option].Value!));

        var byValues = Comparer<ScanPoint>.Create((one, other) => one.Values.SequenceCompareTo(other.Values));
        return new(options, [.. members.Select(Point).Order(byValues)]);
    }
}
