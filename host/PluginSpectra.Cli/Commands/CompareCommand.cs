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

    private readonly Option<string[]> scan = Flags.Many(
        "--scan", "KEY VALUE", "Run every method that has the option KEY at each value. Several give their product");

    public CompareCommand()
        : base("compare", "Run methods on every case, score them, print the ranking and write a report")
    {
        this.AddAll(methods, scan);
        this.AddAll([.. StudyOptions.All, .. OutputOptions.Common, OutputOptions.DryRun, .. SlurmOptions.All]);
        this.AddAll(GateOptions.All);
        SetAction(parsed => ToolHost.Run(parsed, (services, cancellation) =>
        {
            StudyOverrides given = StudyOptions.Read(parsed);
            var resolver = services.GetRequiredService<SpecResolver>();
            IEnumerable<string> specs = parsed.All(methods) is [_, ..] chosen ? chosen : StudyBuilder.DefaultMethods;
            var settings = OptionScan.Expand(specs, [.. parsed.Uses(scan).Select(Scan)], resolver);
            Study study = StudyBuilder.Comparison("Real-time methods, compared", settings, given, resolver);
            return services.GetRequiredService<StudyDriver>().Run(parsed, new(study), cancellation);
        }));
    }

    private static OptionScan Scan(string[] words) => words is [var key, _, ..]
        ? new(key, words[1..])
        : throw new InputException("--scan needs an option and its values, such as '--scan tolerance 0.1 0.01'.");
}
