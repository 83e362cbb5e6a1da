using MathNet.Numerics.Statistics;
using PluginSpectra.Contracts;
using PluginSpectra.Harness.Jobs;
using PluginSpectra.Harness.Plugins;
using PluginSpectra.Harness.Plugins.Loading;
using PluginSpectra.Harness.Scoring.Gate;
using PluginSpectra.Harness.Workers;

// Holds every seed's l1 to every other's as its baseline. Prints how often that fails, and what rise it would catch.
// Usage: PLUGINS SEEDS

const double Gamma = 0.06, Power = 0.9;
int[] runSizes = [1, 10, 100];
(string Method, string Benchmark, double Temperature)[] rows =
[
    ("classical", "exact", 1),
    ("classical", "exact", 4),
    ("classical", "kramers", 1),
    ("gsa", "exact", 0.5),
    ("gsa:tolerance=0.03", "exact", 0.25),
    ("gsa:tolerance=0.03", "classical:tolerance=0.03", 32),
];

var plugins = new LoadedPlugins(manifest => new ExternalMethod(manifest));
var resolver = new SpecResolver(new(PluginSearch.In(args[0]).Select(plugins.Describe)), new());
var grid = FrequencyGrid.Uniform(0.02, 750);
int seeds = int.Parse(args[1]);
Console.WriteLine($"Each cell: false alarms in {seeds * (seeds - 1):N0} pairs, and the rise caught 9 times in 10.");
string sizes = string.Join(" | ", runSizes.Select(size => $"Rows: {size}"));
Console.WriteLine($"| Method | Benchmark | T | l1 | Scatter/noise | {sizes} |");
foreach (var (method, benchmark, temperature) in rows)
{
    SpectrumData? noiseless = null;
    List<Reading> readings = [], withoutBatches = [];
    for (int seed = 1; seed <= seeds; seed++)
    {
        SpectrumData spectrum = Solve(method, temperature, seed);
        SpectrumData reference = noiseless ?? Solve(benchmark, temperature, seed);
        noiseless = reference.Batches.Length == 0 ? reference : null;
        readings.Add(Reading.Of([.. grid], spectrum, reference, Gamma)!);
        withoutBatches.Add(Reading.Of([.. grid], spectrum with { Batches = [] }, reference, Gamma)!);
    }

    Print($"{method} | {benchmark} | {temperature}", readings);
    Print("without batches | | ", withoutBatches);
}

SpectrumData Solve(string spec, double temperature, long seed)
{
    PluginSetting setting = resolver.Resolve(spec);
    IMethod method = plugins.Get<IMethod>(setting.Plugin);
    var request = new SpectrumRequest(new(4, temperature, Gamma, 1), grid, plugins.Options(method, setting))
    {
        Seed = seed,
    };
    return SpectrumInspection.Inspect(method.Compute(request), grid, request.Oscillator);
}

void Print(string title, List<Reading> readings)
{
    var cells = runSizes.Select(size => Cell(readings, size));
    var (l1, scatter) = readings.Select(reading => reading.L1).MeanStandardDeviation();
    double ratio = scatter / readings.Select(reading => reading.Noise).RootMeanSquare();
    Console.WriteLine($"| {title} | {l1:G2} | {ratio:F2} | {string.Join(" | ", cells)} |");
}

static string Cell(List<Reading> readings, int runSize)
{
    var margins = from before in readings
                  from after in readings
                  where !ReferenceEquals(before, after)
                  select before.Allowance(after, runSize) - (after.L1 - before.L1);
    double[] all = [.. margins];
    return $"{all.Count(margin => margin < 0)}, {all.Quantile(Power):G2}";
}
