namespace PluginSpectra.EndToEnd.Tests;

/// <summary>
/// Skips a test, visibly, on a machine that lacks what it needs.
/// With PLUGINSPECTRA_TEST_ALL set, as in CI, it fails instead.
/// </summary>
internal static class Needs
{
    public static void That(bool present, string what)
    {
        Skip.If(!present && Environment.GetEnvironmentVariable("PLUGINSPECTRA_TEST_ALL") is null, $"Needs {what}.");
        Assert.True(present, $"Needs {what}.");
    }

    public static void Linux() => That(OperatingSystem.IsLinux(), "Linux");

    public static string Program(string name)
    {
        string? path = Find(name);
        That(path is not null, name);
        return path!;
    }

    public static string? Find(string name) => Environment.GetEnvironmentVariable("PATH")!
        .Split(Path.PathSeparator).Append("/usr/sbin")
        .Select(folder => Path.Combine(folder, name))
        .FirstOrDefault(File.Exists);
}
