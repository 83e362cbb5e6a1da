using PluginSpectra.Contracts;
using PluginSpectra.Toolkit.Loops;
using PluginSpectra.Toolkit.Numerics;
using static System.FormattableString;

namespace PluginSpectra.Methods.Frg;

/// <summary>
/// One flow at one resolution, with an adaptive step and a lattice that follows k. As k falls, the time step doubles
/// and the window grows, and neither needs interpolation.
/// </summary>
internal sealed class Flow
{
    private readonly Model model;
    private readonly FlowRange range;
    private readonly Resolution resolution;
    private readonly Workspace workspace;
    private readonly FlowHistory history = new();
    private readonly StepControl control = new();
    private readonly double first, last, longestTimeStep, lowest;
    private RegulatedPropagator loops;
    private DormandPrince stepper;
    private double s;

    // The propagator's highest frequency at this k; at k = 0 it is the lowest.
    private double highest;

    private Flow(Model model, FlowRange range, Resolution resolution, Workspace workspace)
    {
        (this.model, this.range, this.resolution, this.workspace) = (model, range, resolution, workspace);
        double cutoff = range.Cutoff(model, resolution);
        s = first = Math.Asinh(cutoff / model.Frequency);
        last = Math.Asinh(range.End / model.Frequency);

        // A bare start leaves structure at t ~ 1/Λ that no later k removes. It fades as 1/Λ³.
        double finest = range.IsBare ? Math.Max(range.End, Math.Min(cutoff, 60 * model.Frequency) / 2) : range.End;
        double timeStep = longestTimeStep = Math.PI / (resolution.BandFactor * RegulatorProbe.HighestFrequency(model, finest));
        (lowest, highest) = (RegulatorProbe.HighestFrequency(model, 0), RegulatorProbe.HighestFrequency(model, cutoff));
        while (timeStep > AllowedTimeStep)
        {
            timeStep /= 2;
        }

        Couplings start;
        int size = Lattice.SmallestSize;
        do
        {
            (loops, stepper) = workspace.For(size <= Workspace.MostPoints ? size : throw TooMuchWork(), timeStep);
            start = range.IsBare ? Start.Bare(model, cutoff, loops) : Start.Improved(model, cutoff, loops);
            size *= 2;
        }
        while (Truncation > 1);

        stepper.Restart(s, start);
        Record(cutoff);
    }

    private double K => model.Frequency * Math.Sinh(s);

    private Lattice Lattice => loops.Lattice;

    // Loops well above the model's own frequency are weak, and can do with a narrower band.
    private double AllowedTimeStep => Math.Clamp(Math.Pow(highest / lowest, 0.35), 1.3, 2) * Math.PI / (resolution.BandFactor * highest);

    // In units of what is allowed. The window's error oscillates with k, and many short steps can add it up in phase.
    private double Truncation => Math.Max(
        loops.G.Truncation() / (resolution.Truncation(model.Quality) * Math.Clamp(control.MeanStep / 0.2, 0.15, 1)),
        Lattice.Spacing / (resolution.SpacingFactor * Math.Max(model.Mass, K)));

    /// <exception cref="DeclinedException">The flow needs too large a lattice or too many steps.</exception>
    /// <exception cref="FlowDivergedException">The couplings blew up, or the propagator became unstable.</exception>
    public static FlowResult Solve(Model model, FlowRange range, Resolution resolution, Workspace workspace) => new Flow(model, range, resolution, workspace).Run();

    private FlowResult Run()
    {
        while (s > last)
        {
            double next = s - last < 1.1 * control.Step ? last : s - control.Step;
            stepper.Try(s, next);
            double error = SizeOf(stepper.Error) / StepTolerance(s - next), windowError = Truncation;
            bool sound = double.IsFinite(error) && loops.Inverse.IsCausalInverse();
            control.Update(s - next, sound ? error : double.PositiveInfinity);
            if (sound && error <= 1 && windowError <= 3)
            {
                workspace.Advance((s - next) / (first - last));
                s = next;
                stepper.Accept();
                Record(s == last ? range.End : K);
                FollowScale(widen: windowError > 1);
            }
            else if (sound && error <= 30 && windowError > 3)
            {
                Regrid(2 * Lattice.Size, 1);
            }

            if (control.Step < 1e-7 * s && s > last)
            {
                throw Diverged(sound ? "the step fell to zero" : "the propagator became unstable");
            }

            // The present pace overrates what is left, since a flow speeds up towards its end.
            if (workspace.WorkLeft < Lattice.Size * (s - last) / control.MeanStep / 2)
            {
                throw GiveUp();
            }
        }

        var end = stepper.State;
        var propagator = new DressedPropagator(model.Oscillator.Gamma, end.MassSquared, Lattice.TimeStep, end.Sigma, end.SigmaKink);
        return new FlowResult(propagator, history, Lattice.Size);
    }

    // The errors of many short steps add up.
    private double StepTolerance(double step) => 60 * resolution.Error / Math.Max(model.Quality, 6) * Math.Clamp(step / 0.2, 0.01, 1);

    private void FollowScale(bool widen)
    {
        highest = RegulatorProbe.HighestFrequency(model, K);
        bool coarsen = Lattice.TimeStep < longestTimeStep && 2 * Lattice.TimeStep <= AllowedTimeStep;
        if (s > last && (widen || coarsen))
        {
            int stride = coarsen ? 2 : 1;
            Regrid(Math.Max(Lattice.Size * (widen ? 2 : 1) / stride, Lattice.SmallestSize), stride);
        }
    }

    private void Regrid(int size, int stride)
    {
        var state = stepper.State.Resample(size <= Workspace.MostPoints ? size : throw GiveUp(), stride);
        (loops, stepper) = workspace.For(size, stride * Lattice.TimeStep);
        stepper.Restart(s, state);
    }

    private void Record(double k)
    {
        double[] Columns(Couplings couplings) => [couplings.MassSquared, FlowEquations.Lambda(couplings, Lattice), couplings.Mu];
        history.Add(k, Columns(stepper.State), Columns(stepper.Rate));
    }

    // The shift of m² − Σ that an error could cause once the loops still to come have closed it, relative to m².
    // The spectrum barely feels μ, but it is reported, so its own relative error counts too.
    private double SizeOf(Couplings error)
    {
        double variance = model.Variance, response = 1 / Math.Max(model.Mass, model.Oscillator.Gamma);
        double local = Math.Abs(error.MassSquared) + 3 * variance * Math.Abs(error.V);
        double spread = Spans.SumOfMagnitudes(error.Sigma) + variance * Spans.SumOfMagnitudes(error.W) + response * Spans.SumOfMagnitudes(error.U) / 2;
        return (local + Lattice.TimeStep * spread) / (model.Mass * model.Mass) + Math.Abs(error.Mu) / model.TypicalMu;
    }

    private FlowDivergedException Diverged(string how) =>
        new(Invariant($"the flow diverged at k = {K:G4}: {how}; the truncation fails for this case and regulator."), K);

    // A pole that nears the real axis needs an ever longer window. In a double well the flow itself drives one to ω = 0:
    // m² grows, Σ(0) grows faster, and in the end only the regulator keeps 1/G(0) positive.
    private Exception GiveUp()
    {
        if (stepper.State.MassSquared > 0 && -loops.Inverse.Re[0] < RegulatorProbe.MassShift(model, K) / 2)
        {
            return Diverged("m² runs away, and the static response with it");
        }

        return control.MeanStep < 1e-5 ? Diverged("the step fell to zero") : TooMuchWork();
    }

    private DeclinedException TooMuchWork()
    {
        string cure = model.Oscillator.Omega0Squared < 0
            ? "in a double well, raise the temperature or lambda"
            : "bring gamma closer to the oscillator's frequency or alpha-prime closer to 0.25, or raise tolerance";
        return new(Invariant($"at k = {K:G4} the regulated propagator decays too slowly to resolve within the limit on work; {cure}."));
    }
}
