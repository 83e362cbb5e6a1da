using PluginSpectra.Harness.Jobs;
using PluginSpectra.Harness.Reporting.Documents;
using PluginSpectra.Harness.Scoring;

namespace PluginSpectra.Harness.Reporting.Figures;

/// <summary>For each family of a case: its band, and the flow.</summary>
internal sealed class RegulatorFigures(CaseResults results, Assessment assessment, Labels labels)
{
    /// <summary>Three rows of small panels.</summary>
    private const int MostCouplings = 9;

    public IEnumerable<Figure> All()
    {
        foreach (var (number, family) in assessment.Dependence.Select(one => one.Family).Distinct().Index())
        {
            string name = $"{FileNames.Of(results.Study, results.Index)}_regulators{number + 1}";
            string subject = $"{family.Name} at {results.Case.Oscillator}";
            if (BandFigures.OfCase(results, family, labels) is { } band)
            {
                yield return new($"{name}_band", $"The band that the regulators span for {subject}.", band);
            }

            int[] flowing = [.. family.Members.Where(method => Flow(method) is { Columns.Length: > 1 })];
            if (flowing.Length > 0)
            {
                string caption = $"The couplings along the flow, for {subject}.{Selection.Remark(flowing.Length)}";
                yield return new($"{name}_flow", caption, FlowSheet(Selection.Of(assessment, flowing)));
            }
        }
    }

    private TableData? Flow(int method) => results.Spectrum(method)?.FindTable(Table.Flow);

    private Sheet FlowSheet(int[] methods)
    {
        var styles = new MethodStyles(labels, methods);
        var flows = methods.Select(method => (Style: styles[method], Table: Flow(method)!)).ToList();
        var k = Scale.Around("Scale k", flows.SelectMany(flow => flow.Table.Rows).Select(row => row[0]), log: true);
        Panel Draw(string column)
        {
            var values = flows.SelectMany(flow => flow.Table.Column(column));
            var panel = new Panel("", k, Scale.Around(Scale.Symbol(column), values));
            foreach (var (style, table) in flows)
            {
                panel.Line(style, table.Column(table.Columns[0]), table.Column(column));
            }

            return panel;
        }

        var couplings = flows[0].Table.Columns.Skip(1).Take(MostCouplings);
        return Sheet.Small([.. couplings.Select(Draw)], flows.Select(flow => flow.Style));
    }
}
