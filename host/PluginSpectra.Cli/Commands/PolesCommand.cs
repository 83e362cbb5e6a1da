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

    public PolesCommand()
        : base("poles", "Follow the regulated propagator's poles along k, and say whether they stay causal")
    {
        var regulators = Flags.Many("--regulator", "SPEC", "The regulators, such as drude:alpha-prime=-0.5 [default: every installed one]");
        var gamma = Flags.One("--gamma", "X", "The damping γ [default: 0.06]");
        var omega0Squared = Flags.One("--omega0-squared", "X", "ω₀², which must be positive [default: 1]");
        var kMax = Flags.One("--k-max", "X", "The highest k that is shown; the verdict looks much further [default: 5 ω₀]");
        var output = Flags.One("--out", "DIR", "Also write poles.csv and poles.svg into this folder");
        this.AddAll(regulators, gamma, omega0Squared, kMax, output);
        SetAction(parsed => ToolHost.Run(parsed, (services, cancellation) =>
        {
            var resolver = services.GetRequiredService<SpecResolver>();
            var specs = parsed.All(regulators) is [_, ..] chosen ? chosen : resolver.Catalog.All(PluginKind.Regulator).Select(regulator => regulator.Name);
            ProfileRequest[] requests =
                [.. specs.Select(spec => ProfileRequest.For(resolver.Resolve(spec, PluginKind.Regulator), parsed.Positive(gamma), parsed.Positive(omega0Squared), parsed.Positive(kMax)))];
            List<LabelledProfile> profiles = [];
            foreach (ProfileRequest request in requests)
            {
                WorkerReply reply = services.GetRequiredService<WorkerPool>().Ask(new() { Profile = request }, cancellation);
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
                AtomicFile.Write(Path.Combine(folder, "poles.csv"), Csv.Table(["regulator", "pole", "k", "re_omega", "im_omega"], profiles.SelectMany(Rows)));
                AtomicFile.Write(Path.Combine(folder, "poles.svg"), ProfileFigures.Poles(profiles));
            }

            return profiles.Count == requests.Length ? ExitCode.Done : ExitCode.Failed;
        }));
    }

    private static IEnumerable<object?[]> Rows(LabelledProfile entry) =>
        entry.Profile.Poles.SelectMany((track, pole) => track.K.Select((k, i) => new object?[] { entry.Label, pole + 1.0, k, track.Re[i], track.Im[i] }));

    private static IEnumerable<Block> Describe(LabelledProfile entry)
    {
        var rows = from track in entry.Profile.Poles
                   from i in Enumerable.Range(0, track.K.Length)
                   where Math.Abs(Math.IEEERemainder(track.K[i] / entry.Request.KMax * RowsShown, 1)) < 1e-6
                   group $"{Numbers.Brief(track.Re[i], 5)} {(track.Im[i] < 0 ? '-' : '+')} {Numbers.Brief(Math.Abs(track.Im[i]), 5)}i" by track.K[i] into poles
                   orderby poles.Key
                   select new Cell[] { Numbers.Brief(poles.Key, 6), string.Concat(poles.Select(pole => $"{pole,-24}")) };
        return Grid.Of(["k", "poles"], rows)
            .DefaultIfEmpty(new Paragraph("Its poles cannot be followed, since it is known only on the real axis. The verdict comes from the winding number there."))
            .Prepend(new Heading(2, entry.Verdict()));
    }
}
