using PluginSpectra.Harness.Scoring.Gate;
using PluginSpectra.Harness.Store;
using PluginSpectra.Harness.Studies;

namespace PluginSpectra.Cli.Options;

/// <summary>What a run must reach for the exit code 0.</summary>
internal static class GateOptions
{
    private static readonly Option<string[]> Max =
        Flags.Many("--max", "SCORE=VALUE", "Exit with 1 if a method's score is above this, or absent");

    private static readonly Option<string> Earlier = Flags.One(
        "--baseline", "DIR", "Exit with 1 if a method is worse than in this earlier output folder, beyond noise");

    public static IEnumerable<Option> All => [Max, Earlier];

    /// <summary>Validates both options and reads the baseline, so call it before any work.</summary>
    public static Gate Read(ParseResult parsed, Study study)
    {
        Ceiling[] ceilings = Ceiling.Parse(parsed.All(Max));
        string? path = parsed.GetValue(Earlier);
        if (ceilings.Length == 0 && path is null)
        {
            return new([], null);
        }

        string given = path is null ? Max.Name : Earlier.Name;
        if (parsed.GetValue(SlurmOptions.Detach))
        {
            throw new InputException($"{given} needs the results, which --detach does not wait for. Leave one out.");
        }

        if (!Row.In(study).Any())
        {
            throw new InputException($"{given} has nothing to test: the only method is the benchmark. Add another.");
        }

        if (path is null)
        {
            return new(ceilings, null);
        }

        var folder = OutputFolder.Open(path);
        return new(ceilings, new(path, folder.ReadRecord().Study, folder.Jobs.Find, study));
    }
}
