using PluginSpectra.Harness.Import;
using PluginSpectra.Harness.Model;
using PluginSpectra.Harness.Studies;

namespace PluginSpectra.Cli.Options;

/// <summary>The cases, the grid, the seed, the benchmarks and the audit.</summary>
internal static class StudyOptions
{
    private static readonly Option<string> OmegaMax =
        Flags.One("--omega-max", "X", "The highest frequency [default: 15, or as the case needs]");

    private static readonly Option<string> OmegaStep = Flags.One(
        "--omega-step", "X", "The spacing of the frequencies [default: as the case needs; finer for scores]");

    private static readonly Option<string> Frequencies =
        Flags.One("--frequencies", "FILE", "Your own frequencies, one on each line, in the place of that grid");

    private static readonly Option<string[]> Benchmark = Flags.Many(
        "--benchmark", "SPEC", $"The methods to score against [default: {StudyBuilder.DefaultBenchmark}]");

    private static readonly Option<string> AuditSpec = Flags.One(
        "--audit",
        $"SPEC|{Audit.None}",
        $"A second opinion on the benchmark [default: {Audit.TrueSystem}, if the benchmark is {Audit.Audited}]");

    public static IReadOnlyList<Option<string[]>> Case { get; } = [.. Parameter.All.Select(ValuesOf)];

    public static IReadOnlyList<Option> Grid { get; } = [OmegaMax, OmegaStep, Frequencies];

    public static IReadOnlyList<Option> Yardsticks { get; } = [Benchmark, AuditSpec];

    public static Option<string> Seed { get; } =
        Flags.One("--seed", "N", $"The seed of the stochastic methods [default: {StudyBuilder.DefaultSeed}]");

    public static IEnumerable<Option> All => [.. Case, .. Grid, .. Yardsticks, Seed];

    public static StudyOverrides Read(ParseResult parsed)
    {
        Dictionary<string, double[]> values = [];
        foreach (var (parameter, option) in Parameter.All.Zip(Case))
        {
            if (parsed.All(option) is [_, ..] texts)
            {
                values[parameter.Name] = Array.ConvertAll(texts, text => CaseSweep.Parse(parameter.Name, text));
            }
        }

        return new(
            new CaseSweep(values),
            ReadGrid(parsed),
            parsed.Whole(Seed, 0, long.MaxValue),
            parsed.All(Benchmark),
            parsed.GetValue(AuditSpec));
    }

    public static StudyOverrides ReadOneCase(ParseResult parsed)
    {
        StudyOverrides given = Read(parsed);
        if (given.Cases.Cases().Length > 1)
        {
            throw new InputException(
                $"'{parsed.CommandResult.Command.Name}' takes one case, so give one value for each parameter. "
                + "'compare' takes several.");
        }

        return given;
    }

    private static GridChoice ReadGrid(ParseResult parsed)
    {
        var uniform = new GridChoice(parsed.Positive(OmegaMax), parsed.Positive(OmegaStep));
        if (parsed.GetValue(Frequencies) is not { } path)
        {
            return uniform;
        }

        return uniform == new GridChoice()
            ? new(Listed: FrequencyFile.Read(path))
            : throw new InputException(
                $"{Frequencies.Name} gives the whole grid. Leave out {OmegaMax.Name} and {OmegaStep.Name}.");
    }

    private static Option<string[]> ValuesOf(Parameter parameter) =>
        Flags.Many($"--{parameter.Name}", "X", $"{parameter.Help} [default: {parameter.Default}]");
}
