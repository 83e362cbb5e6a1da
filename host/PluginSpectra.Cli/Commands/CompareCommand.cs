using PluginSpectra.Cli.Options;
using PluginSpectra.Harness.Plugins;
using PluginSpectra.Harness.Studies;

namespace PluginSpectra.Cli.Commands;

internal sealed class CompareCommand : Command
{
    private readonly Option<string[]> methods = Flags.Many(
        "--method",
        "SPEC",
        $"The methods, each as name[:key=value,...] [default: {string.Join(' ', StudyBuilder.DefaultMethods)}]");

    public CompareCommand()
        : base("compare", "Run methods on every case, score them, print the ranking and write a report")
    {
        this.AddAll([methods, .. StudyOptions.All, .. OutputOptions.Common, OutputOptions.DryRun, .. SlurmOptions.All]);
        this.AddAll(GateOptions.All);
        SetAction(parsed => ToolHost.Run(parsed, (services, cancellation) =>
        {
            StudyOverrides given = StudyOptions.Read(parsed);
            var resolver = services.GetRequiredService<SpecResolver>();
            IEnumerable<string> specs = parsed.All(methods) is [_, ..] chosen ? chosen : StudyBuilder.DefaultMethods;
            var settings = specs.Select(spec => resolver.Resolve(spec));
            Study study = StudyBuilder.Comparison("Real-time methods, compared", settings, given, resolver);
            return services.GetRequiredService<StudyDriver>().Run(parsed, new(study), cancellation);
        }));
    }
}
