using PluginSpectra.Harness.Jobs;
using PluginSpectra.Harness.Text;

namespace PluginSpectra.Harness.Plugins;

/// <summary>Checks a SPEC against the installed plugins, and fills in the defaults.</summary>
internal sealed class SpecResolver(PluginCatalog catalog, Fingerprints fingerprints)
{
    public PluginCatalog Catalog => catalog;

    public PluginSetting Resolve(string spec, PluginKind kind = PluginKind.Method) =>
        Resolve(PluginSpec.Parse(spec), kind);

    public PluginSetting Resolve(PluginSpec spec, PluginKind kind = PluginKind.Method)
    {
        PluginInfo plugin = catalog.Get(kind, spec.Name);
        Dictionary<string, string> given = [];
        foreach (var (key, value) in spec.Options)
        {
            if (!given.TryAdd(Names.Normalize(key), value))
            {
                throw new InputException($"'{spec.Text}' sets '{key}' twice. Keep one.");
            }
        }

        Dictionary<string, OptionValue> options = [];
        Dictionary<string, PluginBuild> regulators = [];
        List<PluginInfo> handedOver = [];
        Fill(plugin, "");
        if (given.Keys.FirstOrDefault() is { } unknown)
        {
            bool ofRegulator = unknown.Contains('.') && handedOver.Count > 0;
            string owner = ofRegulator ? $"{plugin} with {string.Join(" and ", handedOver)}" : $"{plugin}";
            throw new InputException($"{owner} has no option '{unknown}'. {Names.Suggest(unknown, options.Keys)}");
        }

        return new(spec.Text, Build(plugin), regulators, options);

        void Fill(PluginInfo owner, string prefix)
        {
            foreach (OptionInfo option in owner.Options)
            {
                string name = prefix + option.Name;
                options[name] = given.Remove(Names.Normalize(name), out string? text)
                    ? option.Parse(text, $"option '{option.Name}' of {owner}")
                    : option.Default;
                if (option.Kind == OptionKind.Regulator)
                {
                    PluginInfo regulator = catalog.Get(PluginKind.Regulator, options[name].ToString());
                    options[name] = new(regulator.Name);
                    regulators[name] = Build(regulator);
                    handedOver.Add(regulator);
                    Fill(regulator, name + ".");
                }
            }
        }
    }

    private PluginBuild Build(PluginInfo plugin)
    {
        bool shipped = PluginSearch.IsShipped(plugin.Source);
        string source = shipped ? Path.GetRelativePath(AppContext.BaseDirectory, plugin.Source) : plugin.Source;
        return new(plugin.Name, plugin.Version, source, fingerprints.Of(plugin.Source));
    }
}
