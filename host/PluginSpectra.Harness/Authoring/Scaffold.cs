using PluginSpectra.Harness.Plugins;
using PluginSpectra.Harness.Plugins.Loading;
using PluginSpectra.Harness.Text;

namespace PluginSpectra.Harness.Authoring;

/// <summary>Writes a new plugin project into ./NAME.</summary>
internal static class Scaffold
{
    private const string BuildSettings =
        "<!-- Keeps the build settings of any enclosing repository out of this project. -->\n<Project />\n";

    public static void WriteCSharp(PluginKind kind, string name)
    {
        Create(
            name,
            ($"{name}.csproj", Template("Plugin.csproj.txt", name)),
            ($"{kind}.cs", Template($"{kind}.cs", name)),
            ("Directory.Build.props", BuildSettings),
            (".gitignore", "bin/\nobj/\n"));

        // Copies, since the tool's own folder goes away with its next update.
        string lib = Directory.CreateDirectory(Path.Combine(name, "lib")).FullName;
        foreach (string file in Directory.EnumerateFiles(Path.Combine(AppContext.BaseDirectory, "sdk")))
        {
            File.Copy(file, Path.Combine(lib, Path.GetFileName(file)));
        }
    }

    public static void WritePython(string name) => Create(
        name,
        (Manifest.FileName, Template("plugin.json.txt", name)),
        ("method.py", Template("method.py", name)));

    public static void WriteFormula(string name) =>
        Create(name, (Manifest.FileName, Template("formula.json.txt", name)));

    private static string Template(string file, string name) => TextFile.Embedded(file)
        .Replace("PYTHON", OperatingSystem.IsWindows() ? "python" : "python3")
        .Replace("PLUGIN_NAME", name.ToLowerInvariant());

    private static void Create(string name, params (string File, string Text)[] files)
    {
        if (!Names.IsValid(name))
        {
            throw new InputException($"'{name}' cannot name a plugin: {Names.Rule}.");
        }

        if (File.Exists(name) || (Directory.Exists(name) && Directory.EnumerateFileSystemEntries(name).Any()))
        {
            throw new InputException($"'{name}' exists already. Choose another name, or move it away.");
        }

        Directory.CreateDirectory(name);
        Array.ForEach(files, file => File.WriteAllText(Path.Combine(name, file.File), file.Text));
    }
}
