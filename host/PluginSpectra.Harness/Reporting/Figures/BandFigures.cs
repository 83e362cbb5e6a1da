using PluginSpectra.Harness.Reporting.Documents;
using PluginSpectra.Harness.Scoring;
using PluginSpectra.Harness.Scoring.Regulators;
using PluginSpectra.Harness.Studies;

namespace PluginSpectra.Harness.Reporting.Figures;

/// <summary>The band that a family of regulators spans, beside the yardsticks.</summary>
internal static class BandFigures
{
    /// <summary>One row of panels.</summary>
    private const int MostCases = 2;

    /// <summary>One case on both scales. Null where fewer than two members have a spectrum.</summary>
    public static Sheet? OfCase(CaseResults results, RegulatorFamily family, Labels labels) =>
        Draw(results, family, labels) is var (linear, logarithmic, legend) ? new([linear, logarithmic], legend) : null;

    /// <summary>The main peak in the first and the last case that have a band.</summary>
    public static Figure? Overview(Report report)
    {
        var banded = report.Cases.Select(entry => entry.Assessment)
            .Where(assessment => assessment.Dependence is [{ Band: not null }, ..]);
        var drawings = Spread.Evenly([.. banded.Select(assessment => assessment.Case)], MostCases)
            .Select(i => Draw(report.Load(i), report.Cases[i].Assessment.Dependence[0].Family, report.Labels)!.Value)
            .ToList();
        if (drawings.Count == 0)
        {
            return null;
        }

        Panel[] panels = [drawings[0].Linear, drawings.Count > 1 ? drawings[1].Linear : drawings[0].Logarithmic];
        return new(
            "regulator-band",
            "The band from the lowest to the highest spectrum that the regulators give. "
            + "It is an honest error bar only where it holds the benchmark's curve.",
            new(panels, drawings.SelectMany(drawing => drawing.Legend).Distinct()));
    }

    private static (Panel Linear, Panel Logarithmic, Style[] Legend)? Draw(
        CaseResults results, RegulatorFamily family, Labels labels)
    {
        if (Band.Of(results, family) is not { } band)
        {
            return null;
        }

        var styles = new MethodStyles(labels, results.Yardsticks);
        List<Curve> curves =
        [
            .. from method in results.Yardsticks
               let spectrum = results.Spectrum(method)
               where spectrum is not null
               select new Curve(styles[method], spectrum),
        ];
        var view = SpectrumView.Of(results.Omega, [.. curves.Select(curve => curve.Spectrum.Rho), band.High, band.Low]);
        int settings = family.Members.Count(method => results.Spectrum(method) is not null);
        Style area = Style.Nth($"{family.Name}: the band of {settings} regulator settings", 0) with { Fill = 0.4 };
        Panel Draw(string title, Interval omega, Scale rho)
        {
            var panel = new Panel(title, new(SpectrumPanels.Omega, omega), rho);
            panel.Area(area, results.Omega, band.Low, band.High);
            curves.ForEach(curve => panel.Line(curve.Style, results.Omega, curve.Spectrum.Rho));
            return panel;
        }

        return (
            Draw($"{results.Case.Oscillator}", view.Peak, new(SpectrumPanels.Rho, view.Linear)),
            Draw(SpectrumPanels.LogTitle, view.Whole, new(SpectrumPanels.Rho, view.Log, Log: true)),
            [.. curves.Select(curve => curve.Style), area]);
    }
}
