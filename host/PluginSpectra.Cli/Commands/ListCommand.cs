using PluginSpectra.Harness.Plugins;
using PluginSpectra.Harness.Studies;

namespace PluginSpectra.Cli.Commands;

internal sealed class ListCommand : Command
{
    public ListCommand()
        : base("list", "Show the methods and regulators, their options, and any plugin that failed to load") =>
        SetAction(parsed => ToolHost.Run(parsed, (services, _) =>
        {
            var catalog = services.GetRequiredService<PluginCatalog>();
            string[] lines =
            [
                .. Enum.GetValues<PluginKind>().SelectMany(kind => catalog.All(kind).SelectMany(Describe).Prepend($"{kind}s").Append("")),
                $"Built-in studies: {string.Join(", ", BuiltInStudies.All)}",
                .. catalog.Problems.Count == 0 ? [] : catalog.Problems.Select(problem => $"  {Prose.OneLine($"{problem}", 2000)}").Prepend("\nProblems"),
            ];
            Console.Out.WriteLine(string.Join('\n', lines));
            return ExitCode.Done;
        }));

    private static IEnumerable<string> Describe(PluginInfo plugin) => plugin.Options
        .Select(option => $"      {Prose.OneLine($"{option.Name}={option.Default}"),-24} {option.Help} ({Prose.OneLine(option.Range())})")
        .Prepend($"  {plugin.Name} {plugin.Version}: {plugin.Description}");
}
