using PluginSpectra.Harness.Plugins;
using PluginSpectra.Harness.Store;
using PluginSpectra.Harness.Text;
using PluginSpectra.Harness.Workers;

namespace PluginSpectra.Harness.Running;

/// <summary>
/// Remembers what the shipped plugins say of themselves, in the user's cache folder, until one of their files changes.
/// Other plugins are loaded every time, since whether they load can depend on more than their files.
/// </summary>
internal static class CatalogCache
{
    public static PluginCatalog Catalog(IReadOnlyList<string> sources, WorkerPool pool, CancellationToken cancellation)
    {
        string[] shipped = [.. sources.Where(PluginSearch.IsShipped)];
        string? path = CacheFile();
        string stamp = string.Join('\n', shipped.Select(source => $"{source}\n{Fingerprints.Stamp(source)}"));
        SourceContents[] known = Read(path) is { } entry && entry.Stamp == stamp ? entry.Contents : [];
        if (known.Length < shipped.Length)
        {
            known = Discovery.Describe(shipped, pool, cancellation);
            Remember(path, new(stamp, known));
        }

        return new([.. known, .. Discovery.Describe(sources.Except(shipped), pool, cancellation)]);
    }

    // The name is that of this build, which alone can read the file.
    private static string? CacheFile()
    {
        string home = Environment.GetFolderPath(Environment.SpecialFolder.UserProfile);
        string folder = Environment.GetEnvironmentVariable("XDG_CACHE_HOME") is [_, ..] chosen
            ? chosen
            : Path.Combine(home, ".cache");
        return Path.IsPathRooted(folder) ? Path.Combine(folder, "pluginspectra", $"catalog-{ThisBuild.Id}") : null;
    }

    private static Entry? Read(string? path)
    {
        try
        {
            return File.Exists(path) ? MessageFormat.Read<Entry>(new MemoryStream(File.ReadAllBytes(path))) : null;
        }
        catch (Exception e) when (e is IOException or UnauthorizedAccessException)
        {
            return null;
        }
    }

    private static void Remember(string? path, Entry entry)
    {
        // A problem may pass, as a time-out does.
        if (path is null || Array.Exists(entry.Contents, source => source.Problems.Count > 0))
        {
            return;
        }

        try
        {
            using var bytes = new MemoryStream();
            MessageFormat.Write(bytes, entry);
            AtomicFile.Write(path, bytes.ToArray(), cheap: true);
        }
        catch (InputException)
        {
            // Without a cache folder, the tool only starts more slowly.
        }
    }

    private sealed record Entry(string Stamp, SourceContents[] Contents);
}
