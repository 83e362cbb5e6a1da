using PluginSpectra.Harness.Text;

namespace PluginSpectra.Harness.Studies.Toml;

/// <summary>Expands a value, a list, a range or a list of ranges.</summary>
internal static class Sweeps
{
    private static readonly string[] RangeKeys = ["from", "to", "count", "step", "scale"];
    private static readonly string[] Scales = ["linear", "log"];

    /// <summary>Parses each value, and notes each that is mistaken.</summary>
    public static T[] Read<T>(TomlNode node, Mistakes mistakes, Func<string, T> parse)
    {
        List<T> values = [];
        foreach (TomlNode item in mistakes.Try(node.Line, node.AsList) ?? [])
        {
            mistakes.Try(item.Line, () =>
            {
                values.AddRange((item.Fields is null ? [item.Text()] : Range(item)).Select(parse));
                StudyLimits.Require(Math.Min(values.Count, StudyLimits.Jobs + 1), StudyLimits.Jobs, "or more values", "Give fewer.");
            });
            if (values.Count > StudyLimits.Jobs)
            {
                return [];
            }
        }

        return [.. values.Distinct()];
    }

    private static IEnumerable<string> Range(TomlNode range)
    {
        const string Example = "Write { from = 0.1, to = 2, count = 8, scale = \"log\" }, or { from = 1, to = 4, step = 0.5 }.";
        if (range.Fields!.Keys.FirstOrDefault(key => !RangeKeys.Contains(key)) is { } unknown)
        {
            throw new InputException($"a range has no key '{unknown}'. {Names.Suggest(unknown, RangeKeys)} {Example}");
        }

        if (range["from"] is not { } first || range["to"] is not { } last || (range["count"] is null) == (range["step"] is null))
        {
            throw new InputException($"the range of '{range.Key}' needs from, to, and either count or step. {Example}");
        }

        double from = Numbers.Parse(first.Text(), "from"), to = Numbers.Parse(last.Text(), "to");
        string scale = Names.Normalize(range["scale"]?.Text() ?? "linear");
        bool logarithmic = scale is "log" or "logarithmic" || (scale == "linear" ? false : throw new InputException($"scale cannot be '{scale}'. {Names.Suggest(scale, Scales)}"));
        if (logarithmic && (from <= 0 || to <= 0 || range["step"] is not null))
        {
            throw new InputException($"a logarithmic range needs positive ends and a count. {Example}");
        }

        double count;
        if (range["step"] is { } stepNode)
        {
            double step = Numbers.ParsePositive(stepNode.Text(), "step");
            count = Math.Floor(Math.Abs(to - from) / step * (1 + 1e-12)) + 1;
            to = from + Math.Sign(to - from) * (count - 1) * step;
        }
        else
        {
            count = Numbers.ParseWhole(range["count"]!.Text(), "count", from == to ? 1 : 2, StudyLimits.Jobs);
        }

        StudyLimits.Require(count, StudyLimits.Jobs, "values", "Take a larger step.");
        double At(double t) => logarithmic ? from * Math.Pow(to / from, t)
            : from + (to - from) * t is var value && Math.Abs(value) > 1e-14 * Math.Abs(from) ? value : 0;

        // Twelve digits make 0.1 + 0.2 the same job as 0.3.
        return Enumerable.Range(0, (int)count).Select(i => Numbers.Exact(i == 0 ? from : Numbers.Round(At(i / (count - 1)), 12)));
    }
}
