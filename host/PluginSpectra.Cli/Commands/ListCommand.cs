using PluginSpectra.Harness.Plugins;
using PluginSpectra.Harness.Studies;

namespace PluginSpectra.Cli.Commands;

internal sealed class ListCommand : Command
{
    private const int LongestProblem = 2000;

    public ListCommand()
        : base("list", "Show the methods and regulators, their options, and any plugin that failed to load") =>
        SetAction(parsed => ToolHost.Run(parsed, (services, _) =>
        {
            Print(services.GetRequiredService<PluginCatalog>(), Console.Out);
            return ExitCode.Done;
        }));

    private static void Print(PluginCatalog catalog, TextWriter output)
    {
        foreach (PluginKind kind in Enum.GetValues<PluginKind>())
        {
            output.WriteLine($"{kind}s");
            foreach (PluginInfo plugin in catalog.All(kind))
            {
                Print(plugin, output);
            }

            output.WriteLine();
        }

        output.WriteLine($"Built-in studies: {string.Join(", ", BuiltInStudies.All)}");
        if (catalog.Problems.Count > 0)
        {
            output.WriteLine("\nProblems");
        }

        foreach (PluginProblem problem in catalog.Problems)
        {
            output.WriteLine($"  {Prose.OneLine($"{problem}", LongestProblem)}");
        }
    }

    private static void Print(PluginInfo plugin, TextWriter output)
    {
        output.WriteLine($"  {plugin.Name} {plugin.Version}: {plugin.Description}");
        foreach (OptionInfo option in plugin.Options)
        {
            string setting = Prose.OneLine($"{option.Name}={option.Default}");
            output.WriteLine($"      {setting,-24} {option.Help} ({Prose.OneLine(option.Range())})");
        }
    }
}
