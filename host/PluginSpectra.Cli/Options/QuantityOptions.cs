using PluginSpectra.Harness.Model;
using PluginSpectra.Harness.Studies;

namespace PluginSpectra.Cli.Options;

/// <summary>What `spectrum` prints, at which arguments, and with how much noise.</summary>
internal static class QuantityOptions
{
    private static readonly Option<string> Printed = Flags.One(
        "--quantity", "NAME", $"What to print: {string.Join(", ", Quantity.All)} [default: {Quantity.Rho}]");

    private static readonly Option<string> TimeMax = Flags.One(
        "--time-max", "X", "A correlator's last time [default: until it has decayed; 1/T for euclidean]");

    private static readonly Option<string> TimeStep =
        Flags.One("--time-step", "X", "The spacing of a correlator's times [default: as the case needs]");

    private static readonly Option<string> Points = Flags.One(
        "--points", "N", "How many values of a correlator [default: 65 for euclidean, 64 for matsubara]");

    private static readonly Option<string> Noise = Flags.One(
        "--noise", "X", "Add Gaussian noise from --seed: this share of each value, or in real time of the largest");

    public static IReadOnlyList<Option> All { get; } = [Printed, TimeMax, TimeStep, Points, Noise];

    public static Quantity ReadQuantity(ParseResult parsed) =>
        parsed.GetValue(Printed) is { } text ? Quantity.Parse(text) : Quantity.Rho;

    public static ArgumentChoice ReadArguments(ParseResult parsed) =>
        new(Time(parsed, TimeMax), Time(parsed, TimeStep), (int?)parsed.Whole(Points, 2, StudyLimits.GridPoints));

    public static double ReadNoise(ParseResult parsed)
    {
        double share = Numbers.Parse(parsed.GetValue(Noise) ?? "0", Noise.Name);
        return share is >= 0 and <= StudyLimits.Magnitude
            ? share
            : throw new InputException($"{Noise.Name} must be zero or a positive share, such as 1e-3 for 0.1%.");
    }

    private static double? Time(ParseResult parsed, Option<string> option) => parsed.Positive(option) switch
    {
        < 1 / StudyLimits.Magnitude or > StudyLimits.Magnitude =>
            throw new InputException($"{option.Name} must lie between 1e-30 and 1e30."),
        var time => time,
    };
}
