using System.Text;
using System.Text.Json;
using PluginSpectra.Harness.Plugins;
using PluginSpectra.Harness.Studies;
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
        foreach (string file in new[] { RecordFile, Fingerprints.OutputMarker })
        {
            if (VersionIn(file) is > StoredFormat.Version and long newer)
            {
                throw new InputException($"'{path}' was written by a newer pluginspectra, in format {newer}; this one reads up to format {StoredFormat.Version}. Update the tool, or use another folder.");
            }
        }
    }

    /// <summary>As the user gave it.</summary>
    public string Name { get; }

    public string Root { get; }

    public JobStore Jobs { get; }

    /// <summary>Makes the folder, proves that it can be written, and refuses to overwrite another program's files.</summary>
    public static OutputFolder Create(string path)
    {
        var folder = new OutputFolder(string.IsNullOrWhiteSpace(path) ? throw new InputException("--out needs the name of a folder.") : path);
        bool ours = File.Exists(folder.PathOf(Fingerprints.OutputMarker)) || folder.VersionIn(RecordFile) is not null;
        if (!ours && Array.Find([RecordFile, ScoresFile, MarkdownFile, PageFile], file => Path.Exists(folder.PathOf(file))) is { } foreign)
        {
            throw new InputException($"'{Path.Combine(path, foreign)}' was not written by pluginspectra, and would be overwritten. Move it, or choose another --out.");
        }

        try
        {
            Directory.CreateDirectory(folder.Root);
            folder.Write(Fingerprints.OutputMarker, $"{{\"formatVersion\": {StoredFormat.Version}}}\n");
            Directory.CreateDirectory(folder.Jobs.Folder);
            File.Create(Path.Combine(folder.Jobs.Folder, $".{Guid.NewGuid():N}.partial"), 1, FileOptions.DeleteOnClose).Dispose();
            return folder;
        }
        catch (Exception e) when (e is IOException or UnauthorizedAccessException or InputException)
        {
            throw new InputException(e is InputException ? e.Message : $"cannot write to the output folder '{path}': {(File.Exists(path) ? "it is a file" : e.Message.TrimEnd('.'))}. Choose another --out.");
        }
    }

    public static OutputFolder Open(string path) => path.Length > 0 && File.Exists(Path.Combine(path, RecordFile))
        ? new(path)
        : throw new InputException($"there is no {RecordFile} in '{path}'. Name the --out folder of an earlier run.");

    public string PathOf(string relative) => Path.Combine(Root, relative);

    public void Write(string relative, string text) => AtomicFile.Write(PathOf(relative), text);

    public void Write(RunRecord record) => AtomicFile.Write(PathOf(RecordFile), JsonSerializer.SerializeToUtf8Bytes(record, StoredFormat.Indented.RunRecord));

    public RunRecord ReadRecord()
    {
        try
        {
            RunRecord? record = JsonSerializer.Deserialize(TextFile.Read(PathOf(RecordFile), maxMegabytes: 1000), StoredFormat.Indented.RunRecord);
            return record is not null && HoldsTogether(record) ? record : throw new JsonException("its parts do not fit together");
        }
        catch (Exception e) when (e is JsonException or ArgumentException or NullReferenceException)
        {
            throw new InputException($"{Path.Combine(Name, RecordFile)} is damaged: {e.Message.Split(" Path:")[0].TrimEnd('.')}. Run the study again into this folder: its finished jobs are reused.");
        }
    }

    /// <summary>Keeps other runs from writing the report, or submitting, at the same time. The system frees the lock when its holder dies.</summary>
    public IDisposable Lock(CancellationToken cancellation)
    {
        Directory.CreateDirectory(Jobs.Folder);
        while (true)
        {
            try
            {
                return new FileStream(Path.Combine(Jobs.Folder, ".lock"), FileMode.OpenOrCreate, FileAccess.Write, FileShare.None);
            }
            catch (IOException e) when (e.HResult is 11 or 35 or unchecked((int)0x80070020))
            {
                // EWOULDBLOCK on Linux and macOS, and a sharing violation on Windows.
                cancellation.WaitHandle.WaitOne(TimeSpan.FromMilliseconds(50));
                cancellation.ThrowIfCancellationRequested();
            }
        }
    }

    private static bool HoldsTogether(RunRecord record)
    {
        Study study = record.Study;
        static bool Within(IEnumerable<int> indices, int count) => indices.All(index => index >= 0 && index < count);
        return study is { Benchmarks.Length: > 0, Cases.Length: > 0 }
            && Within([.. study.Benchmarks, .. study.Cases.SelectMany(studyCase => studyCase.Methods), .. study.Figures.SelectMany(figure => figure.Methods)], study.Methods.Length)
            && Within(study.Figures.SelectMany(figure => figure.Cases), study.Cases.Length)
            && study.Figures.All(figure => figure.Labels.Length == figure.Methods.Length + figure.Regulators.Length)
            && study.Figures.Select(figure => figure.Regulators.Length).SequenceEqual(record.Profiles.Select(profiles => profiles.Length))
            && study.Methods.All(method => method is not null)
            && study.Cases.All(studyCase => studyCase.Grid is { Step: > 0, Count: > 0 and <= StudyLimits.GridPoints } || studyCase.Grid.Count == studyCase.Grid.Create().Count);
    }

    // Reads no further than the version, which opens the file, so that it is found where the rest is damaged or unknown.
    private long? VersionIn(string file)
    {
        try
        {
            var json = new Utf8JsonReader(File.Exists(PathOf(file)) ? Encoding.UTF8.GetBytes(File.ReadAllText(PathOf(file))) : []);
            while (json.Read())
            {
                if (json is { CurrentDepth: 1, TokenType: JsonTokenType.PropertyName } && json.ValueTextEquals("formatVersion") && json.Read())
                {
                    return json.GetInt64();
                }
            }

            return null;
        }
        catch (Exception e) when (e is JsonException or InvalidOperationException or FormatException)
        {
            return null;
        }
    }
}
