using PluginSpectra.Contracts;
using PluginSpectra.Toolkit.Loops;

namespace PluginSpectra.Methods.Frg;

/// <summary>The buffers that the flows of one job share, and their work and progress.</summary>
internal sealed class Workspace(Model model, SpectrumRequest request)
{
    // The share of the remaining progress that one flow takes. It only moves the bar.
    private const double ProgressPerFlow = 0.7;

    private readonly Dictionary<int, (RegulatedPropagator Loops, DormandPrince)> kept = [];
    private double progress;

    public WorkLimit Limit { get; } = new();

    public (RegulatedPropagator Loops, DormandPrince Stepper) For(int size, double timeStep)
    {
        if (kept.TryGetValue(size, out var buffers))
        {
            buffers.Loops.Lattice = buffers.Loops.Lattice.WithTimeStep(timeStep);
            return buffers;
        }

        var loops = new RegulatedPropagator(model, new Lattice(size, timeStep, model.Statistics));
        var stepper = new DormandPrince(size, model.Frequency, (k, couplings, rate) =>
        {
            request.Cancellation.ThrowIfCancellationRequested();
            Limit.CountEvaluation(size);
            loops.Update(k, couplings);
            FlowEquations.Rates(couplings, loops, model.Statistics, rate);
        });
        return kept[size] = (loops, stepper);
    }

    /// <summary>
    /// Moves the progress on for a fraction of one flow. How many flows a job needs is not known beforehand.
    /// </summary>
    public void Advance(double fraction)
    {
        progress += (1 - progress) * fraction * ProgressPerFlow;
        request.Progress?.Report(progress);
    }
}
