using PluginSpectra.Harness.Text;

namespace PluginSpectra.Harness.Plugins.Loading;

/// <summary>Reads what a plugin declares, and refuses what users could not type or set.</summary>
internal static class Declaration
{
    public static PluginInfo Read(IPlugin plugin, string version, string source)
    {
        Require(Names.IsValid(plugin.Name), $"its name '{plugin.Name}' is not allowed: {Names.Rule}.");
        PluginKind kind = plugin is IMethod ? PluginKind.Method : PluginKind.Regulator;
        List<OptionInfo> options = [];
        foreach (OptionInfo option in plugin.Options.Select(OptionInfo.From))
        {
            Require(
                Names.IsValid(option.Name) && !option.Name.Contains('.'),
                $"its option name '{option.Name}' is not allowed: use letters, digits and '-'.");
            Require(
                !options.Exists(earlier => Names.Same(earlier.Name, option.Name)),
                $"it declares the option '{option.Name}' twice. Keep one.");
            Require(
                kind == PluginKind.Method || option.Kind != OptionKind.Regulator,
                $"its option '{option.Name}' names a regulator, which only a method's option may.");
            option.Parse(option.Default.ToString(), $"the default of its option '{option.Name}'");
            options.Add(option);
        }

        return new(plugin.Name.ToLowerInvariant(), kind, Prose.OneLine(plugin.Description), version, source, options);
    }

    private static void Require(bool condition, string message)
    {
        if (!condition)
        {
            throw new PluginFaultException(message);
        }
    }
}
