using PluginSpectra.Contracts;
using PluginSpectra.Contracts.RegulatorConditions;
using PluginSpectra.Toolkit.Loops;
using static System.FormattableString;

namespace PluginSpectra.Methods.Frg;

/// <summary>
/// One flow at one resolution, with an adaptive step and a lattice that follows k. As k falls, the time step doubles
/// and the window grows, and neither needs interpolation.
/// </summary>
internal sealed class Flow : IFlowRates
{
    // A step is judged in units of what is allowed. The limits are empirical: a window error above the first rejects
    // the step, and the window then grows unless the step's own error is above the second.
    private const double MostWindowError = 3, MostErrorToWiden = 30;

    // A last step may be this much longer, which saves a tiny one after it. A round margin.
    private const double LastStepStretch = 1.1;

    // Round limits: a step below this share of s has stalled, and so has a mean step below the second.
    private const double StalledStep = 1e-7, StalledMeanStep = 1e-5;

    private readonly Model model;
    private readonly FlowRange range;
    private readonly FlowTolerances tolerances;
    private readonly Workspace workspace;
    private readonly FlowHistory history = new();
    private readonly StepControl control = new();
    private readonly double first, last, longestTimeStep;
    private RegulatedPropagator loops;
    private DormandPrince stepper;
    private double s;

    private Flow(Model model, FlowRange range, Resolution resolution, Workspace workspace)
    {
        (this.model, this.range, this.workspace) = (model, range, workspace);
        workspace.Limit.BeginFlow(resolution.Stage);
        tolerances = new FlowTolerances(model, resolution);
        double cutoff = range.Cutoff(model, resolution);
        s = first = Math.Asinh(cutoff / model.Frequency);
        last = Math.Asinh(range.End / model.Frequency);

        double timeStep = longestTimeStep = tolerances.NyquistStep(range.FinestScale(model, cutoff));
        double allowed = tolerances.TimeStep(cutoff);
        while (timeStep > allowed)
        {
            timeStep /= 2;
        }

        Couplings start;
        int size = Lattice.SmallestSize;
        do
        {
            (loops, stepper) = workspace.For(size <= MostPoints ? size : throw TooMuchWork(), timeStep);
            start = range.IsBare ? Start.Bare(model, cutoff, loops) : Start.Improved(model, cutoff, loops);
            size *= 2;
        }
        while (WindowError > 1);

        stepper.Restart(this, s, start);
        Record(cutoff);
    }

    public double Unit => model.Frequency;

    private double K => model.Frequency * Math.Sinh(s);

    private int MostPoints => workspace.Limit.MostPoints;

    private Lattice Lattice => loops.Lattice;

    private double WindowError => tolerances.WindowError(loops, K, control.MeanStep);

    /// <exception cref="DeclinedException">The flow needs too large a lattice or too many steps.</exception>
    /// <exception cref="FlowDivergedException">The couplings blew up, or the propagator became unstable.</exception>
    public static FlowResult Solve(Model model, FlowRange range, Resolution resolution, Workspace workspace) =>
        new Flow(model, range, resolution, workspace).Run();

    public void Rates(double k, Couplings couplings, Couplings rate)
    {
        workspace.CountEvaluation(couplings.Size);
        loops.Update(k, couplings);
        FlowEquations.Rates(couplings, loops, model.Statistics, rate);
    }

    private FlowResult Run()
    {
        while (s > last)
        {
            bool sound = TryStep();
            if (control.Step < StalledStep * s && s > last)
            {
                throw Diverged(sound ? "the step fell to zero" : "the propagator became unstable");
            }

            if (s > last && workspace.Limit.Forbids((s - last) / control.MeanStep, Lattice.Size))
            {
                throw GiveUp();
            }
        }

        var end = stepper.State;
        double gamma = model.Oscillator.Gamma;
        var propagator = new DressedPropagator(gamma, end.MassSquared, Lattice.TimeStep, end.Sigma, end.SigmaKink);
        return new FlowResult(propagator, history, Lattice.Size);
    }

    /// <summary>Takes one step if its errors allow. False if it ended in an unstable or infinite state.</summary>
    private bool TryStep()
    {
        double next = s - last < LastStepStretch * control.Step ? last : s - control.Step;
        double step = s - next;
        stepper.Try(this, s, next);

        double error = tolerances.StepError(stepper.Error, Lattice.TimeStep, step);
        double windowError = WindowError;
        bool sound = double.IsFinite(error) && loops.Inverse.IsCausalInverse();
        control.Update(step, sound ? error : double.PositiveInfinity);
        if (sound && error <= 1 && windowError <= MostWindowError)
        {
            workspace.Advance(step / (first - last));
            s = next;
            stepper.Accept();
            Record(s == last ? range.End : K);
            FollowScale(widen: windowError > 1);
        }
        else if (sound && error <= MostErrorToWiden && windowError > MostWindowError)
        {
            Regrid(2 * Lattice.Size, 1);
        }

        return sound;
    }

    private void FollowScale(bool widen)
    {
        bool coarsen = Lattice.TimeStep < longestTimeStep && 2 * Lattice.TimeStep <= tolerances.TimeStep(K);
        if (s > last && (widen || coarsen))
        {
            int stride = coarsen ? 2 : 1;
            Regrid(Math.Max(Lattice.Size * (widen ? 2 : 1) / stride, Lattice.SmallestSize), stride);
        }
    }

    private void Regrid(int size, int stride)
    {
        var state = stepper.State.Resample(size <= MostPoints ? size : throw GiveUp(), stride);
        (loops, stepper) = workspace.For(size, stride * Lattice.TimeStep);
        stepper.Restart(this, s, state);
    }

    private void Record(double k)
    {
        double[] Columns(Couplings couplings) =>
            [couplings.MassSquared, FlowEquations.Lambda(couplings, Lattice), couplings.Mu];
        history.Add(k, Columns(stepper.State), Columns(stepper.Rate));
    }

    private FlowDivergedException Diverged(string how) =>
        new(Invariant($"the flow diverged at k = {K:G4}: {how}; the truncation fails for this case and regulator."), K);

    // A pole that nears the real axis needs an ever longer window. In a double well the flow itself drives one to
    // ω = 0: m² grows, Σ(0) grows faster, and in the end only the regulator keeps 1/G(0) positive.
    private Exception GiveUp()
    {
        // The loops may be those of a rejected step.
        loops.Update(K, stepper.State);
        if (stepper.State.MassSquared > 0 && -loops.Inverse.Re[0] < model.Regulator.MassShift(K) / 2)
        {
            return Diverged("m² runs away, and the static response with it");
        }

        return control.MeanStep < StalledMeanStep ? Diverged("the step fell to zero") : TooMuchWork();
    }

    private DeclinedException TooMuchWork()
    {
        string cure = model.Oscillator.Omega0Squared < 0
            ? "in a double well, raise the temperature or lambda"
            : "bring gamma closer to the oscillator's frequency or alpha-prime closer to 0.25, or raise tolerance";
        string cause = "the regulated propagator decays too slowly to resolve within the limit on work";
        return new(Invariant($"at k = {K:G4} {cause}; {cure}."));
    }
}
