namespace PluginSpectra.Harness.Jobs;

/// <summary>The origin of a spectrum computed elsewhere: a file, and the factor that it was scaled by.</summary>
internal sealed record ImportedData(string Path, string Fingerprint, double Scale)
{
    // How the stored format records it in the place of a plugin. No plugin can have this name.
    private const string StoredName = "(file)";
    private const string StoredScale = "scale";

    /// <summary>Null for a method that a plugin computes.</summary>
    public static ImportedData? Of(PluginSetting method) =>
        method.Plugin.Name == StoredName && method.Options.GetValueOrDefault(StoredScale).Value is double scale
            ? new(method.Plugin.Source, method.Plugin.Fingerprint, scale)
            : null;

    public PluginSetting AsMethod(string label) => new(
        label,
        new PluginBuild(StoredName, Version: "", Path, Fingerprint),
        new Dictionary<string, PluginBuild>(),
        new Dictionary<string, OptionValue> { [StoredScale] = new(Scale) });
}
