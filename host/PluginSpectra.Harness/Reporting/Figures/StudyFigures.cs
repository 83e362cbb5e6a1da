using PluginSpectra.Harness.Jobs;
using PluginSpectra.Harness.Model;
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

    // Chosen by eye: more lines would fill the panel, and a panel with lines or an inset needs more pixels.
    private const int MostLines = 200;
    private const double LargeWidth = 600;
    private const double LargeHeight = 400;

    private static readonly Style Transition = new("transition lines", Style.Grey, Dash: 1);

    public static IEnumerable<Figure> Of(Report report) => report.Study.Figures.Select((figure, i) =>
    {
        string name = $"{i + 1}-{Names.Slug(figure.Name)}";
        string caption = $"{figure.Title.TrimEnd('.')}.";
        return figure.Kind == FigureKind.Spectra
            ? Spectra(name, caption, figure, report)
            : Profiles(name, caption, figure, report.Record.Profiles[i]);
    });

    private static Figure Profiles(string name, string caption, StudyFigure figure, ProfileResult[] results)
    {
        List<LabelledProfile> profiles = [];
        foreach (var (label, request, result) in figure.Labels.Zip(figure.Regulators, results))
        {
            if (result.Profile is null)
            {
                caption += $" '{label}' is left out: {result.Fault}";
                continue;
            }

            profiles.Add(new(label, request, result.Profile));
        }

        if (figure.Kind == FigureKind.Regulator)
        {
            return new(name, caption, ProfileFigures.Shapes(profiles));
        }

        string verdicts = string.Join(' ', profiles.Select(profile => profile.Verdict()));
        return new(name, $"{caption} {verdicts}", ProfileFigures.Poles(profiles));
    }

    private static Figure Spectra(string name, string caption, StudyFigure figure, Report report)
    {
        var styles = new MethodStyles(report.Labels, figure.Methods);
        List<Panel> panels = [];
        List<Style> legend = [];
        foreach (CaseResults results in figure.Cases.Select(report.Load))
        {
            List<Curve> curves = [];
            foreach (var (method, label) in figure.Methods.Zip(figure.Labels))
            {
                if (results.Spectrum(method) is not { } spectrum)
                {
                    caption += $" '{label}' has no spectrum at {results.Case.Oscillator}.";
                    continue;
                }

                curves.Add(new(styles[method] with { Label = label }, spectrum));
            }

            legend.AddRange(curves.Select(curve => curve.Style));
            panels.AddRange(Panels(figure, results, curves));
        }

        var key = figure.Transitions ? legend.Distinct().Append(Transition) : legend.Distinct();
        return new(name, caption, IsLarge(figure) ? new(panels, key, 1, LargeWidth, LargeHeight) : new(panels, key));
    }

    private static bool IsLarge(StudyFigure figure) => figure.Inset is not null || figure.Transitions;

    private static Panel[] Panels(StudyFigure figure, CaseResults results, List<Curve> curves)
    {
        static Interval? Range(double[]? ends) => ends is [var from, var to] ? new(from, to) : null;
        var spectra = new SpectrumPanels(results, curves, Range(figure.Omega), Range(figure.Inset));
        if (!IsLarge(figure))
        {
            return [spectra.Linear(), spectra.Logarithmic()];
        }

        Panel panel = spectra.Logarithmic($"{results.Case.Oscillator}");
        panel.Inset = figure.Inset is null ? null : spectra.Inset();
        var lines = figure.Transitions ? curves.SelectMany(curve => VisibleLines(results, curve.Spectrum)) : [];
        foreach (double frequency in lines.Take(MostLines))
        {
            panel.Vertical(Transition, frequency);
        }

        return [panel];
    }

    private static IEnumerable<double> VisibleLines(CaseResults results, SpectrumData spectrum)
    {
        if (spectrum.FindTable(Table.Transitions) is not { } table)
        {
            yield break;
        }

        foreach (var (frequency, weight) in table.Column("frequency").Zip(table.Column("weight")))
        {
            int above = Array.FindIndex(results.Omega, omega => omega >= frequency);
            double height = BreitWigner.Height(weight, frequency, results.Case.Oscillator.Gamma);
            if (above >= 0 && height > VisibleLine * spectrum.Rho[above])
            {
                yield return frequency;
            }
        }
    }
}
