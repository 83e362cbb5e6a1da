using PluginSpectra.Harness.Text;

namespace PluginSpectra.Harness.Authoring;

/// <summary>One conformance test. <paramref name="Passed"/> is null where the plugin declined its case.</summary>
internal sealed record CheckResult(string Name, bool? Passed, string Detail)
{
    private const int DigitsOfDouble = 17;

    /// <summary>What the plugin printed, where its job failed.</summary>
    public string[] Log { get; init; } = [];

    /// <summary>The advice is shown only with a failure.</summary>
    public static CheckResult Of(string name, bool passed, string measured, string advice) =>
        new(name, passed, passed ? measured : $"{measured} {advice}");

    /// <summary>Two significant digits, or as many as tell a value from its limit.</summary>
    public static int DigitsToTell(double value, double limit)
    {
        bool Tells(int digits) => Numbers.Round(value, digits) != Numbers.Round(limit, digits);
        return Enumerable.Range(2, DigitsOfDouble - 1).FirstOrDefault(Tells, 2);
    }
}
