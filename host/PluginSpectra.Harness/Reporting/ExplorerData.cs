using System.Runtime.InteropServices;
using System.Text.Encodings.Web;
using System.Text.Json;
using System.Text.Json.Nodes;
using PluginSpectra.Harness.Reporting.Figures;
using PluginSpectra.Harness.Scoring;

namespace PluginSpectra.Harness.Reporting;

/// <summary>What the page's script draws. Arrays are single precision in base64, decoded only when chosen.</summary>
internal static class ExplorerData
{
    // By default every + of the base64 would be escaped. The page escapes what could end its script.
    private static readonly JsonSerializerOptions Unescaped =
        new() { Encoder = JavaScriptEncoder.UnsafeRelaxedJsonEscaping };

    public static JsonObject Case(CaseResults results, Assessment assessment, Labels labels)
    {
        int[] shown = Selection.Spectra(results, assessment);
        int[] hidden = [.. results.Spectra().Select(entry => entry.Method).Except(shown)];
        double[][] curves = Array.ConvertAll(shown, method => results.Spectrum(method)!.Rho);
        int[] kept = Thinning.Indices(results.Omega, [.. curves, .. hidden.Select(i => results.Spectrum(i)!.Rho)]);
        string Encode(double[] values) =>
            Convert.ToBase64String(MemoryMarshal.AsBytes(Array.ConvertAll(kept, i => (float)values[i]).AsSpan()));

        JsonObject Curve(int method, Style style) => new()
        {
            ["method"] = method,
            ["label"] = style.Label + Marks.After(assessment, method),
            ["colour"] = style.Colour,
            ["dash"] = style.DashName,
            ["shown"] = shown.Contains(method),
            ["rho"] = Encode(results.Spectrum(method)!.Rho),
            ["error"] = results.Spectrum(method)!.Error is { } error ? Encode(error) : null,
        };

        // The hidden ones start on the second round of hues, whose dashes differ from those of any that is shown.
        var styles = new MethodStyles(labels, shown);
        var spectra = shown.Select(method => Curve(method, styles[method]))
            .Concat(hidden.Select((method, i) => Curve(method, Style.Nth(labels.Method(method), Style.Hues + i))));
        var view = SpectrumView.Of(results.Omega, curves);
        return new()
        {
            ["label"] = labels.Case(results.Index),
            ["omega"] = Encode(results.Omega),
            ["peak"] = new JsonArray(view.Peak.From, view.Peak.To),
            ["linearRange"] = new JsonArray(view.Linear.From, view.Linear.To),
            ["logRange"] = new JsonArray(view.Log.From, view.Log.To),
            ["spectra"] = new JsonArray([.. spectra]),
        };
    }

    public static string Json(Labels labels, IEnumerable<JsonObject> cases)
    {
        var yardsticks = labels.Study.Yardsticks()
            .Select(method => new JsonObject { ["method"] = method, ["label"] = labels.Method(method) });
        return new JsonObject { ["yardsticks"] = new JsonArray([.. yardsticks]), ["cases"] = new JsonArray([.. cases]) }
            .ToJsonString(Unescaped);
    }
}
