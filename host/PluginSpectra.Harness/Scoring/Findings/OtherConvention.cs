using PluginSpectra.Harness.Jobs;
using PluginSpectra.Harness.Model;
using PluginSpectra.Harness.Text;

namespace PluginSpectra.Harness.Scoring.Findings;

/// <summary>A weight that is the benchmark's times 2, π, 2π or a sign. The benchmark stands in for 1, since a file may cover only part of the spectrum.</summary>
internal sealed class OtherConvention : IAnalyser
{
    private const double Closeness = 0.12;

    public IEnumerable<Finding> Examine(CaseResults results, Assessment assessment)
    {
        Ranking ranking = assessment.Rankings[0];
        foreach (Standing standing in ranking.Standings.Where(standing => standing.Card is not null && standing.L1.Value > 0.3))
        {
            Comparison comparison = results.Compare(results.Spectrum(standing.Method)!, results.Spectrum(ranking.Benchmark)!);
            double ratio = comparison.Spectrum.Weight / comparison.Reference.Weight;
            if (ScaleFactor.Conventions.FirstOrDefault(factor => factor.Value != 1 && Math.Abs(ratio / factor.Value - 1) < Closeness) is { Text: not null } match)
            {
                double? scale = ImportedData.Of(results.Study.Methods[standing.Method])?.Scale;
                yield return new(
                    standing.Method,
                    $"Its weight is {Numbers.Brief(ratio)} times the benchmark's, which suggests another convention: a factor of {match.Text} against ρ = Im G/π. Nothing was rescaled"
                    + (scale is { } given ? $" for that. To convert it, use --scale {ScaleFactor.Text(given / match.Value)}." : "."));
            }
        }
    }
}
