using PluginSpectra.Harness.Plugins.Loading;
using PluginSpectra.Harness.Text;

namespace PluginSpectra.Harness.Plugins;

/// <summary>Finds the assemblies and manifests that may hold plugins, without running any of their code.</summary>
internal static class PluginSearch
{
    public const string Variable = "PLUGINSPECTRA_PLUGINS";

    private const string Dependencies = ".deps.json";

    private static readonly string[] Libraries =
        ["PluginSpectra.Contracts.dll", "PluginSpectra.Toolkit.dll", "MathNet.Numerics.dll", "FftFlat.dll"];

    private static readonly string ShippedFolder = Path.Combine(AppContext.BaseDirectory, "plugins");

    public static bool IsShipped(string source) =>
        source.StartsWith(ShippedFolder + Path.DirectorySeparatorChar, StringComparison.Ordinal);

    /// <summary>
    /// In order of precedence: shipped, asked for, named by the environment, and the user's own.
    /// Never the working directory unasked.
    /// </summary>
    public static IReadOnlyList<string> Everywhere(IEnumerable<string> askedFor, Action<string> warn)
    {
        List<string> sources = [.. In(ShippedFolder)];
        foreach (string folder in askedFor)
        {
            if (!Directory.Exists(folder))
            {
                throw new InputException($"--plugins: there is no folder '{folder}'.");
            }

            Add(folder);
        }

        string variable = Environment.GetEnvironmentVariable(Variable) ?? "";
        foreach (string folder in variable.Split(Path.PathSeparator, StringSplitOptions.RemoveEmptyEntries))
        {
            Add(folder);
        }

        string home = Environment.GetFolderPath(Environment.SpecialFolder.UserProfile);
        if (Path.IsPathRooted(home))
        {
            sources.AddRange(In(Path.Combine(home, ".pluginspectra", "plugins")));
        }

        return [.. sources.Distinct()];

        void Add(string folder)
        {
            var found = In(folder);
            sources.AddRange(found);
            if (found.Count == 0)
            {
                warn(NothingIn(folder));
            }
        }
    }

    /// <summary>The folder is a plugin, or holds one in each of its subfolders.</summary>
    public static IReadOnlyList<string> In(string folder)
    {
        if (!Directory.Exists(folder))
        {
            return [];
        }

        var root = new DirectoryInfo(Path.TrimEndingDirectorySeparator(Path.GetFullPath(folder)));
        var subfolders = root.VisibleFolders().OrderBy(child => child.Name, StringComparer.Ordinal);
        return [.. subfolders.Prepend(root).SelectMany(Sources)];
    }

    /// <summary>How to load the plugin in a folder of this name, if one lies here or under plugins/.</summary>
    public static string? HintAtFolder(string name)
    {
        try
        {
            string[] parents = [".", "plugins"];
            var namesakes = parents.Where(Directory.Exists).SelectMany(Directory.EnumerateDirectories)
                .Where(folder => Names.Same(Path.GetFileName(folder), name));
            return namesakes.Select(folder => HowToLoad(Path.GetRelativePath(".", folder))).Max();
        }
        catch (Exception e) when (e is IOException or UnauthorizedAccessException)
        {
            return null;
        }
    }

    public static string NothingIn(string folder) => Directory.Exists(folder)
        ? $"there is no plugin in '{folder}'. A plugin is a folder with a {Manifest.FileName}, "
            + "or the output of 'dotnet build NAME -o DIR/NAME'."
        : $"there is no plugin folder '{folder}'.";

    private static string? HowToLoad(string folder)
    {
        string word = Prose.ShellWord(folder);
        if (Sources(new(folder)).Any())
        {
            return $"A plugin lies in the folder '{folder}': load it with --plugins {word}.";
        }

        string built = Prose.ShellWord(Path.Combine("plugins", Path.GetFileName(folder)));
        return Directory.EnumerateFiles(folder, "*.csproj").Any()
            ? $"A project lies in the folder '{folder}': run 'dotnet build {word} -o {built}', "
                + "and add --plugins plugins."
            : null;
    }

    private static IEnumerable<string> Sources(DirectoryInfo folder)
    {
        string[] files = [.. folder.VisibleFiles().Select(file => file.FullName).Order(StringComparer.Ordinal)];
        if (files.FirstOrDefault(Manifest.IsManifest) is { } manifest)
        {
            return [manifest];
        }

        // A build writes NAME.deps.json beside the assembly that it was asked for, and none for its libraries.
        var built = files
            .Where(file => file.EndsWith(Dependencies, StringComparison.Ordinal))
            .Select(file => file[..^Dependencies.Length] + ".dll")
            .Where(IsCandidate)
            .ToList();
        if (built.Count > 0)
        {
            return built;
        }

        string[] assemblies = Array.FindAll(files, IsCandidate);
        bool IsNamesake(string file) => Names.Same(Path.GetFileNameWithoutExtension(file), folder.Name);
        return assemblies.Any(IsNamesake) ? assemblies.Where(IsNamesake) : assemblies;
    }

    private static bool IsCandidate(string file) =>
        file.EndsWith(".dll", StringComparison.OrdinalIgnoreCase)
        && !file.EndsWith(".resources.dll", StringComparison.Ordinal)
        && !Libraries.Contains(Path.GetFileName(file));
}
