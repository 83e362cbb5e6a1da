using System.Diagnostics;

namespace PluginSpectra.EndToEnd.Tests;

internal sealed record Result(int Code, string Out, string Err)
{
    /// <summary>Standard output without the line breaks that fit it to the terminal.</summary>
    public string Prose() => string.Join(' ', Out.Split((char[]?)null, StringSplitOptions.RemoveEmptyEntries));

    public Result Expect(int code)
    {
        Assert.True(Code == code, $"Exit code {Code}, not {code}.\n{Err}\n{Out}");
        return this;
    }
}

/// <summary>A process that a test has started. The patience guards against hangs, and is no measure of speed.</summary>
internal sealed class Running(Process process) : IDisposable
{
    private static readonly TimeSpan Patience = TimeSpan.FromMinutes(5);

    private readonly Task<string> output = Drain(process.StandardOutput);
    private readonly Task<string> errors = Drain(process.StandardError);

    public static void Until(Func<bool> condition, string what) => Assert.True(
        SpinWait.SpinUntil(() => condition() || Pause(), Patience), $"Waited in vain until {what}.");

    public void Interrupt() => Process.Start("sh", ["-c", $"kill -INT {process.Id}"]).WaitForExit();

    public void Kill() => process.Kill();

    public Result Finish()
    {
        Assert.True(process.WaitForExit(Patience), "The process hangs.");
        return new(process.ExitCode, output.Result, errors.Result);
    }

    public void Dispose()
    {
        process.Kill();
        process.Dispose();
    }

    private static Task<string> Drain(StreamReader reader) =>
        Task.Factory.StartNew(reader.ReadToEnd, TaskCreationOptions.LongRunning);

    private static bool Pause()
    {
        Thread.Sleep(20);
        return false;
    }
}
