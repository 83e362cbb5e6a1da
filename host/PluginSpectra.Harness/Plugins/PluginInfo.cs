using PluginSpectra.Harness.Text;

namespace PluginSpectra.Harness.Plugins;

internal enum PluginKind
{
    Method,
    Regulator,
}

/// <summary>What a plugin says of itself. <paramref name="Source"/> is its assembly or its manifest.</summary>
internal sealed record PluginInfo(
    string Name, PluginKind Kind, string Description, string Version, string Source, IReadOnlyList<OptionInfo> Options)
{
    public OptionInfo? FindOption(string name) => Options.FirstOrDefault(option => Names.Same(option.Name, name));

    public override string ToString() => $"{Kind.ToString().ToLowerInvariant()} '{Name}'";
}

/// <summary>Why a plugin did not load, or what is wrong with one that did, and the cure.</summary>
internal sealed record PluginProblem(string Source, string Message, bool Loaded = false)
{
    public override string ToString()
    {
        string? folder = Path.GetFileName(Path.GetDirectoryName(Source));
        return $"plugin '{folder}' ({Source}) {(Loaded ? "loaded, but" : "did not load:")} {Message}";
    }
}

/// <summary>Everything that one assembly or manifest holds.</summary>
internal sealed record SourceContents(IReadOnlyList<PluginInfo> Plugins, IReadOnlyList<PluginProblem> Problems);
