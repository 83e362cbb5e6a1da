using System.Runtime.Versioning;
using PluginSpectra.Harness.Plugins;
using PluginSpectra.Harness.Text;

namespace PluginSpectra.Harness.Workers;

/// <summary>
/// A copy of an external method's folder for one job, so that the files it writes there are its own. The copy is a
/// hidden sibling of the original: "../" leads to the same place, and the file system is the same.
/// </summary>
internal sealed class WorkingCopy : IDisposable
{
    // Round figures, which keep a copy quick. What is larger is linked, such as data or a virtual environment.
    private const long LargestFile = TextFile.Megabyte;
    private const long MostBytes = 16 * TextFile.Megabyte;
    private const int MostInSubfolder = 200;
    private const int MostEntries = 1000;

    private const UnixFileMode OwnerOnly = UnixFileMode.UserRead | UnixFileMode.UserWrite | UnixFileMode.UserExecute;

    private long bytes;
    private int entries;

    private WorkingCopy(DirectoryInfo original) =>
        Folder = Path.Combine(original.Parent!.FullName, $".{original.Name}.job-{Guid.NewGuid():N}");

    public string Folder { get; }

    /// <summary>Null where none can be made, and the job must run in the original.</summary>
    public static WorkingCopy? Of(string folder)
    {
        // Even without a copy, so that the cache's creation is never mistaken for a job's writing, or hides it.
        SharePythonCache(new(folder));

        // Windows allows symbolic links only with a privilege.
        if (OperatingSystem.IsWindows())
        {
            return null;
        }

        WorkingCopy? copy = null;
        try
        {
            var original = (DirectoryInfo?)Directory.ResolveLinkTarget(folder, returnFinalTarget: true) ?? new(folder);
            copy = original.Parent is null ? null : new(original);
            copy?.CopyFolder(original, copy.Folder);
            return copy;
        }
        catch (Exception e) when (e is IOException or UnauthorizedAccessException)
        {
            copy?.Dispose();
            return null;
        }
    }

    public void Dispose() => Scratch.Delete(Folder);

    [UnsupportedOSPlatform("windows")]
    private void CopyFolder(DirectoryInfo folder, string target)
    {
        Directory.CreateDirectory(target, OwnerOnly);
        SharePythonCache(folder);
        foreach (FileSystemInfo entry in folder.EnumerateFileSystemInfos())
        {
            if (++entries > MostEntries)
            {
                throw new IOException($"{folder} has too many files to copy for every job.");
            }

            CopyEntry(entry, Path.Combine(target, entry.Name));
        }
    }

    [UnsupportedOSPlatform("windows")]
    private void CopyEntry(FileSystemInfo entry, string target)
    {
        if (entry.LinkTarget is { } link)
        {
            File.CreateSymbolicLink(target, link);
        }
        else if (entry is DirectoryInfo folder && !IsShared(folder))
        {
            CopyFolder(folder, target);
        }
        else if (entry is FileInfo file && !IsShared(file))
        {
            bytes += file.Length;
            file.CopyTo(target);
        }
        else
        {
            File.CreateSymbolicLink(target, entry.FullName);
        }
    }

    private static bool IsShared(DirectoryInfo folder) =>
        folder.Name is Fingerprints.PythonCache or ".git" || Fingerprints.IsOutput(folder) || IsLarge(folder);

    private static bool IsLarge(DirectoryInfo folder) => Tree(folder).Skip(MostInSubfolder).Any();

    private static IEnumerable<FileSystemInfo> Tree(FileSystemInfo entry) =>
        entry is DirectoryInfo { LinkTarget: null } folder
            ? folder.EnumerateFileSystemInfos().SelectMany(Tree).Prepend(folder)
            : [entry];

    // Pipes, sockets and lock files have no length, and work only as the original.
    private bool IsShared(FileInfo file) => file.Length is 0 or > LargestFile || bytes > MostBytes;

    // Python and Numba write their compiled code atomically, and without it would compile anew in every job.
    private static void SharePythonCache(DirectoryInfo folder)
    {
        try
        {
            if (folder.EnumerateFiles("*.py").Any())
            {
                folder.CreateSubdirectory(Fingerprints.PythonCache);
            }
        }
        catch (Exception e) when (e is IOException or UnauthorizedAccessException)
        {
            // A folder that cannot be written has no cache to share.
        }
    }
}
