using PluginSpectra.Harness.Text;

namespace PluginSpectra.Harness.Import;

/// <summary>Sorts the rows by ω, once their order has shown that they are one spectrum.</summary>
internal static class RowOrder
{
    // Round numbers. Rows in random order rise or fall for between two and three rows at a time.
    private const int ShortestBlock = 4;
    private const int RowsPerInflection = 5;

    public static List<Row> Sorted(List<Row> rows, Reading reading)
    {
        if (Trend.IsMonotonic(rows.ConvertAll(row => row.Omega)))
        {
            return [.. rows.OrderBy(row => row.Omega)];
        }

        List<List<Row>> runs = Runs([.. rows.DistinctBy(row => (row.Omega, row.Rho, row.Error))]);
        RequireOneBlock(runs, reading);

        List<Row> sorted = [.. runs.SelectMany(run => run).OrderBy(row => row.Omega)];
        foreach (var (last, row) in sorted.Zip(sorted.Skip(1)).Where(pair => pair.First.Omega == pair.Second.Omega))
        {
            throw reading.Refusal(
                row.Line,
                $"{reading.Argument} = {Numbers.Exact(row.Omega)} has another value on line {last.Line + 1}. "
                + "Choose one spectrum with --where COLUMN=VALUE or --lines FIRST LAST, "
                + $"or print {reading.Argument} with more digits.");
        }

        if (sorted.Count < rows.Count)
        {
            reading.Note($"left out {Numbers.Count(rows.Count - sorted.Count, "row")} that only repeat another.");
        }

        if (runs.Count > 1)
        {
            reading.Note($"the rows are sorted by {reading.Argument}.");
        }

        return sorted;
    }

    /// <summary>The stretches in which ω does not turn back.</summary>
    private static List<List<Row>> Runs(Row[] rows)
    {
        List<List<Row>> runs = [];
        foreach (Row row in rows)
        {
            bool turns = runs is [.., [var first, .., var last]]
                && (last.Omega - first.Omega) * (row.Omega - last.Omega) < 0;
            if (turns || runs.Count == 0)
            {
                runs.Add([]);
            }

            runs[^1].Add(row);
        }

        return runs;
    }

    // Blocks over the same frequencies are one spectrum only if nothing parts them, and together they are smooth.
    private static void RequireOneBlock(List<List<Row>> runs, Reading reading)
    {
        var spans = runs.Select(run => (Low: run.Min(row => row.Omega), High: run.Max(row => row.Omega))).ToList();
        spans.Sort();
        if (spans.Zip(spans.Skip(1)).All(pair => pair.First.High < pair.Second.Low))
        {
            return;
        }

        int count = runs.Sum(run => run.Count);
        bool areParted = runs[0] is [var first, var second, ..]
            && runs.Zip(runs.Skip(1)).All(pair => pair.Second[0].Line - pair.First[^1].Line > second.Line - first.Line);
        if (!areParted && (runs.Count * ShortestBlock > count || IsSmooth(runs, count)))
        {
            return;
        }

        throw reading.Refusal(
            runs[1][0].Line,
            $"{reading.Argument} starts again, so the file holds several blocks. Choose one, such as the first with "
            + $"--lines {runs[0][0].Line + 1} {runs[0][^1].Line + 1}, or by a column with --where COLUMN=VALUE. "
            + $"If they belong together, sort the rows by {reading.Argument}.");
    }

    // Between two spectra the merged curve zigzags.
    private static bool IsSmooth(List<List<Row>> runs, int count)
    {
        int merged = Trend.Inflections(runs.SelectMany(run => run));
        return merged <= runs.Sum(Trend.Inflections) && RowsPerInflection * merged <= count;
    }
}
