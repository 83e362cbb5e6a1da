using PluginSpectra.Harness.Text;

namespace PluginSpectra.Harness.Studies;

/// <summary>The study files that ship inside the tool.</summary>
internal static class BuiltInStudies
{
    private const string Extension = ".toml";

    public static IReadOnlyList<string> All { get; } =
    [
        .. typeof(BuiltInStudies).Assembly.GetManifestResourceNames()
            .Where(name => name.EndsWith(Extension, StringComparison.Ordinal))
            .Select(name => name[..^Extension.Length])
            .Order(StringComparer.Ordinal),
    ];

    /// <summary>The text of a study file, or of the built-in study of that name where there is no such file.</summary>
    public static string Text(string study)
    {
        if (File.Exists(study))
        {
            return TextFile.Read(study, maxMegabytes: 1);
        }

        string builtIn = All.FirstOrDefault(name => Names.Same(name, study)) ?? throw new InputException(
            $"'{study}' is neither a file nor a built-in study. {Names.Suggest(study, All)}");
        return TextFile.Embedded(builtIn + Extension);
    }
}
