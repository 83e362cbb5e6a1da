using PluginSpectra.Harness.Reporting.Documents;

namespace PluginSpectra.Cli;

/// <summary>Results go to standard output, and all else to standard error, a line at a time.</summary>
internal static class Terminal
{
    private const int LongestLine = 2000;

    public static void Results(params IEnumerable<Block> blocks) => Console.Out.Write(PlainText.Render(blocks));

    public static void Note(string message) => Console.Error.WriteLine(Prose.OneLine(message, LongestLine));

    public static void Warning(string message) => Note(AsWarning(message));

    public static void Error(string message) => Note(AsError(message));

    public static string AsWarning(string message) => $"warning: {message}";

    public static string AsError(string message) => $"error: {message}";
}
