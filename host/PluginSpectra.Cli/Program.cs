using System.Globalization;
using PluginSpectra.Cli;
using PluginSpectra.Harness.Workers;

// The runtime is asked to know no culture, but DOTNET_SYSTEM_GLOBALIZATION_INVARIANT=0 overrules that.
CultureInfo.CurrentCulture = CultureInfo.DefaultThreadCurrentCulture = CultureInfo.InvariantCulture;

// A worker needs neither the command line nor the generic host, and starts faster without them.
if (args is [Worker.Verb, var requests, var replies, var scratch])
{
    Worker.Serve(requests, replies, scratch);
    return ExitCode.Done;
}

return CommandLine.Run(args);
