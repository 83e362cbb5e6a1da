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

    public const string PythonCache = "__pycache__";

    /// <summary>Ends a loop of symbolic links.</summary>
    private const int DeepestFolder = 12;

    private readonly ConcurrentDictionary<string, Known> known = new();

    public static bool IsOutput(DirectoryInfo folder) => File.Exists(Path.Combine(folder.FullName, OutputMarker));

    /// <summary>The names, sizes and times of a plugin's files.</summary>
    public static string Stamp(string source) =>
        Listing(source, file => $"{file.Length} {file.LastWriteTimeUtc.Ticks}");

    /// <summary>Reads the files again only when their <see cref="Stamp"/> has changed.</summary>
    public string Of(string source)
    {
        string stamp = Stamp(source);
        if (known.TryGetValue(source, out Known? last) && last.Stamp == stamp)
        {
            return last.Hash;
        }

        string hash = Convert.ToHexStringLower(SHA256.HashData(Encoding.UTF8.GetBytes(Listing(source, Hash))));
        known[source] = new(stamp, hash);
        return hash;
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

    private static string Listing(string source, Func<FileInfo, string> describe)
    {
        try
        {
            return string.Join('\n', Files(source).Select(entry => $"{entry.Name} {describe(entry.File)}"));
        }
        catch (Exception e) when (e is IOException or UnauthorizedAccessException)
        {
            throw new InputException($"the files of the plugin {source} cannot be read: {e.Message}");
        }
    }

    private static List<NamedFile> Files(string source)
    {
        string folder = Path.GetDirectoryName(source)!;
        var inside = FilesBelow(new DirectoryInfo(folder), depth: 0)
            .Select(file => new NamedFile(Path.GetRelativePath(folder, file.FullName).Replace('\\', '/'), Target(file)))
            .OrderBy(entry => entry.Name, StringComparer.Ordinal);
        var outside = FilesOutside(source).Select(file => new NamedFile("command", Target(file)));
        return [.. inside.Concat(outside).Where(entry => entry.File.Exists)];
    }

    private static IEnumerable<FileInfo> FilesBelow(DirectoryInfo folder, int depth)
    {
        var subfolders = folder.VisibleFolders()
            .Where(child => depth < DeepestFolder && child.Name != PythonCache && !IsOutput(child));
        return folder.VisibleFiles().Concat(subfolders.SelectMany(child => FilesBelow(child, depth + 1)));
    }

    // A manifest can name a program or script outside its own folder, and a formula is run by the engine.
    private static IEnumerable<FileInfo> FilesOutside(string source)
    {
        if (!Manifest.IsManifest(source))
        {
            return [];
        }

        var manifest = Manifest.Read(source);
        if (manifest.Formula is not null)
        {
            var engine = new DirectoryInfo(FormulaEngine.Folder);
            return engine.VisibleFiles().OrderBy(file => file.Name, StringComparer.Ordinal);
        }

        var paths = manifest.Command.Select(word => Path.Combine(manifest.Folder, word));
        return paths.Where(File.Exists).Select(path => new FileInfo(path));
    }

    private static FileInfo Target(FileInfo file) =>
        file.LinkTarget is null ? file : new FileInfo(file.ResolveLinkTarget(returnFinalTarget: true)!.FullName);

    private static string Hash(FileInfo file)
    {
        // Pipes and sockets have no length either, and opening one could block.
        using Stream stream = file.Length == 0
            ? Stream.Null
            : file.Open(FileMode.Open, FileAccess.Read, FileShare.ReadWrite | FileShare.Delete);
        return Convert.ToHexStringLower(SHA256.HashData(stream));
    }

    private sealed record Known(string Stamp, string Hash);

    private sealed record NamedFile(string Name, FileInfo File);
}
