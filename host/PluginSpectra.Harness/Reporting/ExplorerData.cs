using System.Runtime.InteropServices;
using System.Text.Json.Nodes;
using PluginSpectra.Harness.Reporting.Figures;
using PluginSpectra.Harness.Scoring;
using PluginSpectra.Harness.Studies;

namespace PluginSpectra.Harness.Reporting;

/// <summary>What the page's script draws. Arrays are single precision in base64, which a browser decodes only when their case is chosen.</summary>
internal static class ExplorerData
{
    public static JsonObject Case(CaseResults results)
    {
        var spectra = results.Spectra().ToList();
        int[] kept = Thinning.Indices(results.Omega.Length, spectra.Take(SpectrumPanels.MostCurves).Select(entry => entry.Spectrum.Rho));
        string Encode(double[] values) => Convert.ToBase64String(MemoryMarshal.AsBytes(Array.ConvertAll(kept, i => (float)values[i]).AsSpan()));
        var view = SpectrumView.Of(results.Omega, [.. spectra.Take(SpectrumPanels.MostCurves).Select(entry => entry.Spectrum.Rho)]);
        return new()
        {
            ["label"] = $"{results.Case.Oscillator}",
            ["omega"] = Encode(results.Omega),
            ["peak"] = new JsonArray(view.Peak.From, view.Peak.To),
            ["linearRange"] = new JsonArray(view.Linear.From, view.Linear.To),
            ["logRange"] = new JsonArray(view.Log.From, view.Log.To),
            ["spectra"] = new JsonArray([.. spectra.Select(entry => new JsonObject
            {
                ["method"] = entry.Method,
                ["rho"] = Encode(entry.Spectrum.Rho),
                ["error"] = entry.Spectrum.Error is { } error ? Encode(error) : null,
            })]),
        };
    }

    public static string Json(Study study, IEnumerable<JsonObject> cases) => new JsonObject
    {
        ["methods"] = new JsonArray([.. study.Methods.Select((_, i) => Style.Of(study, i)).Select(style => new JsonObject { ["label"] = style.Label, ["colour"] = style.Colour, ["dash"] = style.DashName })]),
        ["benchmarks"] = new JsonArray([.. study.Benchmarks.Select(index => JsonValue.Create(index))]),
        ["cases"] = new JsonArray([.. cases]),
    }.ToJsonString();
}
