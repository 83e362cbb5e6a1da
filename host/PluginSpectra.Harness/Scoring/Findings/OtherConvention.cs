using PluginSpectra.Harness.Jobs;
using PluginSpectra.Harness.Model;
using PluginSpectra.Harness.Text;

namespace PluginSpectra.Harness.Scoring.Findings;

/// <summary>
/// A weight that is the benchmark's times 2, π, 2π or a sign.
/// The benchmark stands in for 1, since a file may cover only part of the spectrum.
/// </summary>
internal sealed class OtherConvention : IAnalyser
{
    /// <summary>Wide enough for an approximate method's sum rule, and well short of the 57% between 2 and π.</summary>
    private const double Closeness = 0.12;

    /// <summary>The nearest convention, 1/2, already gives an l1 of 0.5.</summary>
    private const double LeastDistance = 0.3;

    public IEnumerable<Finding> Examine(CaseResults results, Assessment assessment)
    {
        Ranking ranking = assessment.Main;

        // On a grid that misses the benchmark's lines, its weight is no measure.
        if (ranking.Own?[Score.SumRule] is { } own && Estimate.Significance * own.Error > Closeness * own.Value)
        {
            yield break;
        }

        var distant = ranking.Standings.Where(standing => standing.Card?[Score.L1]?.Value > LeastDistance);
        foreach (int method in distant.Select(standing => standing.Method))
        {
            Comparison comparison = results.Compare(method, ranking.Benchmark)!;
            double ratio = comparison.Spectrum.Weight / comparison.Reference.Weight;
            var (name, factor) = ScaleFactor.Conventions
                .FirstOrDefault(known => known.Value != 1 && Math.Abs(ratio / known.Value - 1) < Closeness);
            if (name is null)
            {
                continue;
            }

            string cure = ImportedData.Of(results.Study.Methods[method]) is { } data
                ? $"Nothing was rescaled for that. To convert it, use --scale {ScaleFactor.Text(data.Scale / factor)}."
                : "Nothing was rescaled.";
            yield return new(
                method,
                "convention",
                $"Its weight is {Numbers.Brief(ratio)} times the benchmark's, which suggests another convention: "
                + $"a factor of {name} against ρ = Im G/π. {cure}");
        }
    }
}
