using PluginSpectra.Methods.Frg;
using PluginSpectra.Toolkit.Loops;

namespace PluginSpectra.Physics.Tests.Flow;

/// <summary>Flows at a steady pace, with their costs in millions of points evaluated.</summary>
public class WorkLimitTests
{
    private const int Points = 16384, Evaluations = 6;

    [Theory]
    [InlineData(10, 70)]
    [InlineData(150, 240)]
    [InlineData(110, 900)]
    public void A_flow_that_was_paid_for_is_confirmed(int first, int second)
    {
        var limit = new WorkLimit();
        Assert.Null(Stop(limit, RefinementStage.First, first));
        Assert.Null(Stop(limit, RefinementStage.Confirming, second));
    }

    [Theory]
    [InlineData(250, 90)]
    [InlineData(400, 70)]
    [InlineData(2000, 20)]
    public void A_first_flow_too_dear_to_confirm_stops_early(int cost, int latest) =>
        Assert.InRange(Stop(new WorkLimit(), RefinementStage.First, cost) ?? cost, 0, latest);

    [Fact]
    public void A_dear_divergence_is_not_pursued()
    {
        var limit = new WorkLimit();
        Assert.Null(Stop(limit, RefinementStage.First, 50));
        Assert.InRange(Stop(limit, RefinementStage.AfterDivergence, 200) ?? 200, 0, 50);
    }

    [Fact]
    public void An_optional_flow_keeps_to_the_usual_limit() =>
        Assert.InRange(Stop(new WorkLimit(), RefinementStage.Optional, 900) ?? 900, 300, 400);

    // What the flow had cost when it was stopped, or null if it reached its end.
    private static double? Stop(WorkLimit limit, RefinementStage stage, int cost)
    {
        const double PerStep = 1e-6 * Evaluations * Points;
        int steps = (int)(cost / PerStep);
        limit.BeginFlow(stage);
        for (int step = 1; step < steps; step++)
        {
            for (int i = 0; i < Evaluations; i++)
            {
                limit.CountEvaluation(Points);
            }

            if (limit.Forbids(steps - step, Points))
            {
                return step * PerStep;
            }
        }

        return null;
    }
}
