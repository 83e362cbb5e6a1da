using OxyPlot;
using OxyPlot.Annotations;
using PluginSpectra.Harness.Regulators;
using PluginSpectra.Harness.Text;

namespace PluginSpectra.Harness.Reporting.Figures;

internal sealed record LabelledProfile(string Label, ProfileRequest Request, RegulatorProfile Profile)
{
    public string Verdict() => Profile.AcausalFrom is { } k
        ? $"{Label} is acausal: a pole lies in the upper half-plane from k = {Numbers.Brief(k, 4)}."
        : $"{Label} is causal: every pole stays in the lower half-plane, "
            + $"up to k = {Numbers.Brief(Profile.CheckedUpTo, 2)}.";
}

/// <summary>A regulator's shape, and the poles that it gives the propagator.</summary>
internal static class ProfileFigures
{
    /// <summary>A track that ends within this share of the highest k from the origin has shrunk into it.</summary>
    private const double AtOrigin = 0.05;

    private static readonly Style Zero = new("", "#BBBBBB");
    private static readonly Style Real = new("real part", Style.Black);
    private static readonly Style Imaginary = new("imaginary part", Style.Black, Dash: 1);

    private static readonly Style End =
        new("poles at k = 0 (arrows point to lower k)", Style.Black, Marker: MarkerType.Circle) { HasLine = false };

    private static readonly Style Vanishing =
        new("where a regulator's pole vanishes", Style.Black, Marker: MarkerType.Cross) { HasLine = false };

    public static Sheet Shapes(IReadOnlyList<LabelledProfile> profiles) =>
        new([.. profiles.Select(entry => Shape(entry.Label, entry.Profile))], [Real, Imaginary]);

    public static Sheet Poles(IReadOnlyList<LabelledProfile> profiles)
    {
        PoleTrack[] all = [.. profiles.SelectMany(entry => entry.Profile.Poles)];
        var re = Scale.Around("Re ω", all.SelectMany(track => track.Re));
        var im = Scale.Around("Im ω", all.SelectMany(track => track.Im).Append(0));
        var k = new Scale("Scale k", new(0, profiles.Select(entry => entry.Request.KMax).DefaultIfEmpty(1).Max()));
        Panel damped = new Panel("The poles on the imaginary axis", k, im).Horizontal(Zero, 0);

        List<Panel> panels = [];
        Style[] styles = [.. profiles.Select((entry, i) => Style.Nth(entry.Label, i))];
        foreach (var ((label, request, profile), style) in profiles.Zip(styles))
        {
            string title = $"{label}, γ = {Numbers.Brief(request.Gamma)}, k ≤ {Numbers.Brief(request.KMax)}";
            panels.Add(new Panel(title, re, im).Horizontal(Zero, 0));
            foreach (PoleTrack track in profile.Poles.Where(track => track.K.Length > 1))
            {
                DrawTrack(panels[^1], track, style, request.KMax);
                damped.Line(style, track.K, [.. track.Im.Select((value, i) => track.Re[i] == 0 ? value : double.NaN)]);
            }
        }

        if (Array.Exists(all, track => track.K.Length > 1 && track.Re.Contains(0)))
        {
            panels.Add(damped);
        }

        return new(panels, [.. styles, End, Vanishing]);
    }

    private static Panel Shape(string label, RegulatorProfile profile)
    {
        var omega = new Scale("ω / k", new(0, profile.Omega[^1]));
        return new Panel(label, omega, Scale.Around("R_(k)(ω) / k^(2)", profile.Re.Concat(profile.Im)))
            .Horizontal(Zero, 0)
            .Line(Real, profile.Omega, profile.Re)
            .Line(Imaginary, profile.Omega, profile.Im);
    }

    private static void DrawTrack(Panel plane, PoleTrack track, Style style, double kMax)
    {
        int quarter = (track.K.Length - 2) / 4;
        plane.Line(style, track.Re, track.Im).Annotate(new ArrowAnnotation
        {
            StartPoint = new(track.Re[quarter], track.Im[quarter]),
            EndPoint = new(track.Re[quarter + 1], track.Im[quarter + 1]),
            Color = style.Ink,
            StrokeThickness = 1,
            HeadLength = 10,
            HeadWidth = 4,
        });
        if (track.K[^1] == 0)
        {
            plane.Points(End, [track.Re[^1]], [track.Im[^1]]);
        }
        else if (double.Hypot(track.Re[^1], track.Im[^1]) < AtOrigin * kMax)
        {
            plane.Points(Vanishing, [0], [0], size: 4.5);
        }
    }
}
