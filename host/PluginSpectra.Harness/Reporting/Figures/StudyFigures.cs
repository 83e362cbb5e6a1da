using PluginSpectra.Harness.Jobs;
using PluginSpectra.Harness.Reporting.Documents;
using PluginSpectra.Harness.Scoring;
using PluginSpectra.Harness.Store;
using PluginSpectra.Harness.Studies;
using PluginSpectra.Harness.Text;

namespace PluginSpectra.Harness.Reporting.Figures;

/// <summary>The figures that a study file asks for.</summary>
internal static class StudyFigures
{
    /// <summary>A line is marked if its own peak would be at least this share of the spectrum there.</summary>
    private const double VisibleLine = 0.1;
    private const int MostLines = 200;

    public static IEnumerable<Figure> Of(RunRecord record, Func<int, CaseResults> load)
    {
        foreach (var (i, figure) in record.Study.Figures.Index())
        {
            string name = $"{i + 1}-{Names.Slug(figure.Name)}";
            List<LabelledProfile> profiles = [.. figure.Regulators.Zip(record.Profiles[i], figure.Labels).Where(entry => entry.Second.Profile is not null)
                .Select(entry => new LabelledProfile(entry.Third, entry.First, entry.Second.Profile!))];
            string caption = $"{figure.Title.TrimEnd('.')}."
                + string.Concat(record.Profiles[i].Zip(figure.Labels).Where(entry => entry.First.Fault is not null).Select(entry => $" '{entry.Second}' is left out: {entry.First.Fault}"));
            yield return figure.Kind switch
            {
                FigureKind.Spectra => Spectra(name, caption, figure, [.. figure.Cases.Select(load)]),
                FigureKind.Regulator => new(name, caption, ProfileFigures.Shapes(profiles)),
                _ => new(name, $"{caption} {string.Join(' ', profiles.Select(profile => profile.Verdict()))}", ProfileFigures.Poles(profiles)),
            };
        }
    }

    private static Figure Spectra(string name, string caption, StudyFigure figure, CaseResults[] cases)
    {
        static Interval? Range(double[]? ends) => ends is [var from, var to] ? new(from, to) : null;
        bool single = figure.Inset is not null || figure.Transitions;
        var marks = new Style("transition lines", Style.Grey, Dash: 1);
        List<Panel> panels = [];
        List<Style> legend = [];
        foreach (CaseResults results in cases)
        {
            var wanted = figure.Methods.Zip(figure.Labels, (method, label) => (Style: Style.Of(results.Study, method) with { Label = label }, Spectrum: results.Spectrum(method))).ToList();
            var curves = wanted.Where(curve => curve.Spectrum is not null).Select(curve => (curve.Style, Spectrum: curve.Spectrum!)).ToList();
            caption += string.Concat(wanted.Where(curve => curve.Spectrum is null).Select(curve => $" '{curve.Style.Label}' has no spectrum at {results.Case.Oscillator}."));
            legend.AddRange(curves.Select(curve => curve.Style));
            var spectra = new SpectrumPanels(results, curves, Range(figure.Omega), Range(figure.Inset));
            panels.AddRange(single ? [spectra.Logarithmic($"{results.Case.Oscillator}")] : [spectra.Linear(), spectra.Logarithmic()]);
            panels[^1].Inset = figure.Inset is null ? null : spectra.Inset();
            foreach (double frequency in figure.Transitions ? curves.SelectMany(curve => VisibleLines(results, curve.Spectrum)).Take(MostLines) : [])
            {
                panels[^1].Vertical(marks, frequency);
            }
        }

        return new(name, caption, Sheet.Render(panels, figure.Transitions ? [.. legend.Distinct(), marks] : legend.Distinct(), single ? 1 : 2, single ? 440 : 300, single ? 720 : 960));
    }

    // A line of weight w peaks at ρ = w/(πγω).
    private static IEnumerable<double> VisibleLines(CaseResults results, SpectrumData spectrum)
    {
        double RhoAt(double omega) => Array.FindIndex(results.Omega, point => point >= omega) is >= 0 and int i ? spectrum.Rho[i] : double.NaN;
        var lines = spectrum.FindTable(Table.Transitions) is { } table ? table.Column("frequency").Zip(table.Column("weight"), (frequency, weight) => (frequency, weight)) : [];
        return lines.Where(line => line.weight / (Math.PI * results.Case.Oscillator.Gamma * line.frequency) > VisibleLine * RhoAt(line.frequency)).Select(line => line.frequency);
    }
}
