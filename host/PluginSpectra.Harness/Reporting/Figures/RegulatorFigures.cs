using PluginSpectra.Harness.Jobs;
using PluginSpectra.Harness.Reporting.Documents;
using PluginSpectra.Harness.Scoring;
using PluginSpectra.Harness.Scoring.Regulators;
using PluginSpectra.Harness.Text;

namespace PluginSpectra.Harness.Reporting.Figures;

/// <summary>For each family of a case: its band, each score against the scanned option, and the flow.</summary>
internal sealed class RegulatorFigures(CaseResults results, Assessment assessment, Labels labels)
{
    // Three rows of three small panels, chosen by eye.
    private const int Columns = 3;
    private const int MostCouplings = 9;
    private const double PanelWidth = 340;
    private const double PanelHeight = 230;

    private static readonly Dictionary<string, string> Symbols = new()
    {
        ["mass-squared"] = "m^(2)",
        ["lambda-k"] = "λ_(k)",
        ["mu"] = "μ",
    };

    public IEnumerable<Figure> All()
    {
        foreach (var (number, opinions) in assessment.Dependence.GroupBy(dependence => dependence.Family).Index())
        {
            RegulatorFamily family = opinions.Key;
            string name = $"{FileNames.Of(results.Case.Oscillator)}_regulators{number + 1}";
            string subject = $"{family.Name} at {results.Case.Oscillator}";
            if (BandFigures.OfCase(results, family, labels) is { } band)
            {
                yield return new($"{name}_band", $"The band that the regulators span for {subject}.", band);
            }

            var sweeps = from dependence in opinions
                         where dependence.Ranking.Own is not null
                         from scans in family.Scans.GroupBy(scan => scan.Option)
                         select (dependence.Ranking, scans);
            foreach (var (i, (ranking, scans)) in sweeps.Index())
            {
                string caption = $"Each score against {Labels.Option(scans.Key)}, for {subject}, "
                    + $"measured from {labels.Method(ranking.Benchmark)}.";
                yield return new($"{name}_scan{i + 1}", caption, ScanSheet(family, ranking, [.. scans]));
            }

            int[] flowing = [.. family.Members.Where(method => Flow(method) is { Columns.Length: > 1 })];
            if (flowing.Length > 0)
            {
                string caption = $"The couplings along the flow, for {subject}.{Selection.Remark(flowing.Length)}";
                yield return new($"{name}_flow", caption, FlowSheet(Selection.Of(assessment, flowing)));
            }
        }
    }

    // Round brackets in a plugin's own name could read as markup.
    private static string Symbol(string name) =>
        Symbols.GetValueOrDefault(name) ?? Prose.OneLine(Labels.Option(name).Replace('(', '[').Replace(')', ']'), 40);

    private TableData? Flow(int method) => results.Spectrum(method)?.FindTable(Table.Flow);

    private Sheet ScanSheet(RegulatorFamily family, Ranking ranking, Scan[] scans)
    {
        var points = scans.SelectMany(scan => scan.Points).ToList();
        bool log = Array.TrueForAll(scans, scan => scan.IsLogarithmic);
        var axis = Scale.Around(Symbol(scans[0].Option), points.Select(point => point.Value), log);
        Style[] styles = [.. scans.Select((scan, i) => Style.Nth(scan.Name, i).WithMarker())];

        // A setting outside the scans is a level line, and so is the benchmark's own value.
        Style own = new MethodStyles(labels, [ranking.Benchmark])[ranking.Benchmark];
        var levels = family.Members.Except(points.Select(point => point.Method))
            .Where(method => ranking.Of(method).Card is not null)
            .Select((method, i) => (Method: method, Style: Style.Nth(labels.Method(method), scans.Length + i)))
            .Append((Method: ranking.Benchmark, Style: own))
            .ToList();

        Panel Draw(Score score)
        {
            double Value(int method) => results.Card(method, ranking.Benchmark)?[score]?.Value ?? double.NaN;
            var shown = score.IsDistance ? levels[..^1] : levels;
            var values = family.Members.Union(shown.Select(level => level.Method)).Select(Value);
            var panel = new Panel("", axis, Scale.Around(score.Title, values));
            shown.ForEach(level => panel.Horizontal(level.Style, Value(level.Method)));
            foreach (var (scan, style) in scans.Zip(styles))
            {
                double[] scores = [.. scan.Points.Select(point => Value(point.Method))];
                panel.Line(style, [.. scan.Points.Select(point => point.Value)], scores);
            }

            return panel;
        }

        var legend = styles.Concat(levels.Select(level => level.Style));
        return new([.. Score.All.Select(Draw)], legend, Columns, PanelWidth, PanelHeight);
    }

    private Sheet FlowSheet(int[] methods)
    {
        var styles = new MethodStyles(labels, methods);
        var flows = methods.Select(method => (Style: styles[method], Table: Flow(method)!)).ToList();
        var k = Scale.Around("Scale k", flows.SelectMany(flow => flow.Table.Rows).Select(row => row[0]), log: true);
        Panel Draw(string column)
        {
            var values = flows.SelectMany(flow => flow.Table.Column(column));
            var panel = new Panel("", k, Scale.Around(Symbol(column), values));
            foreach (var (style, table) in flows)
            {
                panel.Line(style, table.Column(table.Columns[0]), table.Column(column));
            }

            return panel;
        }

        var couplings = flows[0].Table.Columns.Skip(1).Take(MostCouplings);
        return new([.. couplings.Select(Draw)], flows.Select(flow => flow.Style), Columns, PanelWidth, PanelHeight);
    }
}
