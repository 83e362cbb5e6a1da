using PluginSpectra.Contracts;

namespace PluginSpectra.Toolkit.Matrices;

/// <summary>One direction in which a basis is cut off.</summary>
/// <param name="Name">The name of its option and of its diagnostic.</param>
/// <param name="Guess">Where it starts unless the user fixes it.</param>
/// <param name="Grow">The next size to try, which should at least halve this direction's error.</param>
internal sealed record BasisSize(string Name, double Guess, Func<int, int> Grow)
{
    /// <summary>The error that a forecast assumes of the guess until it is measured, over the tolerance.</summary>
    public double Doubt { get; init; }

    /// <summary>The size past which nothing changes, given the whole basis.</summary>
    public Func<int[], int>? Cap { get; init; }

    /// <summary>
    /// Checking a basis takes several times as long as solving it, which a scan with known sizes may want to save.
    /// </summary>
    public static OptionDefinition Check { get; } =
        OptionDefinition.Flag("check", true, "estimate the error of sizes that are fixed, by solving larger ones too");

    public const string Unchecked =
        "the fixed sizes were not checked, so the error is unknown; leave 'check' on to estimate it.";
}
