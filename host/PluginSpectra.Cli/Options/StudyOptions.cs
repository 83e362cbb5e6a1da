using PluginSpectra.Harness.Model;
using PluginSpectra.Harness.Studies;

namespace PluginSpectra.Cli.Options;

/// <summary>The cases, the grid, the seed and the benchmarks.</summary>
internal static class StudyOptions
{
    private static readonly Option<string> OmegaMax = Flags.One("--omega-max", "X", "The highest frequency [default: 15, or as the case needs]");
    private static readonly Option<string> OmegaStep = Flags.One("--omega-step", "X", "The spacing of the frequencies [default: 0.02, or as the case needs]");

    public static IReadOnlyList<Option<string[]>> Case { get; } =
        [.. Parameter.All.Select(parameter => Flags.Many($"--{parameter.Name}", "X", $"{parameter.Help} [default: {parameter.Default}]"))];

    public static IReadOnlyList<Option> Grid { get; } = [OmegaMax, OmegaStep];

    public static Option<string> Seed { get; } = Flags.One("--seed", "N", $"The seed of the stochastic methods [default: {StudyBuilder.DefaultSeed}]");

    public static Option<string[]> Benchmark { get; } = Flags.Many("--benchmark", "SPEC", $"The methods to score against [default: {StudyBuilder.DefaultBenchmark}]");

    public static IEnumerable<Option> All => [.. Case, .. Grid, Benchmark, Seed];

    public static StudyOverrides Read(ParseResult parsed) => new(
        new(Parameter.All.Zip(Case, (parameter, option) => (parameter.Name, Texts: parsed.All(option))).Where(given => given.Texts.Length > 0)
            .ToDictionary(given => given.Name, given => Array.ConvertAll(given.Texts, text => CaseSweep.Parse(given.Name, text)))),
        new(parsed.Positive(OmegaMax), parsed.Positive(OmegaStep)),
        parsed.Whole(Seed, 0, long.MaxValue),
        parsed.All(Benchmark));

    public static StudyOverrides ReadOneCase(ParseResult parsed) => Read(parsed) is var given && given.Cases.Cases().Length == 1
        ? given
        : throw new InputException($"'{parsed.CommandResult.Command.Name}' takes one case, so give one value for each parameter. 'compare' takes several.");
}
