using System.Buffers;
using System.Text;
using PluginSpectra.Harness.Jobs;
using PluginSpectra.Harness.Text;

namespace PluginSpectra.Harness.Reporting;

/// <summary>
/// Spectra as CSV in UTF-8. They are numbers only, and millions of them, so this goes without the general writer.
/// One instance serves many spectra in turn, with one buffer, and prints the frequencies that they share once.
/// </summary>
internal sealed class SpectrumCsv
{
    /// <summary>A round figure, above the default grid of any of the paper's cases.</summary>
    private const int MostRemembered = 50_000;

    private readonly ArrayBufferWriter<byte> text = new();
    private readonly List<byte[]> frequencyCells = [];
    private double? step;

    /// <summary>The bytes hold until the next call.</summary>
    public ReadOnlySpan<byte> Of(GridSpec grid, SpectrumData spectrum, string columns = "omega,rho")
    {
        if (grid.Step != step)
        {
            step = grid.Step;
            frequencyCells.Clear();
        }

        text.ResetWrittenCount();
        Encoding.UTF8.GetBytes($"{columns},error\n", text);
        decimal? decimalStep = DecimalStep(grid);
        for (int i = 0; i < grid.Count; i++)
        {
            if (i < frequencyCells.Count)
            {
                text.Write(frequencyCells[i]);
            }
            else
            {
                AppendFrequency(grid.Frequencies?[i] ?? (double?)(decimalStep * (i + 1)) ?? step!.Value * (i + 1));
            }

            Append(spectrum.Rho[i], ',');
            Append(spectrum.Error?[i] ?? double.NaN, '\n');
        }

        return text.WrittenSpan;
    }

    // A decimal step gives 0.14, where 7 × 0.02 in binary would not. The range keeps its multiples within a decimal's.
    private static decimal? DecimalStep(GridSpec grid) =>
        grid.Step is > 1e-9 and < 1e9 && (double)(decimal)grid.Step == grid.Step ? (decimal)grid.Step : null;

    private void AppendFrequency(double omega)
    {
        int start = text.WrittenCount;
        Append(omega, ',');
        if (step is not null && frequencyCells.Count < MostRemembered)
        {
            frequencyCells.Add(text.WrittenSpan[start..].ToArray());
        }
    }

    private void Append(double value, char separator)
    {
        Span<byte> cell = text.GetSpan(ShortestDigits.MostBytes + 1);
        int length = double.IsNaN(value) ? 0 : ShortestDigits.Write(value, cell);
        cell[length] = (byte)separator;
        text.Advance(length + 1);
    }
}
