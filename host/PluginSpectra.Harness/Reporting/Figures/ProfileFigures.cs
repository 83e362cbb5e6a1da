using OxyPlot;
using OxyPlot.Annotations;
using PluginSpectra.Harness.Regulators;
using PluginSpectra.Harness.Text;

namespace PluginSpectra.Harness.Reporting.Figures;

internal sealed record LabelledProfile(string Label, ProfileRequest Request, RegulatorProfile Profile)
{
    public string Verdict() => Profile.AcausalFrom is { } k
        ? $"{Label} is acausal: a pole lies in the upper half-plane from k = {Numbers.Brief(k, 4)}."
        : $"{Label} is causal: every pole stays in the lower half-plane, up to k = {Numbers.Brief(Profile.CheckedUpTo, 2)}.";
}

/// <summary>A regulator's shape, and the poles that it gives the propagator.</summary>
internal static class ProfileFigures
{
    private static readonly Style Zero = new("", "#BBBBBB");

    public static string Shapes(IReadOnlyList<LabelledProfile> profiles)
    {
        Style real = new("real part", Style.Black), imaginary = new("imaginary part", Style.Black, Dash: 1);
        Panel[] panels =
        [
            .. profiles.Select(entry => new Panel(entry.Label, new("ω / k", new(0, entry.Profile.Omega[^1])), new("R_(k)(ω) / k^(2)", Interval.Around([.. entry.Profile.Re, .. entry.Profile.Im])))
                .Horizontal(Zero, 0).Line(real, entry.Profile.Omega, entry.Profile.Re).Line(imaginary, entry.Profile.Omega, entry.Profile.Im)),
        ];
        return Sheet.Render(panels, [real, imaginary], Math.Clamp(panels.Length, 1, 2), width: panels.Length > 1 ? 960 : 560);
    }

    public static string Poles(IReadOnlyList<LabelledProfile> profiles)
    {
        PoleTrack[] all = [.. profiles.SelectMany(entry => entry.Profile.Poles)];
        Scale re = new("Re ω", Interval.Around(all.SelectMany(track => track.Re))), im = new("Im ω", Interval.Around([0, .. all.SelectMany(track => track.Im)]));
        var damped = new Panel("The poles on the imaginary axis", new("k", new(0, profiles.Select(entry => entry.Request.KMax).DefaultIfEmpty(1).Max())), im).Horizontal(Zero, 0);
        var end = new Style("poles at k = 0 (arrows point to lower k)", Style.Black, Marker: MarkerType.Circle);
        var gone = new Style("where a regulator's pole vanishes", Style.Black, Marker: MarkerType.Cross);
        List<Panel> panels = [];
        Style[] styles = [.. profiles.Select((entry, i) => Style.Nth(entry.Label, i))];
        foreach (var (entry, style) in profiles.Zip(styles))
        {
            var plane = new Panel($"{entry.Label}, γ = {Numbers.Brief(entry.Request.Gamma)}, k ≤ {Numbers.Brief(entry.Request.KMax)}", re, im).Horizontal(Zero, 0);
            foreach (PoleTrack track in entry.Profile.Poles.Where(track => track.K.Length > 1))
            {
                plane.Line(style, track.Re, track.Im).Annotate(Arrow(track, style));
                damped.Line(style, track.K, [.. track.Im.Select((value, i) => track.Re[i] == 0 ? value : double.NaN)]);
                if (track.K[^1] == 0)
                {
                    plane.Points(end, [track.Re[^1]], [track.Im[^1]]);
                }
                else if (double.Hypot(track.Re[^1], track.Im[^1]) < entry.Request.KMax / 20)
                {
                    plane.Points(gone, [0], [0], size: 4.5);
                }
            }

            panels.Add(plane);
        }

        bool anyDamped = Array.Exists(all, track => track.K.Length > 1 && track.Re.Contains(0));
        return Sheet.Render(anyDamped ? [.. panels, damped] : panels, [.. styles, end, gone], columns: 2);
    }

    private static ArrowAnnotation Arrow(PoleTrack track, Style style)
    {
        int i = (track.K.Length - 2) / 4;
        return new() { StartPoint = new(track.Re[i], track.Im[i]), EndPoint = new(track.Re[i + 1], track.Im[i + 1]), Color = style.Ink, StrokeThickness = 1, HeadLength = 10, HeadWidth = 4 };
    }
}
