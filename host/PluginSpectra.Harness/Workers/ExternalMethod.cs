using System.ComponentModel;
using System.Diagnostics;
using PluginSpectra.Harness.Plugins;
using PluginSpectra.Harness.Plugins.Loading;
using PluginSpectra.Harness.Text;

namespace PluginSpectra.Harness.Workers;

/// <summary>A method in any language: one process per job, without a shell, on the worker's standard error.</summary>
internal sealed class ExternalMethod : IMethod
{
    /// <summary>Room for a value, an error and 64 batches, at 30 characters each.</summary>
    private const long CharactersPerFrequency = 2000;

    /// <summary>A correlator's length does not follow from the grid. This is room for a million times.</summary>
    private const long CharactersOfACorrelator = 64 * TextFile.Megabyte;

    // A child of the program can hold its output open, and may or may not still be writing the answer.
    private static readonly TimeSpan DrainStep = TimeSpan.FromMilliseconds(50);
    private static readonly TimeSpan DrainTime = TimeSpan.FromSeconds(2);

    private readonly Manifest manifest;

    public ExternalMethod(Manifest manifest)
    {
        this.manifest = manifest;
        FindProgram(manifest.Folder);
    }

    public string Name => manifest.Name;

    public string Description => manifest.Description;

    public IReadOnlyList<OptionDefinition> Options => manifest.Options;

    public Spectrum Compute(SpectrumRequest request) => Compute(request, workingCopy: null, _ => { });

    /// <summary><paramref name="ended"/> gets the time from the program's start to its exit.</summary>
    public Spectrum Compute(SpectrumRequest request, string? workingCopy, Action<TimeSpan> ended)
    {
        ProcessStartInfo start = StartInfo(workingCopy ?? manifest.Folder, request.Cores);
        string? scratch = Scratch.Give(start);
        try
        {
            return ExternalProtocol.Answer(Run(start, request, ended));
        }
        finally
        {
            Scratch.Delete(scratch);
        }
    }

    private string Run(ProcessStartInfo start, SpectrumRequest request, Action<TimeSpan> ended)
    {
        byte[] question = ExternalProtocol.Question(request, Options);
        using Process process = Start(start);
        long started = Stopwatch.GetTimestamp();
        using var stop = request.Cancellation.Register(() => process.Kill(entireProcessTree: true));
        long longestAnswer = CharactersOfACorrelator + CharactersPerFrequency * request.Grid.Count;
        var output = new StreamCapture(process.StandardOutput, keep: longestAnswer);
        Send(question, process);
        process.WaitForExit();
        ended(Stopwatch.GetElapsedTime(started));

        request.Cancellation.ThrowIfCancellationRequested();
        if (process.ExitCode != 0)
        {
            string ending = $"its program {Executables.Ending(process.ExitCode)}";
            throw new PluginFaultException(ending) { ExitCode = process.ExitCode };
        }

        return WholeAnswer(output);
    }

    private static void Send(byte[] question, Process process)
    {
        try
        {
            using Stream input = process.StandardInput.BaseStream;
            input.Write(question);
        }
        catch (IOException)
        {
            // It ended without reading. Its exit code and output tell the rest.
        }
    }

    private static string WholeAnswer(StreamCapture output)
    {
        var clock = Stopwatch.StartNew();
        string answer = "";
        while (!output.IsClosed && clock.Elapsed < DrainTime && !ExternalProtocol.IsWhole(answer))
        {
            answer += output.Take(DrainStep);
        }

        return answer + output.Take(TimeSpan.Zero);
    }

    private string FindProgram(string folder) => Executables.Find(manifest.Command[0], folder)
        ?? throw new PluginFaultException(
            $"its program '{manifest.Command[0]}' is neither in its folder nor on the PATH. "
            + $"Install or build it, or correct 'command' in {Manifest.FileName}.");

    private ProcessStartInfo StartInfo(string folder, int cores)
    {
        ProcessStartInfo start = Executables.Redirected(FindProgram(folder), manifest.Command.Skip(1));
        start.RedirectStandardError = false;
        start.WorkingDirectory = folder;
        start.Environment.TryAdd("OMP_NUM_THREADS", $"{cores}");
        return start;
    }

    private Process Start(ProcessStartInfo start)
    {
        try
        {
            return Process.Start(start)!;
        }
        catch (Win32Exception e)
        {
            string cause = new Win32Exception(e.NativeErrorCode).Message;
            throw new PluginFaultException(
                $"its program {FindProgram(manifest.Folder)} did not start: {cause}. "
                + "Make it executable, or name its interpreter first in 'command'.");
        }
    }
}
