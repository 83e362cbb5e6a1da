using PluginSpectra.Harness.Jobs;
using PluginSpectra.Harness.Reporting.Documents;
using PluginSpectra.Harness.Reporting.Tables;
using PluginSpectra.Harness.Store;
using PluginSpectra.Harness.Studies;

namespace PluginSpectra.Harness.Reporting.Sections;

/// <summary>The command and the versions that give these numbers again.</summary>
internal sealed class ReproductionSection : IReportSection
{
    // Round numbers: a line's worth of grids, and 64 bits of a hash.
    private const int MostGrids = 4;
    private const int HashDigits = 16;

    public IEnumerable<Block> Write(Report report)
    {
        RunRecord record = report.Record;
        var machines = record.Jobs.Select(job => job.Machine).OfType<string>().Distinct()
            .DefaultIfEmpty(record.Machine);
        string[] grids = [.. report.Study.Cases.Select(entry => $"{entry.Grid}").Distinct()];
        string grid = grids.Length <= MostGrids ? $"Grid: {string.Join("; ", grids)}." : "results.json has the grids.";
        List<Block> blocks =
        [
            new Heading(Heading.Section, "To reproduce this"),
            new Code(record.Command),
            new Paragraph(
                $"pluginspectra {record.ToolVersion}, seed {report.Study.Seed}, "
                + $"started {record.Started:yyyy-MM-dd HH:mm} UTC. Computed on {string.Join("; ", machines)}. {grid}"),
            new Fold("The methods in full, and their versions", [.. Methods(report), .. Builds(report.Study)]),
        ];
        if (record.StudyText is { } text)
        {
            blocks.Add(new Fold("The study file", [new Code(text)]));
        }

        return blocks;
    }

    private static IEnumerable<Block> Methods(Report report)
    {
        Cell[] Row(PluginSetting method, int index) =>
        [
            ScoreCells.Method(report.Labels, index),
            method.Label == report.Labels.Method(index) ? "" : method.Label,
            string.Join(", ", method.Options.Select(pair => $"{pair.Key}={pair.Value}")),
        ];

        return Grid.Of(["method", "short for", "options as resolved"], report.Study.Methods.Select(Row));
    }

    private static IEnumerable<Block> Builds(Study study)
    {
        var rows = from build in study.Methods.SelectMany(method => method.Builds()).Distinct()
                   select new Cell[] { build.Name, build.Version, string.Concat(build.Fingerprint.Take(HashDigits)) };
        return Grid.Of(["plugin", "version", "content hash"], rows);
    }
}
