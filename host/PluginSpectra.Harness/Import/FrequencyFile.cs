using PluginSpectra.Harness.Text;

namespace PluginSpectra.Harness.Import;

/// <summary>A file with one frequency on each line, in any order.</summary>
internal static class FrequencyFile
{
    /// <summary>As for a parameter of the case.</summary>
    private const double Largest = 1e30;

    private static readonly string[] Headers = ["omega", "ω", "w", "frequency"];

    public static double[] Read(string path)
    {
        var reading = new Reading(SpectrumFile.NameOf(path), new(), note: _ => { });
        List<double> frequencies = [];
        foreach (var (index, line) in TableText.Read(path, reading).Index())
        {
            string cell = Lines.WithoutRemark(line).Trim().TrimEnd(',', ';').Trim('"');
            bool isHeader = frequencies.Count == 0 && Array.Exists(Headers, header => Names.Same(header, cell));
            if (!isHeader && !Lines.IsSkipped(line))
            {
                frequencies.Add(Frequency(cell) ?? throw reading.Refusal(
                    index,
                    $"'{Lines.Excerpt(line)}' is not one number of a size up to 1e30. "
                    + "Write one frequency on each line, with a decimal point."));
            }
        }

        return [.. frequencies];
    }

    // A comma could as well separate two columns.
    private static double? Frequency(string cell) =>
        !cell.Contains(',') && Cells.TryNumber(cell, out var value) && value is { Imaginary: 0, Real: var real }
        && Math.Abs(real) <= Largest ? real : null;
}
