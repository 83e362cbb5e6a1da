using System.Diagnostics;
using System.Text.Json;
using PluginSpectra.Contracts;
using PluginSpectra.Harness.Jobs;
using PluginSpectra.Harness.Plugins;
using PluginSpectra.Harness.Plugins.Loading;
using PluginSpectra.Harness.Workers;

// Times one method in this process, once it is compiled, and prints each run as a line of JSON.
// Usage: PLUGINS SPEC LAMBDA TEMPERATURE CORES RUNS [MORE PLUGINS]

// The formula engine lies beside the tool's plugins.
AppContext.SetData("APP_CONTEXT_BASE_DIRECTORY", Path.GetFullPath(Path.Combine(args[0], "..")));

var plugins = new LoadedPlugins(manifest => new ExternalMethod(manifest));
var sources = args[6..].Prepend(args[0]).SelectMany(PluginSearch.In);
var resolver = new SpecResolver(new(sources.Select(plugins.Describe)), new());
PluginSetting setting = resolver.Resolve(args[1]);
IMethod method = plugins.Get<IMethod>(setting.Plugin);
var oscillator = new Oscillator(double.Parse(args[2]), double.Parse(args[3]), 0.06, 1);
var grid = FrequencyGrid.Uniform(0.02, 750);
int cores = int.Parse(args[4]);
Spectrum Solve(long seed) =>
    method.Compute(new(oscillator, grid, plugins.Options(method, setting)) { Seed = seed, Cores = cores });

// The runtime optimizes hot code in the background, after a short delay.
var warmUp = Stopwatch.StartNew();
for (int run = 0; run < 2 || warmUp.Elapsed.TotalSeconds < 3; run++)
{
    Solve(0);
}

foreach (int seed in Enumerable.Range(1, int.Parse(args[5])))
{
    TimeSpan before = Environment.CpuUsage.TotalTime;
    var clock = Stopwatch.StartNew();
    Spectrum spectrum = Solve(seed);
    var (wall, cpu) = (clock.Elapsed.TotalSeconds, (Environment.CpuUsage.TotalTime - before).TotalSeconds);
    Console.WriteLine(JsonSerializer.Serialize(new { cpu, wall, rho = spectrum.Values }));
}
