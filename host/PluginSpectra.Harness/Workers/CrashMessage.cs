using System.Text.RegularExpressions;
using PluginSpectra.Harness.Text;

namespace PluginSpectra.Harness.Workers;

/// <summary>Condenses what a program printed as it failed to one line: the error, and the place in its code.</summary>
internal static partial class CrashMessage
{
    // Round figures: how far back a trace is looked for, and what is quoted of it.
    private const int LinesSearched = 300;
    private const int LinesQuoted = 4;
    private const int LongestQuote = 300;

    /// <summary>Ends a sentence such as "its program exited with code 1". The folder is the plugin's.</summary>
    public static string Complete(string ending, string[] log, string folder)
    {
        string[] lines = [.. log.Where(line => !string.IsNullOrWhiteSpace(line)).TakeLast(LinesSearched)];
        if (lines.Length == 0)
        {
            return $"{ending}.";
        }

        var (message, place) = FromPython(lines, folder) ?? FromAnyLanguage(lines, folder);
        string quote = Prose.OneLine(string.Join(' ', message.Select(line => line.Trim())), LongestQuote).TrimEnd('.');
        return place is null ? $"{ending}: {quote}." : $"{ending}: {quote} ({Prose.OneLine(place)}).";
    }

    // Python lists the innermost frame last, and then the exception, which alone is not indented.
    private static (string[] Message, string? Place)? FromPython(string[] lines, string folder)
    {
        int lastFrame = Array.FindLastIndex(lines, PythonFrame().IsMatch);
        string[] message = [.. lines.Skip(lastFrame).SkipWhile(IsIndented).Take(LinesQuoted)];
        if (lastFrame < 0 || message.Length == 0)
        {
            return null;
        }

        Match[] frames = [.. lines.Select(line => PythonFrame().Match(line)).Where(frame => frame.Success)];
        Match[] written = Array.FindAll(frames, frame => !PythonLibrary().IsMatch(FileOf(frame)));
        Match? own = Array.FindLast(written, frame => IsInside(folder, FileOf(frame)));
        return (message, Place(own ?? written.LastOrDefault() ?? frames[^1]));
    }

    // Most other languages indent their frames, and list the innermost first.
    private static (string[] Message, string? Place) FromAnyLanguage(string[] lines, string folder)
    {
        string[] prose = Array.FindAll(lines, line => !IsIndented(line));
        Match? own = lines.SelectMany(line => FileAndLine().Matches(line)).FirstOrDefault(IsOwn);
        return ([.. (prose.Length > 0 ? prose : lines).TakeLast(LinesQuoted)], own is null ? null : Place(own));

        // The sources of a C# plugin do not lie in its folder.
        bool IsOwn(Match place) =>
            FileOf(place).EndsWith(".cs", StringComparison.Ordinal) || File.Exists(Path.Combine(folder, FileOf(place)));
    }

    private static bool IsIndented(string line) => char.IsWhiteSpace(line[0]);

    private static bool IsInside(string folder, string file) =>
        !Path.IsPathRooted(file) || file.StartsWith(folder + Path.DirectorySeparatorChar, StringComparison.Ordinal);

    private static string FileOf(Match place) => place.Groups["file"].Value;

    private static string Place(Match place) => $"{Path.GetFileName(FileOf(place))}:{place.Groups["line"].Value}";

    [GeneratedRegex("""^\s+File "(?<file>[^"]+)", line (?<line>\d+)""")]
    private static partial Regex PythonFrame();

    [GeneratedRegex(@"^<|[/\\](?:site-packages|dist-packages|lib[/\\]python[\d.]+)[/\\]")]
    private static partial Regex PythonLibrary();

    // method.jl:12, Method.cs:line 12, run.sh: line 12, and gfortran's "At line 12 of file solver.f90".
    [GeneratedRegex(
        @"(?<![\w.-])(?<file>[\w-]+\.\w+):(?: ?line )?(?<line>\d+)|line (?<line>\d+) of file (?<file>\S+)")]
    private static partial Regex FileAndLine();
}
