namespace PluginSpectra.Cli;

/// <summary>Lets Ctrl-C end the reading of input at any point, even while a pipe stays silent.</summary>
internal static class Interruptible
{
    /// <summary>The work is abandoned, not stopped, so it must write no file.</summary>
    public static T Run<T>(Func<T> read, CancellationToken cancellation) =>
        Task.Run(read, cancellation).WaitAsync(cancellation).GetAwaiter().GetResult();
}
