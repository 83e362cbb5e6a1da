using PluginSpectra.Cli;
using PluginSpectra.Harness.Workers;

// A worker needs neither the command line nor the generic host, and starts faster without them.
if (args is [Worker.Verb, var requests, var replies, var scratch])
{
    Worker.Serve(requests, replies, scratch);
    return ExitCode.Done;
}

return CommandLine.Run(args);
