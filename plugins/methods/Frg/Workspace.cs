using PluginSpectra.Contracts;
using PluginSpectra.Toolkit.Loops;

namespace PluginSpectra.Methods.Frg;

/// <summary>The buffers that the flows of one job share, and the count of their work, which stands in for a clock.</summary>
internal sealed class Workspace(Model model, SpectrumRequest request)
{
    public const int MostPoints = 1 << 16;

    /// <summary>The sharpest main peak that fits on <see cref="MostPoints"/>.</summary>
    public const double HighestQuality = 500;

    // In lattice points times evaluations of the rates.
    private const double MostWork = 4e8;
    private const int Overhead = 128;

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

    /// <summary>Moves the progress on for a fraction of one flow. How many flows a job needs is not known beforehand.</summary>
    public void Advance(double fraction)
    {
        progress += (1 - progress) * fraction * 0.7;
        request.Progress?.Report(progress);
    }
}
