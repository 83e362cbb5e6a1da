using PluginSpectra.Harness.Reporting.Documents;
using PluginSpectra.Harness.Scoring;
using PluginSpectra.Harness.Scoring.Regulators;
using PluginSpectra.Harness.Scoring.Scans;

namespace PluginSpectra.Harness.Reporting.Figures;

/// <summary>For the scans of a case: heat maps of two options, convergence, and each score against one.</summary>
internal sealed class ScanFigures(Assessment assessment, Labels labels)
{
    private readonly Oscillator oscillator = labels.Study.Cases[assessment.Case].Oscillator;
    private readonly string stem = FileNames.Of(labels.Study, assessment.Case);
    private readonly Ranking[] rankings = [.. assessment.Opinions.Where(ranking => ranking.Own is not null)];
    private readonly RegulatorFamily[] families = [.. assessment.Dependence.Select(one => one.Family).Distinct()];

    public IEnumerable<Figure> All() => [.. Maps(), .. ConvergenceFigures.OfCase(labels, assessment), .. Curves()];

    private IEnumerable<Figure> Maps()
    {
        var planes = assessment.Scans.Select(result => result.Scan).Where(ScanMap.CanDraw);
        foreach (var (i, scan) in planes.Index())
        {
            (string, Measured[]) Layer(Ranking ranking) =>
                ($"From {labels.Yardstick(ranking.Benchmark)}", [.. Optimum.Scores(scan, ranking, Score.L1)]);

            if (ScanMap.Of(scan, Array.ConvertAll(rankings, Layer), assessment.HasFinding) is { } sheet)
            {
                string caption = $"The l1 of {labels.Name(scan)} at {oscillator}. {ScanMap.Key(scan)}";
                yield return new($"{stem}_map{i + 1}", caption, sheet);
            }
        }
    }

    // The scans of a regulator's option are drawn with the rest of their family, and named after it.
    private IEnumerable<Figure> Curves()
    {
        int Family(Scan slice) => Array.FindIndex(families, family => !slice.Methods.Except(family.Members).Any());
        foreach (var slices in assessment.Scans.SelectMany(result => result.Scan.Slices()).GroupBy(Family))
        {
            string name = stem + (slices.Key < 0 ? "" : $"_regulators{slices.Key + 1}");
            RegulatorFamily? family = families.ElementAtOrDefault(slices.Key);
            string subject = family is null ? "" : $", for {family.Name}";
            var sheets = rankings.SelectMany(_ => slices.GroupBy(slice => slice.Options[0]), ValueTuple.Create);
            foreach (var (i, (ranking, alike)) in sheets.Index())
            {
                string caption = $"Each score against {Labels.Option(alike.Key)}{subject} at {oscillator}, "
                    + $"measured from {labels.Method(ranking.Benchmark)}.";
                yield return new($"{name}_scan{i + 1}", caption, Scores(ranking, [.. alike], family?.Members ?? []));
            }
        }
    }

    // A relative outside the scans is a level line, and so is the benchmark's own value.
    private Sheet Scores(Ranking ranking, Scan[] slices, int[] relatives)
    {
        var curves = slices.Select((slice, i) => new ScoreCurve(
            Style.Nth(labels.Name(slice), i), slice.Values(0), [.. slice.Methods.Select(one => ranking.Of(one).Card)]));
        var levels = relatives.Except(slices.SelectMany(slice => slice.Methods)).Select(ranking.Of)
            .Where(standing => standing.Card is not null)
            .Select((one, i) => ScoreCurve.Level(Style.Nth(labels.Method(one.Method), slices.Length + i), one.Card));
        Style own = new MethodStyles(labels, [ranking.Benchmark])[ranking.Benchmark];
        Scale axis = ScoreCurve.Axis(Scale.Symbol(slices[0].Options[0]), slices.SelectMany(slice => slice.Values(0)));
        return ScoreCurve.Sheet(axis, [.. curves, .. levels], ScoreCurve.Level(own, ranking.Own));
    }
}
