using PluginSpectra.Cli.Options;
using PluginSpectra.Harness.Plugins;
using PluginSpectra.Harness.Regulators;
using PluginSpectra.Harness.Reporting;
using PluginSpectra.Harness.Reporting.Documents;
using PluginSpectra.Harness.Reporting.Figures;
using PluginSpectra.Harness.Store;
using PluginSpectra.Harness.Workers;

namespace PluginSpectra.Cli.Commands;

internal sealed class PolesCommand : Command
{
    private const int RowsShown = 10;

    private readonly Option<string[]> regulators = Flags.Many(
        "--regulator", "SPEC", "The regulators, such as drude:alpha-prime=-0.5 [default: every installed one]");

    private readonly Option<string> gamma = Flags.One("--gamma", "X", "The damping γ [default: 0.06]");

    private readonly Option<string> omega0Squared = Flags.One(
        "--omega0-squared", "X", "ω₀², which must be positive [default: 1]");

    private readonly Option<string> kMax = Flags.One(
        "--k-max", "X", "The highest k that is shown; the verdict looks much further [default: 5 ω₀]");

    private readonly Option<string> output = Flags.One(
        "--out", "DIR", "Also write poles.csv and poles.svg into this folder");

    public PolesCommand()
        : base("poles", "Follow the regulated propagator's poles along k, and say whether they stay causal")
    {
        this.AddAll(regulators, gamma, omega0Squared, kMax, output);
        SetAction(parsed => ToolHost.Run(parsed, (services, cancellation) => Run(parsed, services, cancellation)));
    }

    private int Run(ParseResult parsed, IServiceProvider services, CancellationToken cancellation)
    {
        ProfileRequest[] requests = Requests(parsed, services.GetRequiredService<SpecResolver>());
        var pool = services.GetRequiredService<WorkerPool>();
        List<LabelledProfile> profiles = [];
        foreach (ProfileRequest request in requests)
        {
            using var log = new JobLog();
            log.Follow(line => Terminal.Note($"{request.Regulator.Label}: {line}"));
            WorkerReply reply = pool.Ask(new() { Profile = request }, cancellation, log);
            if (reply.Profile is null)
            {
                Terminal.Error($"{request.Regulator.Label} failed: {reply.Fault}");
                continue;
            }

            profiles.Add(new(request.Regulator.Label, request, reply.Profile));
        }

        Terminal.Results(profiles.SelectMany(Describe));
        if (parsed.GetValue(output) is { } folder)
        {
            string table = Csv.Table(["regulator", "pole", "k", "re_omega", "im_omega"], profiles.SelectMany(Rows));
            AtomicFile.Write(Path.Combine(folder, "poles.csv"), table);
            AtomicFile.Write(Path.Combine(folder, "poles.svg"), ProfileFigures.Poles(profiles).ToSvg());
        }

        return profiles.Count == requests.Length ? ExitCode.Done : ExitCode.Failed;
    }

    private ProfileRequest[] Requests(ParseResult parsed, SpecResolver resolver)
    {
        string[] specs = parsed.All(regulators);
        if (specs.Length == 0)
        {
            specs = [.. resolver.Catalog.All(PluginKind.Regulator).Select(regulator => regulator.Name)];
        }

        return Array.ConvertAll(specs, spec => ProfileRequest.For(
            resolver.Resolve(spec, PluginKind.Regulator),
            parsed.Positive(gamma),
            parsed.Positive(omega0Squared),
            parsed.Positive(kMax)));
    }

    private static IEnumerable<(int Pole, double K, double Re, double Im)> Points(LabelledProfile entry) =>
        from track in entry.Profile.Poles.Index()
        from i in Enumerable.Range(0, track.Item.K.Length)
        select (track.Index + 1, track.Item.K[i], track.Item.Re[i], track.Item.Im[i]);

    private static IEnumerable<object?[]> Rows(LabelledProfile entry) =>
        Points(entry).Select(point => new object?[] { entry.Label, (double)point.Pole, point.K, point.Re, point.Im });

    private static IEnumerable<Block> Describe(LabelledProfile entry)
    {
        const string RealAxisOnly = "Its poles cannot be followed, since it is known only on the real axis. "
            + "The verdict comes from the winding number there.";
        var rows = from point in Points(entry)
                   where IsShown(point.K / entry.Request.KMax)
                   group $"{ComplexText(point.Re, point.Im),-24}" by point.K into poles
                   orderby poles.Key
                   select new Cell[] { Numbers.Brief(poles.Key, 6), string.Concat(poles) };
        return Grid.Of(["k", "poles"], rows)
            .DefaultIfEmpty(new Paragraph(RealAxisOnly))
            .Prepend(new Heading(2, entry.Verdict()));
    }

    // Whole multiples of 1/RowsShown, up to rounding.
    private static bool IsShown(double share) => Math.Abs(Math.IEEERemainder(share * RowsShown, 1)) < 1e-6;

    private static string ComplexText(double re, double im) =>
        $"{Numbers.Brief(re, 5)} {(im < 0 ? '-' : '+')} {Numbers.Brief(Math.Abs(im), 5)}i";
}
