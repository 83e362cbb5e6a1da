using PluginSpectra.Cli.Options;
using PluginSpectra.Harness.Import;
using PluginSpectra.Harness.Jobs;
using PluginSpectra.Harness.Model;
using PluginSpectra.Harness.Plugins;
using PluginSpectra.Harness.Studies;

namespace PluginSpectra.Cli.Commands;

internal sealed class ScoreCommand : Command
{
    private readonly Argument<string[]> paths = new("FILE")
    {
        Description = "Columns of ω and ρ = Im G/π, or of t and C(t), and any standard error. - is standard input",
        Arity = ArgumentArity.OneOrMore,
    };

    private readonly Option<string[]> methods =
        Flags.Many("--method", "SPEC", "Methods to run on the files' frequencies, and to rank beside them");

    private readonly Option<string> scale =
        Flags.One("--scale", "FACTOR", "Multiply the files' values by this, such as 1/pi, 1/2pi or -1");

    private readonly Option<string> quantity = Flags.One(
        "--quantity", "NAME", $"What the files hold: {string.Join(", ", Quantity.Invertible)} [default: rho]");

    private readonly Option<string[]> columns = Flags.Many(
        "--columns", "COLUMN", "The columns of ω, ρ and the error, by name or by number from 1; im:2 takes Im");

    private readonly Option<string[]> lines =
        Flags.Many("--lines", "LINE", "Read only the rows from this line on, or between these two");

    private readonly Option<string[]> where =
        Flags.Many("--where", "COLUMN=VALUE", "Read only the rows of a long table that have this value");

    public ScoreCommand()
        : base("score", "Score spectra or correlators computed elsewhere")
    {
        Add(paths);
        this.AddAll([.. StudyOptions.Case, methods, scale, quantity, columns, lines, where]);
        this.AddAll([.. StudyOptions.Grid, .. StudyOptions.Yardsticks, StudyOptions.Seed]);
        this.AddAll(OutputOptions.Common);
        this.AddAll(GateOptions.All);
        SetAction(parsed => ToolHost.Run(parsed, (services, cancellation) =>
        {
            StudyOrder order = Order(parsed, services, cancellation);
            return services.GetRequiredService<StudyDriver>().Run(parsed, order, cancellation);
        }));
    }

    private StudyOrder Order(ParseResult parsed, IServiceProvider services, CancellationToken cancellation)
    {
        StudyOverrides given = StudyOptions.ReadOneCase(parsed);
        double factor = ScaleFactor.Parse(parsed.GetValue(scale) ?? "1");
        var reading = new ReadingOrder
        {
            Columns = parsed.All(columns),
            Lines = parsed.All(lines) is [_, ..] ends ? ReadingOrder.ParseLines(ends) : null,
            Where = Array.ConvertAll(parsed.All(where), ReadingOrder.ParseWhere),
            Quantity = parsed.GetValue(quantity) is { } text ? ReadingOrder.ParseQuantity(text) : null,
        };

        if (reading.Quantity?.Kind is null && given.Grid != new GridChoice())
        {
            throw new InputException(
                "a spectrum is scored on its own frequencies. "
                + "Leave out the grid's options, which are for correlators.");
        }

        var resolver = services.GetRequiredService<SpecResolver>();
        PluginSetting[] beside = Array.ConvertAll(parsed.All(methods), spec => resolver.Resolve(spec));
        StudyOrder Read()
        {
            var files = new ScoredFiles(given, resolver, Terminal.Note);
            files.Read(parsed.GetRequiredValue(paths), reading, factor);
            var (study, imported) = files.Beside(beside);
            return new(study) { Imported = imported };
        }

        return Interruptible.Run(Read, cancellation);
    }
}
