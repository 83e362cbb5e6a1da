using PluginSpectra.Harness.Reporting.Figures;
using PluginSpectra.Harness.Scoring;
using PluginSpectra.Harness.Scoring.Regulators;
using PluginSpectra.Harness.Text;

namespace PluginSpectra.Harness.Reporting.Conclusions;

/// <summary>Whether the spread over regulators is an honest error bar.</summary>
internal sealed class RegulatorSpread : IConclusion
{
    public Conclusion? Draw(Report report)
    {
        if (report.Study.Optimization is not null)
        {
            return null;
        }

        RegulatorDependence[] banded =
            [.. report.Assessments.SelectMany(one => one.Dependence).Where(dependence => dependence.Band is not null)];
        bool isTheQuestion = report.Assessments.All(OnlyVariesTheRegulator);

        // Two settings among other methods are a comparison, and no attempt at an error bar.
        if (banded.Length == 0 || (!isTheQuestion && Array.TrueForAll(banded, one => one.Family.Members.Length < 3)))
        {
            return null;
        }

        int honest = banded.Count(dependence => dependence.Band!.ContainsBenchmark);
        string verdict = (honest, banded.Length - honest) switch
        {
            (0, _) => "is not an honest error bar",
            (_, 0) => "is an honest error bar here",
            _ => "is not always an honest error bar",
        };
        var shares = from dependence in banded
                     group dependence.Band!.Inside by dependence.Ranking.Benchmark into inside
                     let share = Phrases.Range(inside, BandCoverage.Percent)
                     select $"{share} of the weight of {report.Labels.Method(inside.Key)}";
        string sentence = $"Regulator spread {verdict}: the band that the regulators span holds {Prose.List(shares)}, "
            + $"where {Numbers.Percent(BandCoverage.HonestShare)} is needed.";
        return new([sentence], []) { IsTheQuestion = isTheQuestion, Figure = () => BandFigures.Overview(report) };
    }

    private static bool OnlyVariesTheRegulator(Assessment assessment)
    {
        var members = assessment.Dependence.SelectMany(dependence => dependence.Family.Members);
        return !assessment.Main.Ranked.Select(standing => standing.Method).Except(members).Any();
    }
}
