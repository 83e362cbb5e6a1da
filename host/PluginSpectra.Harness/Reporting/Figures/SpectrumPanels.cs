using PluginSpectra.Harness.Jobs;
using PluginSpectra.Harness.Reporting.Documents;
using PluginSpectra.Harness.Scoring;

namespace PluginSpectra.Harness.Reporting.Figures;

internal sealed record Curve(Style Style, SpectrumData Spectrum);

/// <summary>Some spectra of one case: the main peak on a linear scale, and the whole on a logarithmic one.</summary>
internal sealed class SpectrumPanels(
    CaseResults results, IReadOnlyList<Curve> curves, Interval? whole = null, Interval? peak = null)
{
    public const string Omega = "Frequency ω";
    public const string Rho = "Spectral function ρ(ω)";
    public const string LogTitle = "On a logarithmic scale";

    private readonly SpectrumView view =
        SpectrumView.Of(results.Omega, [.. curves.Select(curve => curve.Spectrum.Rho)], whole, peak);

    /// <summary>Null for a case without any spectrum.</summary>
    public static Figure? CaseFigure(CaseResults results, Assessment assessment, Labels labels)
    {
        int[] shown = Selection.Spectra(results, assessment);
        var styles = new MethodStyles(labels, shown);
        Curve[] curves = Array.ConvertAll(shown, method =>
            new Curve(styles[method] with { Note = Marks.InLegend(assessment, method) }, results.Spectrum(method)!));
        if (curves.Length == 0)
        {
            return null;
        }

        int methods = results.Spectra().DistinctBy(entry => entry.Spectrum)
            .Count(entry => !results.Yardsticks.Contains(entry.Method));
        bool noisy = Array.Exists(curves, curve => curve.Spectrum.Error is not null);
        string caption = $"The spectra at {results.Case.Oscillator}."
            + (noisy ? " Shading is one standard error." : "")
            + Selection.Remark(methods);
        var panels = new SpectrumPanels(results, curves);
        var sheet = new Sheet([panels.Linear(), panels.Logarithmic()], curves.Select(curve => curve.Style));
        return new(FileNames.Of(results.Study, results.Index), caption, sheet);
    }

    public Panel Linear() => Draw(new($"{results.Case.Oscillator}", new(Omega, view.Peak), new(Rho, view.Linear)));

    public Panel Inset() => Draw(new("", new("", view.Peak), new("", view.Linear)));

    public Panel Logarithmic(string title = LogTitle) =>
        Draw(new(title, new(Omega, view.Whole), new(Rho, view.Log, Log: true)));

    private Panel Draw(Panel panel)
    {
        foreach (var (style, spectrum) in curves)
        {
            if (spectrum.Error is { } error)
            {
                double[] Edge(int sign) => [.. spectrum.Rho.Zip(error, (rho, sigma) => rho + sign * sigma)];
                panel.Area(style, results.Omega, Edge(-1), Edge(1));
            }

            panel.Line(style, results.Omega, spectrum.Rho);
        }

        return panel;
    }
}
