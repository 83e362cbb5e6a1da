namespace PluginSpectra.Cli;

internal static class ExitCode
{
    public const int Done = 0;

    /// <summary>A job, a check or the gate failed, or a report is incomplete.</summary>
    public const int Failed = 1;

    public const int BadInput = 2;

    /// <summary>What a shell reports for Ctrl-C.</summary>
    public const int Interrupted = 130;
}
