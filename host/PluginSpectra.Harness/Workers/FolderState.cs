using System.Text;
using System.Text.RegularExpressions;
using PluginSpectra.Harness.Plugins;

namespace PluginSpectra.Harness.Workers;

/// <summary>Names, sizes and times in a plugin's folder, hidden files too: they tell if a job wrote there.</summary>
internal sealed partial class FolderState
{
    /// <summary>A round figure. The walk is breadth-first, so it leaves out only the depths of a large tree.</summary>
    private const int MostEntries = 1000;

    private readonly StringBuilder files = new();
    private readonly Dictionary<string, (DateTime Time, string ToolFiles)> folders = [];

    public FolderState(string root)
    {
        Queue<DirectoryInfo> waiting = new([new DirectoryInfo(root)]);
        for (int seen = 0; seen < MostEntries && waiting.TryDequeue(out DirectoryInfo? folder);)
        {
            try
            {
                seen += Read(folder, waiting);
            }
            catch (Exception e) when (e is IOException or UnauthorizedAccessException)
            {
                files.AppendLine($"{folder.FullName} is unreadable");
            }
        }
    }

    public bool DiffersFrom(FolderState earlier)
    {
        return !files.Equals(earlier.files) || !folders.Keys.SequenceEqual(earlier.folders.Keys)
            || folders.Keys.Any(HadPassingFile);

        // A file that came and went shows only in its folder's time, unless a tool's file explains that.
        bool HadPassingFile(string folder)
        {
            var (now, then) = (folders[folder], earlier.folders[folder]);
            return now.Time != then.Time && now.ToolFiles == then.ToolFiles;
        }
    }

    private int Read(DirectoryInfo folder, Queue<DirectoryInfo> waiting)
    {
        var toolFiles = new StringBuilder();
        FileSystemInfo[] entries = folder.GetFileSystemInfos();
        foreach (FileSystemInfo entry in entries.OrderBy(entry => entry.Name, StringComparer.Ordinal))
        {
            if (ToolFile().IsMatch(entry.Name) || (entry is DirectoryInfo output && Fingerprints.IsOutput(output)))
            {
                toolFiles.AppendLine(entry.FullName);
            }
            else if (entry is DirectoryInfo child)
            {
                waiting.Enqueue(child);
            }
            else if (entry is FileInfo { Exists: true } file)
            {
                files.AppendLine($"{file.FullName} {file.Length} {file.LastWriteTimeUtc.Ticks}");
            }
        }

        folders[folder.FullName] = (Directory.GetLastWriteTimeUtc(folder.FullName), toolFiles.ToString());
        return entries.Length;
    }

    // What editors, version control and interpreters write while a run goes on.
    [GeneratedRegex(@"^(__pycache__|\.(git|DS_Store|idea|vscode|ipynb_checkpoints|(mypy|pytest|ruff)_cache|.*\.sw.))$")]
    private static partial Regex ToolFile();
}
