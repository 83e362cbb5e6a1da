using System.Security.Cryptography;
using System.Text;
using System.Text.Json;
using PluginSpectra.Harness.Plugins;

namespace PluginSpectra.Harness.Store;

/// <summary>
/// Tells when a report need not be written again: this build wrote it for the same command and study, and no file of
/// the store or of the report has changed since. The stamp also keeps what that run printed.
/// </summary>
internal sealed class ReportStamp(OutputFolder folder, RunRecord record, Guid commandLineBuild)
{
    private const string FileName = "jobs/.report-stamp";

    private static readonly string[] ReportFolders = ["", "spectra", "tables", "figures"];

    private string? asked;

    /// <summary>Whether results.json is that of a report on the same command and study.</summary>
    public bool IsOfThisRun() => Read() is [var run, ..] && run == RunNow();

    /// <summary>What the run that wrote the report printed, or null if the report may be out of date.</summary>
    public string[]? Printed() =>
        Read() is [var run, var files, .. var printed] && files == FilesNow(run, StoreNow(), printed) && run == RunNow()
            ? printed
            : null;

    /// <summary>The state of the store. Take it before the report reads the jobs, which may change.</summary>
    public string StoreNow() => Listing(folder.Jobs.Folder);

    /// <summary>Call it under the folder's lock, after the report is written.</summary>
    public void Write(string store, string[] printed)
    {
        string run = RunNow();
        folder.Write(FileName, string.Join('\0', [run, FilesNow(run, store, printed), .. printed]));
    }

    private static string Hash(ReadOnlySpan<byte> bytes) => Convert.ToHexStringLower(SHA256.HashData(bytes));

    // The hidden files are locks, unfinished files and the stamp itself.
    private static string Listing(string path)
    {
        var files = Directory.Exists(path) ? new DirectoryInfo(path).VisibleFiles() : [];
        var lines = files.Select(file => $"{file.Name} {file.Length} {file.LastWriteTimeUtc.Ticks}");
        return string.Join('\n', lines.Order(StringComparer.Ordinal));
    }

    private string[] Read()
    {
        try
        {
            return File.Exists(folder.PathOf(FileName)) ? File.ReadAllText(folder.PathOf(FileName)).Split('\0') : [];
        }
        catch (Exception e) when (e is IOException or UnauthorizedAccessException)
        {
            return [];
        }
    }

    // Any other run rewrites results.json, which a file system with coarse times might not show.
    private string RunNow()
    {
        RunRecord timeless = record with { Started = default };
        asked ??= Hash(JsonSerializer.SerializeToUtf8Bytes(timeless, StoredFormat.Indented.RunRecord));
        string path = folder.PathOf(OutputFolder.RecordFile);
        byte[] written = File.Exists(path) ? File.ReadAllBytes(path) : [];
        return $"{ThisBuild.Id} {commandLineBuild} {asked} {Hash(written)}";
    }

    private string FilesNow(string run, string store, string[] printed)
    {
        var report = ReportFolders.Select(name => Listing(folder.PathOf(name)));
        return Hash(Encoding.UTF8.GetBytes(string.Join('\0', [run, store, .. report, .. printed])));
    }
}
