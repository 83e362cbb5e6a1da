using System.Runtime.CompilerServices;

namespace PluginSpectra.Harness.Jobs;

/// <summary>
/// One build of a plugin. <paramref name="Source"/> is relative to the tool for a shipped plugin,
/// and <paramref name="Fingerprint"/> is the hash of its files.
/// </summary>
internal sealed record PluginBuild(string Name, string Version, string Source, string Fingerprint)
{
    public string FullSource() => Path.Combine(AppContext.BaseDirectory, Source);
}

/// <summary>
/// A plugin with every option resolved. <paramref name="Label"/> is the SPEC as the user gave it.
/// <paramref name="Regulators"/> has the plugin behind each regulator option,
/// whose own options appear as <c>option.name</c>.
/// </summary>
internal sealed record PluginSetting(
    string Label,
    PluginBuild Plugin,
    IReadOnlyDictionary<string, PluginBuild> Regulators,
    IReadOnlyDictionary<string, OptionValue> Options)
{
    // Every job's key needs it. A field would outlast a `with`, and count in equality.
    private static readonly ConditionalWeakTable<PluginSetting, string> Identities = [];

    /// <summary>
    /// Equal for two settings that give the same numbers, however they were spelled. Stored keys depend on this text.
    /// </summary>
    public string Identity() => Identities.GetValue(this, setting => setting.SpellOut());

    public IEnumerable<PluginBuild> Builds() => Regulators.Values.Prepend(Plugin);

    public bool BelongsToRegulator(string option) => Regulators.ContainsKey(option.Split('.')[0]);

    private string SpellOut() => string.Join(
        ';',
        [
            $"{Plugin.Name}@{Plugin.Fingerprint}",
            .. Regulators.Select(pair => $"{pair.Key}@{pair.Value.Fingerprint}").Order(StringComparer.Ordinal),
            .. Options.Select(pair => $"{pair.Key}={pair.Value}").Order(StringComparer.Ordinal),
        ]);
}
