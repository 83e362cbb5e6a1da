using PluginSpectra.Cli.Options;
using PluginSpectra.Harness.Plugins;
using PluginSpectra.Harness.Studies;
using PluginSpectra.Harness.Studies.Toml;

namespace PluginSpectra.Cli.Commands;

internal sealed class RunCommand : Command
{
    public RunCommand()
        : base("run", "Run a study. Options given here win over the file's")
    {
        string builtIn = string.Join(", ", BuiltInStudies.All);
        var name = new Argument<string>("STUDY") { Description = $"A TOML file, or a built-in study: {builtIn}" };
        var print = Flags.Switch("--print", "Print the study file, to edit a copy of it");
        Add(name);
        this.AddAll([print, .. StudyOptions.All, .. OutputOptions.Common, OutputOptions.DryRun, .. SlurmOptions.All]);
        this.AddAll(GateOptions.All);
        SetAction(parsed => ToolHost.Run(parsed, (services, cancellation) =>
        {
            string file = parsed.GetRequiredValue(name), text = BuiltInStudies.Text(file);
            if (parsed.GetValue(print))
            {
                Console.Out.Write(text);
                return ExitCode.Done;
            }

            StudyOverrides given = StudyOptions.Read(parsed);
            var resolver = services.GetRequiredService<SpecResolver>();
            var (study, slurm) = Interruptible.Run(() => StudyFile.Read(text, file, resolver, given), cancellation);
            var order = new StudyOrder(study) { Text = text, Slurm = slurm };
            return services.GetRequiredService<StudyDriver>().Run(parsed, order, cancellation);
        }));
    }
}
