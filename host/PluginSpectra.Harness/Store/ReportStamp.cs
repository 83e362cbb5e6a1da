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

    /// <summary>The state of the store. Take it before the report reads the jobs, which may change.</summary>
    public string StoreNow() => Listing(folder.Jobs.Folder);

    /// <summary>What the run that wrote the report printed, or null if the report may be out of date.</summary>
    public string[]? Printed()
    {
        try
        {
            string path = folder.PathOf(FileName);
            return File.Exists(path) && File.ReadAllText(path).Split('\0') is [var digest, .. var printed]
                && digest == Digest(StoreNow(), printed)
                ? printed
                : null;
        }
        catch (Exception e) when (e is IOException or UnauthorizedAccessException)
        {
            return null;
        }
    }

    /// <summary>Call it under the folder's lock, after the report is written.</summary>
    public void Write(string store, params string[] printed) =>
        folder.Write(FileName, string.Join('\0', printed.Prepend(Digest(store, printed))));

    // The hidden files are locks, unfinished files and the stamp itself.
    private static string Listing(string path)
    {
        var files = Directory.Exists(path) ? new DirectoryInfo(path).VisibleFiles() : [];
        var lines = files.Select(file => $"{file.Name} {file.Length} {file.LastWriteTimeUtc.Ticks}");
        return string.Join('\n', lines.Order(StringComparer.Ordinal));
    }

    private string Digest(string store, string[] printed)
    {
        using var hash = IncrementalHash.CreateHash(HashAlgorithmName.SHA256);
        RunRecord timeless = record with { Started = default };
        hash.AppendData(JsonSerializer.SerializeToUtf8Bytes(timeless, StoredFormat.Indented.RunRecord));

        // Any other run rewrites this, which a file system with coarse times might not show.
        hash.AppendData(File.ReadAllBytes(folder.PathOf(OutputFolder.RecordFile)));
        var report = ReportFolders.Select(name => Listing(folder.PathOf(name)));
        string[] parts = [$"{ThisBuild.Id} {commandLineBuild}", store, .. report, .. printed];
        hash.AppendData(Encoding.UTF8.GetBytes(string.Join('\0', parts)));
        return Convert.ToHexStringLower(hash.GetHashAndReset());
    }
}
