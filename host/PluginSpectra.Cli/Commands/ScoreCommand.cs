using PluginSpectra.Cli.Options;
using PluginSpectra.Harness.Import;
using PluginSpectra.Harness.Jobs;
using PluginSpectra.Harness.Model;
using PluginSpectra.Harness.Plugins;
using PluginSpectra.Harness.Studies;

namespace PluginSpectra.Cli.Commands;

internal sealed class ScoreCommand : Command
{
    private readonly Argument<string> path =
        new("FILE") { Description = "Columns of ω, ρ = Im G/π and, if you have it, the standard error" };

    private readonly Option<string> scale =
        Flags.One("--scale", "FACTOR", "Multiply the file's values by this, such as 1/pi, 1/2pi or -1");

    private readonly Option<string[]> columns =
        Flags.Many("--columns", "COLUMN", "The columns of ω, ρ and the error, by name or by number from 1");

    public ScoreCommand()
        : base("score", "Score a spectrum computed elsewhere, on its own frequencies")
    {
        Add(path);
        this.AddAll([.. StudyOptions.Case, scale, columns, .. StudyOptions.Yardsticks, StudyOptions.Seed]);
        this.AddAll(OutputOptions.Common);
        this.AddAll(GateOptions.All);
        SetAction(parsed => ToolHost.Run(parsed, (services, cancellation) =>
            services.GetRequiredService<StudyDriver>().Run(parsed, Order(parsed, services), cancellation)));
    }

    private StudyOrder Order(ParseResult parsed, IServiceProvider services)
    {
        StudyOverrides given = StudyOptions.ReadOneCase(parsed);
        double factor = ScaleFactor.Parse(parsed.GetValue(scale) ?? "1");
        string name = parsed.GetRequiredValue(path);
        var file = SpectrumFile.Read(name, parsed.All(columns), Terminal.Note);

        var resolver = services.GetRequiredService<SpecResolver>();
        var (method, outcome) = ImportedSpectrum.From(name, file, factor, resolver.Catalog);
        var grid = GridSpec.Of(file.Omega);
        Study study = StudyBuilder.Comparison($"{method.Label}, scored", [method], given, resolver, grid);
        return new(study) { Imported = [(new Job(study.Cases[0].Oscillator, grid, method, study.Seed), outcome)] };
    }
}
