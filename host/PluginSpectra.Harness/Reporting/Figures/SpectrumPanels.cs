using PluginSpectra.Harness.Jobs;
using PluginSpectra.Harness.Reporting.Documents;
using PluginSpectra.Harness.Scoring;

namespace PluginSpectra.Harness.Reporting.Figures;

/// <summary>Some spectra of one case: the main peak on a linear scale, and the whole on a logarithmic one.</summary>
internal sealed class SpectrumPanels(CaseResults results, IReadOnlyList<(Style Style, SpectrumData Spectrum)> curves, Interval? whole = null, Interval? peak = null)
{
    public const int MostCurves = 11;
    public const string Omega = "ω";
    public const string Rho = "ρ(ω)";

    public SpectrumView View { get; } = SpectrumView.Of(results.Omega, [.. curves.Select(curve => curve.Spectrum.Rho)], whole, peak);

    /// <summary>Null for a case without any spectrum.</summary>
    public static Figure? CaseFigure(CaseResults results)
    {
        var all = results.Spectra().DistinctBy(entry => entry.Spectrum).Select(entry => (Style: Style.Of(results.Study, entry.Method), entry.Spectrum)).ToList();
        var shown = all.Take(MostCurves).ToList();
        var panels = new SpectrumPanels(results, shown);
        string caption = $"The spectra at {results.Case.Oscillator}."
            + (shown.Exists(curve => curve.Spectrum.Error is not null) ? " Shading is one standard error." : "")
            + (all.Count > MostCurves ? $" These are the first {MostCurves} of {all.Count}; report.html has them all." : "");
        return all.Count == 0 ? null
            : new(FileNames.Of(results.Case.Oscillator), caption, Sheet.Render([panels.Linear(), panels.Logarithmic()], shown.Select(curve => curve.Style), columns: 2));
    }

    public Panel Linear() => Draw(new($"{results.Case.Oscillator}", new(Omega, View.Peak), new(Rho, View.Linear)));

    public Panel Inset() => Draw(new("", new("", View.Peak), new("", View.Linear)));

    public Panel Logarithmic(string title = "On a logarithmic scale") => Draw(new(title, new(Omega, View.Whole), new(Rho, View.Log, Log: true)));

    private Panel Draw(Panel panel)
    {
        foreach (var (style, spectrum) in curves)
        {
            if (spectrum.Error is { } error)
            {
                panel.Area(style, results.Omega, [.. spectrum.Rho.Zip(error, (rho, sigma) => rho - sigma)], [.. spectrum.Rho.Zip(error, (rho, sigma) => rho + sigma)]);
            }

            panel.Line(style, results.Omega, spectrum.Rho);
        }

        return panel;
    }
}
