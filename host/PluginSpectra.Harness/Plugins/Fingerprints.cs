using System.Collections.Concurrent;
using System.Security.Cryptography;
using System.Text;
using PluginSpectra.Harness.Jobs;
using PluginSpectra.Harness.Plugins.Loading;
using PluginSpectra.Harness.Text;

namespace PluginSpectra.Harness.Plugins;

/// <summary>Hashes the content of a plugin's files, so that a rebuilt plugin is never taken for the old one.</summary>
internal sealed class Fingerprints
{
    /// <summary>Marks an output folder, which is no part of a plugin even when it lies inside one.</summary>
    public const string OutputMarker = ".pluginspectra-output";

    private static readonly EnumerationOptions Visible = new() { AttributesToSkip = FileAttributes.Hidden | FileAttributes.System, IgnoreInaccessible = true };

    private readonly ConcurrentDictionary<string, (string Stamp, string Hash)> known = new();

    /// <summary>Reads the files again only when a name, a size or a time has changed.</summary>
    public string Of(string source)
    {
        try
        {
            string folder = Path.GetDirectoryName(source)!;
            (string Name, FileInfo File)[] files =
            [
                .. Files(new DirectoryInfo(folder), depth: 0)
                    .Select(file => (Name: Path.GetRelativePath(folder, file.FullName).Replace('\\', '/'), file))
                    .OrderBy(entry => entry.Name, StringComparer.Ordinal),
                .. FilesInCommand(source).Select(file => ("command", file)),
            ];
            files = [.. files.Select(entry => (entry.Name, File: Target(entry.File))).Where(entry => entry.File.Exists)];
            string stamp = string.Join('\n', files.Select(entry => $"{entry.Name} {entry.File.Length} {entry.File.LastWriteTimeUtc.Ticks}"));
            if (!known.TryGetValue(source, out var last) || last.Stamp != stamp)
            {
                string listing = string.Join('\n', files.Select(entry => $"{entry.Name} {Hash(entry.File)}"));
                known[source] = last = (stamp, Convert.ToHexStringLower(SHA256.HashData(Encoding.UTF8.GetBytes(listing))));
            }

            return last.Hash;
        }
        catch (Exception e) when (e is IOException or UnauthorizedAccessException)
        {
            throw new InputException($"the files of the plugin {source} cannot be read: {e.Message}");
        }
    }

    public bool StillMatch(PluginSetting setting)
    {
        try
        {
            return setting.Builds().All(build => Of(build.FullSource()) == build.Fingerprint);
        }
        catch (InputException)
        {
            return false;
        }
    }

    // The depth ends a loop of symbolic links.
    private static IEnumerable<FileInfo> Files(DirectoryInfo folder, int depth) => folder.EnumerateFiles("*", Visible).Concat(
        folder.EnumerateDirectories("*", Visible)
            .Where(child => depth < 12 && child.Name != "__pycache__" && !File.Exists(Path.Combine(child.FullName, OutputMarker)))
            .SelectMany(child => Files(child, depth + 1)));

    // A manifest can name a program or script outside its own folder.
    private static IEnumerable<FileInfo> FilesInCommand(string source) => Manifest.IsManifest(source)
        ? Manifest.Read(source).Command.Select(word => Path.Combine(Path.GetDirectoryName(source)!, word)).Where(File.Exists).Select(path => new FileInfo(path))
        : [];

    private static FileInfo Target(FileInfo file) => file.LinkTarget is null ? file : new FileInfo(file.ResolveLinkTarget(returnFinalTarget: true)!.FullName);

    private static string Hash(FileInfo file)
    {
        // Pipes and sockets have no length either, and opening one could block.
        using Stream stream = file.Length == 0 ? Stream.Null : file.Open(FileMode.Open, FileAccess.Read, FileShare.ReadWrite | FileShare.Delete);
        return Convert.ToHexStringLower(SHA256.HashData(stream));
    }
}
