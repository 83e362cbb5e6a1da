namespace PluginSpectra.Harness.Plugins;

/// <summary>A folder's entries without the hidden ones. A leading dot hides a name on every system.</summary>
internal static class Visible
{
    // Skips what the system calls hidden, and what cannot be read. Windows does not hide dot-files by itself.
    private static readonly EnumerationOptions Options = new();

    public static IEnumerable<FileInfo> VisibleFiles(this DirectoryInfo folder) =>
        folder.EnumerateFiles("*", Options).Where(file => !file.Name.StartsWith('.'));

    public static IEnumerable<DirectoryInfo> VisibleFolders(this DirectoryInfo folder) =>
        folder.EnumerateDirectories("*", Options).Where(child => !child.Name.StartsWith('.'));
}
