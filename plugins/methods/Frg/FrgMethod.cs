using PluginSpectra.Contracts;
using PluginSpectra.Toolkit;
using PluginSpectra.Toolkit.Loops;
using static System.FormattableString;

namespace PluginSpectra.Methods.Frg;

/// <summary>The real-time functional renormalization group on the Keldysh contour, truncated at order Q = 6.</summary>
public sealed class FrgMethod : IMethod
{
    public string Name => "frg";

    public string Description =>
        "real-time functional renormalization group, with flowing two-, four- and six-point functions";

    public IReadOnlyList<OptionDefinition> Options { get; } =
    [
        OptionDefinition.Regulator("regulator", "hb-cs", "the regulator plugin"),
        OptionDefinition.Choice("statistics", ["quantum", "classical"], "the quantum flow, or its classical limit"),
        OptionDefinition.Choice(
            "start",
            ["improved", "bare"],
            "the regulated loop expansion, which stands for an infinite cutoff, or the bare action as in the paper"),
        OptionDefinition.Number(
            "cutoff",
            null,
            "the scale Λ at which the flow starts; auto is high enough not to matter, or about 20ω₀ for a bare start")
            with { Above = 0 },
        OptionDefinition.Number(
            "k-ir", null, "the scale at which the flow ends; auto is 0, or about 0.01ω₀ for a bare start")
            with { Minimum = 0 },
        LatticeRefinement.Tolerance(5e-4),
    ];

    public Spectrum Compute(SpectrumRequest request)
    {
        var (oscillator, options) = (request.Oscillator, request.Options);
        bool classical = options.Choice("statistics") == "classical";
        var statistics = new Statistics(oscillator.Temperature, classical);
        var model = new Model(oscillator, statistics, options.Regulator("regulator"));
        if (model.IsFree && oscillator.Omega0Squared <= 0)
        {
            throw new DeclinedException(
                "at T = 0 the classical limit has no fluctuations to make x = 0 stable; "
                + "raise the temperature, or use statistics=quantum.");
        }

        double tolerance = options.Number(LatticeRefinement.ToleranceName);
        bool bare = options.Choice("start") == "bare";
        var range = FlowRange.Choose(model, bare, options.NumberOrAuto("cutoff"), options.NumberOrAuto("k-ir"));
        RegulatorGuard.RequireSound(model, request.Cancellation);
        double cutoff = range.Cutoff(model, new Resolution(tolerance));
        RegulatorGuard.RequireSoundUpTo(cutoff, model, request.Cancellation);
        if (model.IsFree)
        {
            return Free(model, cutoff, range.End, request.Grid);
        }

        if (model.Quality > WorkLimit.HighestQuality)
        {
            throw new DeclinedException(
                Invariant($"the main peak is about {model.Quality:G2} times narrower than its frequency, ")
                + Invariant($"and the flow resolves at most {WorkLimit.HighestQuality}; ")
                + "raise gamma or the temperature.");
        }

        using var workspace = new Workspace(model, request);
        (FlowResult Solution, double Error) Converge(FlowRange flowRange)
        {
            try
            {
                FlowResult Solve(Resolution resolution) => Flow.Solve(model, flowRange, resolution, workspace);
                return LatticeRefinement.Converge(tolerance, Solve, flow => flow.Propagator);
            }
            catch (FlowDivergedException divergence) when (oscillator.Omega0Squared < 0)
            {
                throw new DeclinedException(
                    "this double well is too deep for a flow that expands about x = 0, "
                    + Invariant($"which diverges at k = {divergence.Scale:G4}; raise the temperature, or use 'heom'."));
            }
        }

        var (solution, error) = Converge(range);
        List<string> warnings = [.. Caveats.OfTruncation(oscillator), .. LatticeRefinement.Warnings(error, tolerance)];
        if (range != FlowRange.Whole)
        {
            warnings.AddRange(Caveats.OfRange(range, solution, () => Converge(FlowRange.Whole).Solution, tolerance));
        }

        request.Progress?.Report(1);
        var rho = solution.Propagator.Rho(request.Grid);
        return Result(rho, model, solution.History, [.. warnings], solution.Points, error);
    }

    private static Spectrum Free(Model model, double cutoff, double end, FrequencyGrid grid)
    {
        var oscillator = model.Oscillator;

        // The classical loops all carry a factor T.
        var history = new FlowHistory();
        history.Add(cutoff, [oscillator.Omega0Squared, oscillator.Lambda, 0], [0, 0, 0]);
        history.Add(end, [oscillator.Omega0Squared, oscillator.Lambda, 0], [0, 0, 0]);
        double[] rho = [.. grid.Select(omega => BreitWigner.Rho(omega, oscillator.Omega0Squared, oscillator.Gamma))];
        return Result(rho, model, history, [], 0, 0);
    }

    private static Spectrum Result(
        double[] rho, Model model, FlowHistory history, string[] warnings, int points, double error)
    {
        var diagnostics = history.EndPoint();
        diagnostics["cutoff"] = history.Cutoff;
        diagnostics["k-ir"] = history.End;
        diagnostics["steps"] = history.Steps;
        diagnostics["points"] = points;
        diagnostics["error-estimate"] = error;
        return new(rho) { Warnings = warnings, Tables = [history.ToTable(model.Mass)], Diagnostics = diagnostics };
    }
}
