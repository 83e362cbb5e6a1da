using PluginSpectra.Harness.Text;

namespace PluginSpectra.Harness.Scoring.Findings;

/// <summary>A sum rule that is off by more than 0.02 beyond its error bar. Nothing is ever normalized away.</summary>
internal sealed class BrokenSumRule : IAnalyser
{
    public const double Allowance = 0.02;

    public static bool IsBroken(Estimate sum, double expected = 1) => Math.Abs(sum.Value - expected) > Allowance + 2 * (sum.Error ?? 0);

    public IEnumerable<Finding> Examine(CaseResults results, Assessment assessment)
    {
        Ranking ranking = assessment.Rankings[0];
        double? benchmark = ranking.Own?[Score.SumRule] is { } own && IsBroken(own) ? own.Value : null;
        foreach (var (method, spectrum) in results.Spectra())
        {
            ScoreCard card = (method == ranking.Benchmark ? ranking.Own : ranking.Standings.FirstOrDefault(standing => standing.Method == method)?.Card)
                ?? ScoreCard.Of(results.Omega, spectrum, spectrum, results.Case.Oscillator.Gamma);
            if (card[Score.SumRule] is { } sum && IsBroken(sum))
            {
                string cause = method != ranking.Benchmark && benchmark is { } alike && !IsBroken(sum, alike)
                    ? " So does the benchmark, so the grid may cut the spectrum off or not resolve it."
                    : "";
                yield return new(method, $"It breaks the sum rule: 2∫ωρ dω is {Numbers.Brief(sum.Value)}, not 1.{cause}");
            }
        }
    }
}
