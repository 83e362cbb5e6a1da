namespace PluginSpectra.Harness.Workers;

/// <summary>Linux's /proc and /sys, where any file may be absent or vanish. It then reads as empty.</summary>
internal static class KernelFiles
{
    public static string Text(string path) => OrElse("", () => File.ReadAllText(path));

    public static string[] Folders(string path) => OrElse([], () => Directory.GetDirectories(path));

    /// <summary>The first word after the label that starts a line. Null for a word such as "unlimited".</summary>
    public static long? Number(string path, string label = "")
    {
        string? line = Array.Find(Text(path).Split('\n'), line => line.StartsWith(label, StringComparison.Ordinal));
        string? word = line?[label.Length..].Split([' ', '\t'], StringSplitOptions.RemoveEmptyEntries).FirstOrDefault();
        return long.TryParse(word, out long number) ? number : null;
    }

    private static T OrElse<T>(T nothing, Func<T> read)
    {
        try
        {
            return read();
        }
        catch (Exception e) when (e is IOException or UnauthorizedAccessException)
        {
            return nothing;
        }
    }
}
