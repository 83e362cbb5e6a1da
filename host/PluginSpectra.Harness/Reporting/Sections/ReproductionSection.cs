using PluginSpectra.Harness.Reporting.Documents;

namespace PluginSpectra.Harness.Reporting.Sections;

/// <summary>The command and the versions that give these numbers again.</summary>
internal sealed class ReproductionSection : IReportSection
{
    public IEnumerable<Block> Write(Report report)
    {
        string[] machines = [.. report.Record.Jobs.Select(job => job.Machine).OfType<string>().Distinct().DefaultIfEmpty(report.Record.Machine)];
        string[] grids = [.. report.Study.Cases.Select(entry => $"{entry.Grid}").Distinct()];
        return
        [
            new Heading(2, "To reproduce this"),
            new Code(report.Record.Command),
            new Paragraph(
                $"pluginspectra {report.Record.ToolVersion}, seed {report.Study.Seed}, started {report.Record.Started:yyyy-MM-dd HH:mm} UTC. Computed on {string.Join("; ", machines)}. "
                + (grids.Length <= 4 ? $"Grid: {string.Join("; ", grids)}." : "results.json has each case's grid.")),
            .. Grid.Of(
                ["plugin", "version", "content hash"],
                report.Study.Methods.SelectMany(method => method.Builds()).Distinct().Select(build => new Cell[] { build.Name, build.Version, string.Concat(build.Fingerprint.Take(16)) })),
            .. Grid.Of(
                ["method", "options as resolved"],
                report.Study.Methods.Select((method, i) => new Cell[] { report.Method(i), string.Join(", ", method.Options.Select(pair => $"{pair.Key}={pair.Value}")) })),
            .. report.Record.StudyText is { } text ? [new Heading(3, "The study file"), new Code(text)] : Array.Empty<Block>(),
        ];
    }
}
