using PluginSpectra.Harness.Text;

namespace PluginSpectra.Harness.Studies.Toml;

/// <summary>Expands a table such as { from = 1, to = 4, step = 0.5 } into its values.</summary>
internal static class ValueRange
{
    private const string Example =
        "Write { from = 0.1, to = 2, count = 8, scale = \"log\" }, or { from = 1, to = 4, step = 0.5 }.";

    // A few digits short of a double's sixteen, so that 0.1 + 0.2 is the same job as 0.3, and rounding loses no end.
    private const int Digits = 12;
    private const double EndTolerance = 1e-12;

    // What rounding leaves of zero, relative to the range's start.
    private const double ZeroTolerance = 1e-14;

    private static readonly string[] Keys = ["from", "to", "count", "step", "scale"];
    private static readonly string[] Scales = ["linear", "log"];

    public static IEnumerable<string> Expand(TomlNode range)
    {
        CheckKeys(range);
        double from = Numbers.Parse(range["from"]!.Text(), "from");
        double to = Numbers.Parse(range["to"]!.Text(), "to");
        bool logarithmic = IsLogarithmic(range["scale"]);
        if (logarithmic && (from <= 0 || to <= 0 || range["step"] is not null))
        {
            throw new InputException($"a logarithmic range needs positive ends and a count. {Example}");
        }

        double count;
        if (range["step"] is { } stepNode)
        {
            double step = Numbers.ParsePositive(stepNode.Text(), "step");
            count = Math.Floor(Math.Abs(to - from) / step * (1 + EndTolerance)) + 1;
            to = from + Math.Sign(to - from) * (count - 1) * step;
        }
        else
        {
            count = Numbers.ParseWhole(range["count"]!.Text(), "count", from == to ? 1 : 2, StudyLimits.Jobs);
        }

        StudyLimits.Require(count, StudyLimits.Jobs, "values", "Take a larger step.");
        double At(double share) => logarithmic ? from * Math.Pow(to / from, share) : Linear(from, to, share);
        var later = Enumerable.Range(1, (int)count - 1).Select(i => Numbers.Round(At(i / (count - 1)), Digits));
        return later.Prepend(from).Select(Numbers.Exact);
    }

    private static void CheckKeys(TomlNode range)
    {
        if (range.Fields!.Keys.FirstOrDefault(key => !Keys.Contains(key)) is { } unknown)
        {
            throw new InputException($"a range has no key '{unknown}'. {Names.Suggest(unknown, Keys)} {Example}");
        }

        if (range["from"] is null || range["to"] is null || (range["count"] is null) == (range["step"] is null))
        {
            throw new InputException($"the range of '{range.Key}' needs from, to, and either count or step. {Example}");
        }
    }

    private static bool IsLogarithmic(TomlNode? scale) => Names.Normalize(scale?.Text() ?? "linear") switch
    {
        "linear" => false,
        "log" or "logarithmic" => true,
        var other => throw new InputException($"scale cannot be '{other}'. {Names.Suggest(other, Scales)}"),
    };

    private static double Linear(double from, double to, double share)
    {
        double value = from + (to - from) * share;
        return Math.Abs(value) > ZeroTolerance * Math.Abs(from) ? value : 0;
    }
}
