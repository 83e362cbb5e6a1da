using System.Buffers;
using System.Runtime.InteropServices;
using System.Text.Json;
using PluginSpectra.Harness.Jobs;
using PluginSpectra.Harness.Reporting.Figures;
using PluginSpectra.Harness.Scoring;

namespace PluginSpectra.Harness.Reporting;

/// <summary>
/// What the page's script draws, as JSON in UTF-8. The writer escapes every &lt;, so it can stand in a script element.
/// Arrays are single precision in base64, decoded only when chosen.
/// </summary>
internal static class ExplorerData
{
    public static byte[] Case(CaseResults results, Assessment assessment, Labels labels)
    {
        int[] shown = Selection.Spectra(results, assessment);
        int[] hidden = [.. results.Spectra().Select(entry => entry.Method).Except(shown)];
        double[][] curves = Array.ConvertAll(shown, method => results.Spectrum(method)!.Rho);
        int[] kept = Thinning.Indices(results.Omega, [.. curves, .. hidden.Select(i => results.Spectrum(i)!.Rho)]);
        var view = SpectrumView.Of(results.Omega, curves);
        var styles = new MethodStyles(labels, shown);
        return Object(json =>
        {
            json.WriteString("label", labels.Case(results.Index));
            Write(json, "omega", results.Omega, kept);
            Write(json, "peak", view.Peak);
            Write(json, "linearRange", view.Linear);
            Write(json, "logRange", view.Log);
            json.WriteStartArray("spectra");
            Array.ForEach(shown, method => WriteCurve(json, method, styles[method]));

            // The hidden ones start on the second round of hues, whose dashes differ from those of any that is shown.
            for (int i = 0; i < hidden.Length; i++)
            {
                WriteCurve(json, hidden[i], Style.Nth(labels.Method(hidden[i]), Style.Hues + i));
            }

            json.WriteEndArray();
        });

        void WriteCurve(Utf8JsonWriter json, int method, Style style)
        {
            SpectrumData spectrum = results.Spectrum(method)!;
            json.WriteStartObject();
            json.WriteNumber("method", method);
            json.WriteString("label", style.Label + Marks.After(assessment, method));
            json.WriteString("colour", style.Colour);
            json.WriteString("dash", style.DashName);
            json.WriteBoolean("shown", shown.Contains(method));
            Write(json, "rho", spectrum.Rho, kept);
            Write(json, "error", spectrum.Error, kept);
            json.WriteEndObject();
        }
    }

    public static byte[] Json(Labels labels, byte[][] cases) => Object(json =>
    {
        json.WriteStartArray("yardsticks");
        foreach (int method in labels.Study.Yardsticks())
        {
            json.WriteStartObject();
            json.WriteNumber("method", method);
            json.WriteString("label", labels.Method(method));
            json.WriteEndObject();
        }

        json.WriteEndArray();
        json.WriteStartArray("cases");
        Array.ForEach(cases, entry => json.WriteRawValue(entry, skipInputValidation: true));
        json.WriteEndArray();
    });

    private static byte[] Object(Action<Utf8JsonWriter> writeMembers)
    {
        var bytes = new ArrayBufferWriter<byte>();
        using var json = new Utf8JsonWriter(bytes);
        json.WriteStartObject();
        writeMembers(json);
        json.WriteEndObject();
        json.Flush();
        return bytes.WrittenSpan.ToArray();
    }

    private static void Write(Utf8JsonWriter json, string name, Interval range)
    {
        json.WriteStartArray(name);
        json.WriteNumberValue(range.From);
        json.WriteNumberValue(range.To);
        json.WriteEndArray();
    }

    private static void Write(Utf8JsonWriter json, string name, double[]? values, int[] kept)
    {
        if (values is null)
        {
            json.WriteNull(name);
            return;
        }

        json.WriteBase64String(name, MemoryMarshal.AsBytes(Array.ConvertAll(kept, i => (float)values[i]).AsSpan()));
    }
}
