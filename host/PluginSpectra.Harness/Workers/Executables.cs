using System.Diagnostics;

namespace PluginSpectra.Harness.Workers;

/// <summary>Finds and starts other programs, never through a shell.</summary>
internal static class Executables
{
    /// <summary>The exit code of a process that SIGTERM has ended.</summary>
    public const int Terminated = 143;

    /// <summary>The command line that starts this tool again.</summary>
    public static IReadOnlyList<string> Self { get; } = Path.GetFileNameWithoutExtension(Environment.ProcessPath) is "dotnet" or "testhost"
        ? [Environment.ProcessPath!, Path.Combine(AppContext.BaseDirectory, "pluginspectra.dll")]
        : [Environment.ProcessPath!];

    /// <summary>Looks in the given folder and then along the PATH. Unlike <see cref="Process.Start()"/>, it leaves out the working directory.</summary>
    public static string? Find(string program, string? firstFolder = null)
    {
        string[] path = Path.GetFileName(program) == program ? (Environment.GetEnvironmentVariable("PATH") ?? "").Split(Path.PathSeparator) : [];
        string[] endings = OperatingSystem.IsWindows() ? [".exe", ""] : [""];
        return path.Prepend(firstFolder ?? "").Where(Path.IsPathRooted)
            .SelectMany(folder => endings.Select(ending => Path.GetFullPath(program + ending, folder)))
            .FirstOrDefault(File.Exists);
    }

    public static ProcessStartInfo Redirected(string program, IEnumerable<string> arguments) => new(program, arguments)
    {
        RedirectStandardInput = true,
        RedirectStandardOutput = true,
        RedirectStandardError = true,
    };

    /// <summary>On Unix, .NET reports death by signal N as the code 128 + N.</summary>
    public static string Ending(int exitCode) => exitCode switch
    {
        134 => "aborted",
        137 => "was killed, perhaps for lack of memory",
        139 => "crashed with a segmentation fault",
        Terminated => "was terminated",
        _ => $"exited with code {exitCode}",
    };
}
