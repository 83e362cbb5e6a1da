using PluginSpectra.Cli.Options;
using PluginSpectra.Harness.Import;
using PluginSpectra.Harness.Jobs;
using PluginSpectra.Harness.Model;
using PluginSpectra.Harness.Plugins;
using PluginSpectra.Harness.Studies;

namespace PluginSpectra.Cli.Commands;

internal sealed class ScoreCommand : Command
{
    public ScoreCommand()
        : base("score", "Score a spectrum computed elsewhere, on its own frequencies")
    {
        var path = new Argument<string>("FILE") { Description = "Columns of ω, ρ = Im G/π and, if you have it, the standard error" };
        var scale = Flags.One("--scale", "FACTOR", "Multiply the file's values by this, such as 1/pi, 1/2pi or -1");
        var columns = Flags.Many("--columns", "COLUMN", "The columns of ω, ρ and the error, by name or by number from 1");
        Add(path);
        this.AddAll([.. StudyOptions.Case, scale, columns, StudyOptions.Benchmark, StudyOptions.Seed, OutputOptions.Out, OutputOptions.NoCache]);
        SetAction(parsed => ToolHost.Run(parsed, (services, cancellation) =>
        {
            StudyOverrides given = StudyOptions.ReadOneCase(parsed);
            double factor = ScaleFactor.Parse(parsed.GetValue(scale) ?? "1");
            string name = parsed.GetRequiredValue(path);
            var file = SpectrumFile.Read(name, parsed.All(columns), Terminal.Note);
            var catalog = services.GetRequiredService<PluginCatalog>();
            var (method, outcome) = ImportedSpectrum.From(name, file, factor, catalog);
            Study study = StudyBuilder.Comparison($"{method.Label}, scored", [method], given, services.GetRequiredService<SpecResolver>(), GridSpec.Of(file.Omega));
            return services.GetRequiredService<StudyDriver>().Run(parsed, study, cancellation, given: (study.Job(study.Cases[0], study.Cases[0].Methods[0]), outcome));
        }));
    }
}
