using PluginSpectra.Cli.Options;
using PluginSpectra.Contracts;
using PluginSpectra.Harness.Correlators;
using PluginSpectra.Harness.Jobs;
using PluginSpectra.Harness.Model;
using PluginSpectra.Harness.Plugins;
using PluginSpectra.Harness.Reporting;
using PluginSpectra.Harness.Scoring;
using PluginSpectra.Harness.Scoring.Findings;
using PluginSpectra.Harness.Store;
using PluginSpectra.Harness.Studies;
using PluginSpectra.Harness.Workers;

namespace PluginSpectra.Cli.Commands;

internal sealed class SpectrumCommand : Command
{
    private readonly Option<string> method = Flags.One("--method", "SPEC", "The method, as name[:key=value,...]");

    public SpectrumCommand()
        : base("spectrum", "Print one spectrum, or a correlator, as CSV. It is always computed, and never stored")
    {
        method.Required = true;
        var noCache = new Option<bool>(OutputOptions.NoCache.Name) { Hidden = true };
        this.AddAll([method, .. StudyOptions.Case, .. StudyOptions.Grid, .. QuantityOptions.All]);
        this.AddAll(StudyOptions.Seed, noCache);
        SetAction(parsed => ToolHost.Run(parsed, (services, cancellation) => Run(parsed, services, cancellation)));
    }

    private int Run(ParseResult parsed, IServiceProvider services, CancellationToken cancellation)
    {
        // As its own benchmark, the method still gets every finding that needs no other.
        string spec = parsed.GetRequiredValue(method);
        StudyOverrides given = StudyOptions.ReadOneCase(parsed) with { Benchmarks = [spec], Audit = Audit.None };
        Oscillator oscillator = given.Cases.Cases().Single();
        var (quantity, noise) = (QuantityOptions.ReadQuantity(parsed), QuantityOptions.ReadNoise(parsed));
        Arguments? arguments = ArgumentsOf(quantity, QuantityOptions.ReadArguments(parsed), given);
        var resolver = services.GetRequiredService<SpecResolver>();
        var pool = services.GetRequiredService<WorkerPool>();
        Study On(GridSpec grid) => StudyBuilder.Comparison(spec, [resolver.Resolve(spec)], given, resolver, grid);
        Outcome Solve(GridSpec grid) => Compute(On(grid).Jobs().Single(), pool, cancellation);
        (GridSpec, Outcome) SolveOnce(GridSpec grid) => (grid, Solve(grid));

        var (solvedOn, outcome) = arguments is null
            ? SolveOnce(OddSpectrum.Folded(given.Grid).For(oscillator))
            : IntegrationGrid.Solve(oscillator, Solve);
        Study study = On(solvedOn);
        Job job = study.Jobs().Single();
        if (outcome.Spectrum is null)
        {
            Action<string> say = outcome.Status == JobStatus.Declined ? Terminal.Warning : Terminal.Error;
            say($"{job} {Names.Normalize($"{outcome.Status}")}: {outcome.Reason}");
            return outcome.Status == JobStatus.Declined ? ExitCode.Done : ExitCode.Failed;
        }

        var (grid, data) = arguments is null
            ? AsAsked(quantity, given.Grid, job.Grid, outcome.Spectrum)
            : (GridSpec.Of(arguments.Values), DerivedCorrelator.Of(arguments, job, outcome.Spectrum, cancellation));
        data = noise > 0 ? SeededNoise.Add(data, quantity, noise, job.Seed) : data;
        using Stream output = Console.OpenStandardOutput();
        output.Write(new SpectrumCsv().Of(grid, data, $"{quantity.Argument},{quantity.Column}"));

        // The findings without a method are about the grid, which the integrals check for themselves.
        var findings = Findings(study, outcome, given.Grid, services.GetRequiredService<Assessor>())
            .Where(finding => arguments is null || finding.Method is not null);
        foreach (string doubt in findings.Select(finding => finding.Text).Union(data.Warnings))
        {
            Terminal.Warning($"{job}: {doubt}");
        }

        return ExitCode.Done;
    }

    /// <summary>Null for a spectrum.</summary>
    private static Arguments? ArgumentsOf(Quantity quantity, ArgumentChoice choice, StudyOverrides given)
    {
        if (quantity.IsSpectrum)
        {
            return choice == new ArgumentChoice()
                ? null
                : throw new InputException(
                    "--time-max, --time-step and --points are for a correlator. "
                    + "Choose one with --quantity, or set the frequencies with --omega-max and --omega-step.");
        }

        if (given.Grid.Listed is not null)
        {
            throw new InputException(
                $"listed frequencies are for a spectrum. Choose the points of {quantity} with --points, "
                + "and times with --time-max and --time-step.");
        }

        if (given.Grid != new GridChoice())
        {
            Terminal.Note("The grid's options have no effect on a correlator, which is an integral over all ω.");
        }

        return choice.For(quantity, given.Cases.Cases().Single());
    }

    private static (GridSpec, SpectrumData) AsAsked(
        Quantity quantity, GridChoice choice, GridSpec grid, SpectrumData spectrum)
    {
        spectrum = quantity == Quantity.Rho ? spectrum : OverOmega(grid, spectrum);
        return choice.Listed is { } listed
            ? (GridSpec.Of(listed), OddSpectrum.At(listed, grid, spectrum, quantity))
            : (grid, spectrum);
    }

    // Listed frequencies need not cover the spectrum. Where they do not, its integrals say nothing of the method.
    private static IEnumerable<Finding> Findings(Study study, Outcome outcome, GridChoice choice, Assessor assessor)
    {
        if (choice.Listed is not null && study.Cases[0].Grid.Count < GridChoice.FewestScored)
        {
            return [];
        }

        var stored = new StoredJob(StoredFormat.Version, "", false, 0, "", outcome);
        var findings = assessor.Assess(new(study, 0, _ => stored)).Findings;
        return choice.Listed is not null && findings.Any(finding => finding.Method is null) ? [] : findings;
    }

    private static SpectrumData OverOmega(GridSpec grid, SpectrumData spectrum)
    {
        double[] Divided(double[] values) => [.. values.Zip(grid.Create(), (value, omega) => value / omega)];
        double[]? error = spectrum.Error is null ? null : Divided(spectrum.Error);
        return spectrum with { Rho = Divided(spectrum.Rho), Error = error };
    }

    private static Outcome Compute(Job job, WorkerPool pool, CancellationToken cancellation)
    {
        Outcome? outcome = null;
        ProgressDisplay.Show(observer =>
        {
            using var log = new JobLog();
            observer.RunsAlone(job, log);
            var request = new WorkerRequest { Compute = job, Cores = pool.Limits.Cores };
            outcome = pool.Compute(request, log, cancellation, fraction => observer.Advance(fraction, 1)).Outcome;
            observer.Finished(job, outcome, log.Unshown(), file: null);
        });
        return outcome!;
    }
}
