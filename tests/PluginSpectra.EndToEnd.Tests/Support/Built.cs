using System.Reflection;

namespace PluginSpectra.EndToEnd.Tests;

/// <summary>Where the build has put the tool and the fixtures.</summary>
internal static class Built
{
    public static string Root { get; } = Metadata("RepositoryRoot");

    /// <summary>The variable names a published tool, which starts faster and is what users run.</summary>
    public static string ToolFolder { get; } =
        Environment.GetEnvironmentVariable("PLUGINSPECTRA_TEST_TOOL") ?? Output("host/PluginSpectra.Cli");

    public static string Tool { get; } =
        Path.Combine(ToolFolder, OperatingSystem.IsWindows() ? "pluginspectra.exe" : "pluginspectra");

    public static string Faulty { get; } = Fixture("Faulty");

    public static string Fixture(string name) => Output($"tests/fixtures/plugins/{name}");

    private static string Output(string project) =>
        Path.Combine(Root, project, "bin", Metadata("Configuration"), "net10.0");

    private static string Metadata(string key) => typeof(Built).Assembly
        .GetCustomAttributes<AssemblyMetadataAttribute>().Single(entry => entry.Key == key).Value!;
}
