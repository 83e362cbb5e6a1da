using PluginSpectra.Contracts;
using PluginSpectra.Toolkit.Loops;

namespace PluginSpectra.Methods.Frg;

/// <summary>
/// The buffers that the flows of one job share, and the count of their work, which stands in for a clock.
/// </summary>
internal sealed class Workspace(Model model, SpectrumRequest request)
{
    /// <summary>A round limit on memory.</summary>
    public const int MostPoints = 1 << 16;

    /// <summary>The sharpest main peak that fits on <see cref="MostPoints"/>.</summary>
    public const double HighestQuality = 500;

    // In lattice points times evaluations of the rates: a round limit, and an estimate of an evaluation's fixed cost.
    private const double MostWork = 4e8;
    private const int Overhead = 128;

    // The share of the remaining progress that one flow takes. It only moves the bar.
    private const double ProgressPerFlow = 0.7;

    private readonly Dictionary<int, (RegulatedPropagator Loops, DormandPrince)> kept = [];
    private double work, progress;

    public double WorkLeft => MostWork - work;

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
            work += size + Overhead;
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
