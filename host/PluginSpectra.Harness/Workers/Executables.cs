using System.Diagnostics;
using System.Text;

namespace PluginSpectra.Harness.Workers;

/// <summary>Finds and starts other programs, never through a shell.</summary>
internal static class Executables
{
    // On Unix, .NET reports death by signal N as the exit code 128 + N. Windows has NTSTATUS values instead.
    public const int Terminated = 128 + 15;
    private const int Aborted = 128 + 6;
    private const int Killed = 128 + 9;
    private const int SegmentationFault = 128 + 11;
    private const int AccessViolation = unchecked((int)0xC0000005);

    /// <summary>The command line that starts this tool again.</summary>
    public static IReadOnlyList<string> Self { get; } = OwnCommand(Environment.ProcessPath!);

    /// <summary>Looks in the given folder and then along the PATH, but never in the working directory.</summary>
    public static string? Find(string program, string? firstFolder = null)
    {
        bool bareName = Path.GetFileName(program) == program;
        string path = bareName ? Environment.GetEnvironmentVariable("PATH") ?? "" : "";
        string[] endings = OperatingSystem.IsWindows() ? [".exe", ""] : [""];
        return path.Split(Path.PathSeparator).Prepend(firstFolder ?? "").Where(Path.IsPathFullyQualified)
            .SelectMany(folder => endings.Select(ending => Path.GetFullPath(program + ending, folder)))
            .FirstOrDefault(File.Exists);
    }

    public static ProcessStartInfo Redirected(string program, IEnumerable<string> arguments) => new(program, arguments)
    {
        RedirectStandardInput = true,
        RedirectStandardOutput = true,
        RedirectStandardError = true,
    };

    /// <summary>Reads a stream of the program as UTF-8, whatever the console's code page.</summary>
    public static StreamReader AsUtf8(StreamReader reader) =>
        new(reader.BaseStream, Encoding.UTF8, detectEncodingFromByteOrderMarks: false);

    public static string Ending(int exitCode) => exitCode switch
    {
        Aborted => "aborted",
        Killed => "was killed, perhaps for lack of memory",
        SegmentationFault or AccessViolation => "crashed with a segmentation fault",
        Terminated => "was terminated",
        _ => $"exited with code {exitCode}",
    };

    private static string[] OwnCommand(string program) =>
        Path.GetFileNameWithoutExtension(program) is "dotnet" or "testhost"
            ? [program, Path.Combine(AppContext.BaseDirectory, "pluginspectra.dll")]
            : [program];
}
