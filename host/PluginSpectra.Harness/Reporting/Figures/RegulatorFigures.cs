using PluginSpectra.Harness.Reporting.Documents;
using PluginSpectra.Harness.Scoring;
using PluginSpectra.Harness.Scoring.Regulators;
using PluginSpectra.Harness.Text;

namespace PluginSpectra.Harness.Reporting.Figures;

/// <summary>For each family of a case: the band that its spectra span, each score against the scanned option, and the flow.</summary>
internal static class RegulatorFigures
{
    private static readonly Dictionary<string, string> Symbols = new() { ["mass-squared"] = "m^(2)", ["lambda-k"] = "λ_(k)", ["mu"] = "μ", ["alpha-prime"] = "α′" };

    public static IEnumerable<Figure> Of(CaseResults results, Assessment assessment)
    {
        foreach (var (number, family) in assessment.Dependence.GroupBy(dependence => dependence.Family).Index())
        {
            string name = $"{FileNames.Of(results.Case.Oscillator)}_regulators{number + 1}", subject = $"{family.Key.Name} at {results.Case.Oscillator}";
            if (Band.Of(results, family.Key) is { } band)
            {
                yield return new($"{name}_band", $"The band that the regulators span for {subject}.", BandSheet(results, band, family.Key));
            }

            var scans = from dependence in family from option in family.Key.Scans.GroupBy(scan => scan.Option) where dependence.Ranking.Own is not null select (dependence, option);
            foreach (var (i, (dependence, option)) in scans.Index())
            {
                yield return new(
                    $"{name}_scan{i + 1}",
                    $"Each score against {option.Key}, for {subject}, with '{results.Label(dependence.Ranking.Benchmark)}' as the benchmark.",
                    ScanSheet(results, dependence, [.. option]));
            }

            if (FlowSheet(results, family.Key) is { } flow)
            {
                yield return new($"{name}_flow", $"The couplings along the flow, for {subject}.", flow);
            }
        }
    }

    // Round brackets in a plugin's own name could read as markup.
    private static string Symbol(string name) => Symbols.GetValueOrDefault(name) ?? Prose.OneLine(name.Replace('(', '[').Replace(')', ']'), 40);

    private static string BandSheet(CaseResults results, Band band, RegulatorFamily family)
    {
        var benchmarks = results.Spectra().Where(entry => results.Study.Benchmarks.Contains(entry.Method)).Select(entry => (Style: Style.Of(results.Study, entry.Method), entry.Spectrum.Rho)).ToList();
        var view = SpectrumView.Of(results.Omega, [.. benchmarks.Select(curve => curve.Rho), band.High, band.Low]);
        var area = new Style($"{family.Name}: the band of {family.Members.Count(method => results.Spectrum(method) is not null)} regulator settings", Style.Grey) { Fill = 0.55 };
        Panel[] panels =
        [
            new($"{results.Case.Oscillator}", new(SpectrumPanels.Omega, view.Peak), new(SpectrumPanels.Rho, view.Linear)),
            new("On a logarithmic scale", new(SpectrumPanels.Omega, view.Whole), new(SpectrumPanels.Rho, view.Log, Log: true)),
        ];
        foreach (Panel panel in panels)
        {
            panel.Area(area, results.Omega, band.Low, band.High);
            benchmarks.ForEach(curve => panel.Line(curve.Style, results.Omega, curve.Rho));
        }

        return Sheet.Render(panels, [.. benchmarks.Select(curve => curve.Style), area], columns: 2);
    }

    private static string ScanSheet(CaseResults results, RegulatorDependence dependence, Scan[] scans)
    {
        Ranking ranking = dependence.Ranking;
        bool log = Array.TrueForAll(scans, scan => scan.IsLogarithmic);
        var axis = new Scale(Symbol(scans[0].Option), Interval.Around(scans.SelectMany(scan => scan.Points).Select(point => point.Value), log), log);

        // A scan joins many methods, so it takes none's colour.
        Style[] styles = [.. scans.Select((scan, i) => new Style(scan.Name, i % 2 == 0 ? "#444444" : "#999999", Dash: i).WithMarker())];
        int[] unscanned = [.. dependence.Family.Members.Except(scans.SelectMany(scan => scan.Points).Select(point => point.Method)).Where(method => ranking.Of(method).Card is not null)];
        Panel Draw(Score score)
        {
            double Value(int method) => (method == ranking.Benchmark ? ranking.Own : ranking.Of(method).Card)?[score]?.Value ?? double.NaN;
            int[] levels = score.IsDistance ? unscanned : [.. unscanned, ranking.Benchmark];
            var panel = new Panel(score.Name, axis, new("", Interval.Around(dependence.Family.Members.Union(levels).Select(Value))));
            Array.ForEach(levels, method => panel.Horizontal(Style.Of(results.Study, method), Value(method)));
            foreach (var (scan, style) in scans.Zip(styles))
            {
                panel.Line(style, [.. scan.Points.Select(point => point.Value)], [.. scan.Points.Select(point => Value(point.Method))]);
            }

            return panel;
        }

        return Sheet.Render([.. Score.All.Select(Draw)], [.. styles, .. unscanned.Append(ranking.Benchmark).Select(method => Style.Of(results.Study, method))], columns: 3, panelHeight: 200);
    }

    private static string? FlowSheet(CaseResults results, RegulatorFamily family)
    {
        var flows = family.Members.Select(method => (Style: Style.Of(results.Study, method), Table: results.Spectrum(method)?.FindTable(Table.Flow)))
            .Where(flow => flow.Table is { Columns.Length: > 1 }).Select(flow => (flow.Style, Table: flow.Table!)).ToList();
        Panel Draw(string column)
        {
            var k = new Scale("k", Interval.Around(flows.SelectMany(flow => flow.Table.Rows).Select(row => row[0]), log: true), Log: true);
            var panel = new Panel(Prose.OneLine(column), k, new(Symbol(column), Interval.Around(flows.SelectMany(flow => flow.Table.Column(column)))));
            flows.ForEach(flow => panel.Line(flow.Style, flow.Table.Column(flow.Table.Columns[0]), flow.Table.Column(column)));
            return panel;
        }

        return flows.Count == 0 ? null : Sheet.Render([.. flows[0].Table.Columns.Skip(1).Take(9).Select(Draw)], flows.Select(flow => flow.Style), columns: 3, panelHeight: 260);
    }
}
