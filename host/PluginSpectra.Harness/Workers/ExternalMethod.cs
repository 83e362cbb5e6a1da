using System.ComponentModel;
using System.Diagnostics;
using PluginSpectra.Harness.Plugins;
using PluginSpectra.Harness.Plugins.Loading;

namespace PluginSpectra.Harness.Workers;

/// <summary>A method in any language: one process per job, started without a shell, in the plugin's folder.</summary>
internal sealed class ExternalMethod(Manifest manifest) : IMethod
{
    // A child of the program can hold its output open after it has ended.
    private static readonly TimeSpan DrainTime = TimeSpan.FromSeconds(2);

    private readonly string program = Executables.Find(manifest.Command[0], manifest.Folder)
        ?? throw new PluginFaultException($"its program '{manifest.Command[0]}' is neither in its folder nor on the PATH. Install or build it, or correct 'command' in {Manifest.FileName}.");

    public string Name => manifest.Name;

    public string Description => manifest.Description;

    public IReadOnlyList<OptionDefinition> Options => manifest.Options;

    public Spectrum Compute(SpectrumRequest request)
    {
        byte[] question = ExternalProtocol.Question(request, Options);
        using Process process = Start(request.Cores);
        using CancellationTokenRegistration stop = request.Cancellation.Register(() => process.Kill(entireProcessTree: true));
        var answer = new StreamCapture(process.StandardOutput, keep: (1 << 20) + 2000L * request.Grid.Count);
        var log = new StreamCapture(process.StandardError, keep: 2000);
        try
        {
            using Stream input = process.StandardInput.BaseStream;
            input.Write(question);
        }
        catch (IOException)
        {
            // It ended without reading. Its exit code and output tell the rest.
        }

        process.WaitForExit();
        request.Cancellation.ThrowIfCancellationRequested();
        string messages = log.Take(DrainTime);
        if (process.ExitCode != 0)
        {
            string lastWords = string.Join(' ', messages.Split('\n', StringSplitOptions.RemoveEmptyEntries | StringSplitOptions.TrimEntries).TakeLast(4));
            throw new PluginFaultException($"its program {Executables.Ending(process.ExitCode)}{(lastWords.Length > 0 ? ": " + lastWords : ".")}")
            {
                ExitCode = process.ExitCode,
            };
        }

        Console.Error.Write(messages);
        return ExternalProtocol.Answer(answer.Take(DrainTime));
    }

    private Process Start(int cores)
    {
        ProcessStartInfo start = Executables.Redirected(program, manifest.Command.Skip(1));
        start.WorkingDirectory = manifest.Folder;
        start.Environment.TryAdd("OMP_NUM_THREADS", $"{cores}");
        try
        {
            return Process.Start(start)!;
        }
        catch (Win32Exception e)
        {
            throw new PluginFaultException($"its program {program} did not start: {new Win32Exception(e.NativeErrorCode).Message}. Make it executable, or name its interpreter first in 'command'.");
        }
    }
}
