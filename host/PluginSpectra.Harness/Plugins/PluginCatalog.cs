using PluginSpectra.Harness.Text;

namespace PluginSpectra.Harness.Plugins;

/// <summary>The installed plugins, and those that failed to load. Only workers ever run a plugin's code.</summary>
internal sealed class PluginCatalog
{
    private readonly List<PluginInfo> plugins = [];
    private readonly List<PluginProblem> problems = [];

    /// <summary>Of two plugins with one name, the earlier stays.</summary>
    public PluginCatalog(IEnumerable<SourceContents> sources)
    {
        foreach (SourceContents source in sources)
        {
            problems.AddRange(source.Problems);
            foreach (PluginInfo plugin in source.Plugins)
            {
                if (Find(plugin.Kind, plugin.Name) is { } earlier)
                {
                    string cause = $"{plugin} is a duplicate name: the one in {earlier.Source} is used.";
                    problems.Add(new(plugin.Source, $"{cause} Rename this one, or remove one of the two."));
                }
                else
                {
                    plugins.Add(plugin);
                }
            }
        }
    }

    public IReadOnlyList<PluginProblem> Problems => problems;

    public IEnumerable<PluginInfo> All(PluginKind kind) =>
        plugins.Where(plugin => plugin.Kind == kind).OrderBy(plugin => plugin.Name, StringComparer.Ordinal);

    public PluginInfo? Find(PluginKind kind, string name) =>
        plugins.Find(plugin => plugin.Kind == kind && Names.Same(plugin.Name, name));

    public PluginInfo Get(PluginKind kind, string name)
    {
        if (Find(kind, name) is { } found)
        {
            return found;
        }

        if (Find(PluginKind.Regulator, name) is not null)
        {
            throw new InputException($"'{name}' is a regulator, not a method. Write 'frg:regulator={name}'.");
        }

        string suggestion = Names.Suggest(name, All(kind).Select(plugin => plugin.Name));
        if (problems.TrueForAll(problem => problem.Loaded) && PluginSearch.HintAtFolder(name) is { } folder)
        {
            suggestion = $"{folder} {suggestion}";
        }

        string hint = problems.Exists(problem => !problem.Loaded) ? " It may be in a plugin that did not load." : "";
        throw new InputException($"there is no {kind.ToString().ToLowerInvariant()} '{name}'. {suggestion}{hint}");
    }
}
