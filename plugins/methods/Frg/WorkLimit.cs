using PluginSpectra.Toolkit.Loops;

namespace PluginSpectra.Methods.Frg;

/// <summary>
/// Counts a job's work, which stands in for a clock, and says when to give up. A decline should come early, so a job
/// that has got far is allowed to finish.
/// </summary>
internal sealed class WorkLimit
{
    /// <summary>The sharpest main peak that fits on <see cref="UsualPoints"/>.</summary>
    public const double HighestQuality = 500;

    // Round limits: on memory, and on the work in lattice points times evaluations of the rates.
    private const int UsualPoints = 1 << 16;
    private const double UsualWork = 4e8;

    // Round choices: the work by which a decline should have come, and how far the limits stretch past it.
    private const double Patience = 1e8;
    private const int Stretch = 4;

    // An estimate of an evaluation's fixed cost, and the evaluations of a step.
    private const int Overhead = 128, EvaluationsPerStep = 6;

    // Empirical. The present pace overrates what is left, since a flow speeds up towards its end: by up to the first
    // factor at the outset, and about the second once the patience is spent. The next flow costs at least the third
    // times as much.
    private const double MostOverrating = 12, LateOverrating = 2, LeastGrowth = 1.5;

    private RefinementStage stage;
    private double work, beforeThisFlow;

    public int MostPoints => IsCommitted ? Stretch * UsualPoints : UsualPoints;

    private bool IsCommitted => stage == RefinementStage.Confirming && work > Patience;

    public void BeginFlow(RefinementStage flowStage) => (stage, beforeThisFlow) = (flowStage, work);

    public void CountEvaluation(int points) => work += points + Overhead;

    /// <summary>Whether a flow should stop that has so many steps left at its present pace.</summary>
    public bool Forbids(double steps, int points)
    {
        double atThisPace = steps * EvaluationsPerStep * points;
        if (work + atThisPace / MostOverrating > (IsCommitted ? Stretch * UsualWork : UsualWork))
        {
            return true;
        }

        double spent = work - beforeThisFlow;
        double thisFlow = spent + Math.Min(spent / Patience, 1) * atThisPace / LateOverrating;
        return stage switch
        {
            RefinementStage.First => beforeThisFlow + (1 + LeastGrowth) * thisFlow > UsualWork,
            RefinementStage.AfterDivergence => beforeThisFlow + thisFlow > Patience,
            _ => false,
        };
    }
}
