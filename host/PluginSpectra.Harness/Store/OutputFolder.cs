using System.Text;
using PluginSpectra.Harness.Plugins;
using PluginSpectra.Harness.Text;

namespace PluginSpectra.Harness.Store;

/// <summary>The folder that holds a study's results, and is their store.</summary>
internal sealed class OutputFolder
{
    public const string RecordFile = "results.json";
    public const string ScoresFile = "scores.csv";
    public const string MarkdownFile = "report.md";
    public const string PageFile = "report.html";

    private OutputFolder(string path)
    {
        Name = path;
        Root = Path.GetFullPath(path);
        Jobs = new(PathOf("jobs"));
        Earlier = new(PathOf("studies"));
        long? version = new[] { RecordFile, Fingerprints.OutputMarker }.Select(PathOf).Max(RecordJson.FormatVersion);
        if (version > StoredFormat.Version)
        {
            throw new InputException(
                $"'{path}' was written by a newer pluginspectra, in format {version}; "
                + $"this one reads up to format {StoredFormat.Version}. Update the tool, or use another folder.");
        }
    }

    /// <summary>As the user gave it.</summary>
    public string Name { get; }

    public string Root { get; }

    public JobStore Jobs { get; }

    public EarlierStudies Earlier { get; }

    /// <summary>The command that reports on this folder, for a message.</summary>
    public string ReportCommand => $"pluginspectra report {Prose.ShellWord(Name)}";

    /// <summary>Makes the folder, proves it writable, and refuses to overwrite another program's files.</summary>
    public static OutputFolder Create(string path)
    {
        if (string.IsNullOrWhiteSpace(path))
        {
            throw new InputException("--out needs the name of a folder.");
        }

        var folder = new OutputFolder(path);
        if (folder.ForeignFile() is { } foreign)
        {
            throw new InputException(
                $"'{Path.Combine(path, foreign)}' was not written by pluginspectra, and would be overwritten. "
                + "Move it, or choose another --out.");
        }

        try
        {
            Directory.CreateDirectory(folder.Root);
            folder.Write(Fingerprints.OutputMarker, $"{{\"formatVersion\": {StoredFormat.Version}}}\n");
            Directory.CreateDirectory(folder.Jobs.Folder);
            folder.Jobs.Touch();
            return folder;
        }
        catch (Exception e) when (e is IOException or UnauthorizedAccessException)
        {
            string cause = File.Exists(path) ? "it is a file" : e.Message.TrimEnd('.');
            throw new InputException($"cannot write to the output folder '{path}': {cause}. Choose another --out.");
        }
    }

    public static OutputFolder Open(string path) => path.Length > 0 && File.Exists(Path.Combine(path, RecordFile))
        ? new(path)
        : throw new InputException($"there is no {RecordFile} in '{path}'. Name the --out folder of an earlier run.");

    /// <summary>For a Slurm task. An optimization has no record until its search has ended.</summary>
    public static JobStore StoreIn(string path) => new OutputFolder(path).Jobs;

    public string PathOf(string relative) => Path.Combine(Root, relative);

    /// <summary>
    /// Spectra and figures, in the subfolders, are too many to flush. A full quota shows in the report after them.
    /// </summary>
    public void Write(string relative, ReadOnlySpan<byte> bytes) =>
        AtomicFile.Write(PathOf(relative), bytes, cheap: relative.Contains('/'));

    public void Write(string relative, string text) => Write(relative, Encoding.UTF8.GetBytes(text));

    /// <summary>Keeps the record that this one displaces, if it is another study's. Call it under the lock.</summary>
    public void Write(RunRecord record)
    {
        if (RecordJson.TryRead(PathOf(RecordFile)) is { } displaced
            && EarlierStudies.IdOf(displaced.Study) != EarlierStudies.IdOf(record.Study))
        {
            Earlier.Keep(displaced);
        }

        RecordJson.Write(PathOf(RecordFile), record);
    }

    public RunRecord ReadRecord() => RecordJson.Read(Path.Combine(Name, RecordFile));

    /// <summary>Keeps other runs from writing the report, or submitting, at the same time.</summary>
    public IDisposable Lock(CancellationToken cancellation) => FolderLock.Take(Jobs.Folder, cancellation);

    private string? ForeignFile()
    {
        if (File.Exists(PathOf(Fingerprints.OutputMarker)) || RecordJson.FormatVersion(PathOf(RecordFile)) is not null)
        {
            return null;
        }

        return Array.Find([RecordFile, ScoresFile, MarkdownFile, PageFile], file => Path.Exists(PathOf(file)));
    }
}
