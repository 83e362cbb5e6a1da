using PluginSpectra.Toolkit.Loops;
using static PluginSpectra.Toolkit.Numerics.Spans;

namespace PluginSpectra.Methods.Frg;

/// <summary>What a resolution allows a flow: its time step, its window, and the error of a step in k.</summary>
/// <remarks>The constants are empirical. They set only the cost, since the refinement measures the error.</remarks>
internal sealed class FlowTolerances(Model model, Resolution resolution)
{
    // Loops well above the model's own frequency are weak, and can do with a band narrower by this relief.
    private const double ReliefExponent = 0.35, LeastRelief = 1.3, MostRelief = 2;

    // The errors of many short steps add up, so below a full step the allowances shrink, down to these shares.
    private const double FullStep = 0.2, LeastStepShare = 0.01, LeastWindowShare = 0.15;

    // A full step may make this many times the target error, over the quality of the peak.
    private const double StepAllowance = 60, LeastQuality = 6;

    private readonly Bandwidth bandwidth = new(model);

    /// <summary>The time step whose band holds the propagator at k in full.</summary>
    public double NyquistStep(double k) => Math.PI / (resolution.BandFactor * bandwidth.HighestFrequency(k));

    /// <summary>The longest time step that the loops at k allow.</summary>
    public double TimeStep(double k)
    {
        double highest = bandwidth.HighestFrequency(k), lowest = bandwidth.HighestFrequency(0);
        double relief = Math.Clamp(Math.Pow(highest / lowest, ReliefExponent), LeastRelief, MostRelief);
        return relief * Math.PI / (resolution.BandFactor * highest);
    }

    /// <summary>How far the window is too short, in units of what is allowed.</summary>
    public double WindowError(RegulatedPropagator loops, double k, double meanStep)
    {
        // The truncation's error oscillates with k, and many short steps can add it up in phase.
        double share = Math.Clamp(meanStep / FullStep, LeastWindowShare, 1);
        double truncation = loops.G.Truncation() / (resolution.Truncation(model.Quality) * share);
        double spacing = loops.Lattice.Spacing / (resolution.SpacingFactor * Math.Max(model.Mass, k));
        return Math.Max(truncation, spacing);
    }

    /// <summary>The error of a step, in units of what is allowed.</summary>
    public double StepError(Couplings error, double timeStep, double step)
    {
        double share = Math.Clamp(step / FullStep, LeastStepShare, 1);
        double allowed = StepAllowance * resolution.Error / Math.Max(model.Quality, LeastQuality) * share;
        return SizeOf(error, timeStep) / allowed;
    }

    // The shift of m² − Σ that an error could cause once the loops still to come have closed it, relative to m².
    // The spectrum barely feels μ, but it is reported, so its own relative error counts too.
    private double SizeOf(Couplings error, double timeStep)
    {
        double variance = model.Variance, response = 1 / Math.Max(model.Mass, model.Oscillator.Gamma);
        double local = Math.Abs(error.MassSquared) + 3 * variance * Math.Abs(error.V);
        double fromW = variance * SumOfMagnitudes(error.W);
        double fromU = response * SumOfMagnitudes(error.U) / 2;
        double nonlocal = timeStep * (SumOfMagnitudes(error.Sigma) + fromW + fromU);
        return (local + nonlocal) / (model.Mass * model.Mass) + Math.Abs(error.Mu) / model.TypicalMu;
    }
}
