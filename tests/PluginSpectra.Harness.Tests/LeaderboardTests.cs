using PluginSpectra.Harness.Scoring;
using static PluginSpectra.Harness.Tests.Samples;

namespace PluginSpectra.Harness.Tests;

public class LeaderboardTests
{
    // Each row is a case: the benchmark's 0, and then each method's l1 from it, or null for a decline.
    private static Leaderboard Board(params double?[][] cases)
    {
        static SpectrumData? At(double? l1) =>
            l1 is null ? null : Spectrum(Array.ConvertAll(Line(1, gamma: 1), rho => (1 + l1.Value) * rho));

        return Leaderboard.Of(cases.Select(row => new Assessor([]).Assess(Case(1, [.. row.Select(At)]))));
    }

    [Theory]
    [InlineData(0.5, 0.3)]
    [InlineData(1.8, 0.55)]
    [InlineData(30, 0.55)]
    public void Declining_costs_coverage_and_never_improves_the_mean(double hard, double mean)
    {
        Leaderboard board = Board([0, 0.1, 0.1], [0, hard, null]);
        Contender answering = board.Contenders.Single(contender => contender.Method == 1);
        Contender declining = board.Contenders.Single(contender => contender.Method == 2);
        Assert.Equal(mean, answering.MeanL1.Value, 1e-12);
        Assert.Equal(0.55, declining.MeanL1.Value, 1e-12);
        Assert.Equal((2, 1, 1), (answering.Answers.Count, declining.Answers.Count, answering.Rank));
    }

    [Fact]
    public void A_case_without_a_benchmark_counts_against_no_method()
    {
        Leaderboard board = Board([0, 0.2], [null, 0.2]);
        Assert.Equal(1, board.Cases);
        Assert.Equal(0.2, Assert.Single(board.Contenders).MeanL1.Value, 1e-12);
    }
}
