namespace PluginSpectra.Harness.Authoring;

/// <summary>One conformance test. <paramref name="Passed"/> is null where the plugin declined its case.</summary>
internal sealed record CheckResult(string Name, bool? Passed, string Detail)
{
    /// <summary>The advice is shown only with a failure.</summary>
    public static CheckResult Of(string name, bool passed, string measured, string advice) =>
        new(name, passed, passed ? measured : $"{measured} {advice}");
}
