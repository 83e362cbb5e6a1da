using PluginSpectra.Harness.Model;

namespace PluginSpectra.Harness.Scoring;

/// <summary>One number about a spectrum.</summary>
/// <param name="Name">In CSV and in options.</param>
/// <param name="Title">On an axis.</param>
/// <param name="IsDistance">False for a score that needs no benchmark.</param>
/// <param name="Measure">Null where the score does not exist.</param>
internal sealed record Score(string Name, string Title, bool IsDistance, Func<Comparison, double?> Measure)
{
    public static Score L1 { get; } = new("l1", "L¹ distance", true, pair => pair.L1());

    public static Score Transport { get; } = new("transport", "Wasserstein distance", true, pair => pair.Wasserstein());

    public static Score LogRms { get; } = new("log_rms", "RMS error of log₁₀ ρ", true, pair => pair.LogRms());

    public static Score Centre { get; } = new("centre", "Central frequency", false, pair => pair.Own.Centre);

    /// <summary>The interquartile range, which for a Lorentzian is its full width.</summary>
    public static Score Width { get; } =
        new("width", "Interquartile width", false, pair => pair.Own.Quantile(0.75) - pair.Own.Quantile(0.25));

    public static Score SecondPeak { get; } = new(
        "second_peak", "Second peak's frequency", false, pair => SecondPeaks.Excess(pair.Own, pair.Gamma)?.Centre);

    /// <summary>2∫d, plus the Ohmic tail past the last frequency.</summary>
    public static Score SumRule { get; } = new(
        "sum_rule",
        "Sum rule",
        false,
        pair => 2 * pair.Own.Weight + BreitWigner.TailWeight(pair.Own.Omega[^1], pair.Gamma));

    public static Score MainPeakL1 { get; } =
        new("l1_main_peak", "L¹ distance, main peak", true, pair => pair.L1(0, TypicalScales.SecondPeakFrom));

    public static Score SecondPeakL1 { get; } = new(
        "l1_second_peak",
        "L¹ distance, second peak",
        true,
        pair => pair.L1(TypicalScales.SecondPeakFrom, TypicalScales.SecondPeakTo));

    /// <summary>Those that tables show.</summary>
    public static IReadOnlyList<Score> Main { get; } = [L1, Transport, LogRms, Centre, Width, SecondPeak, SumRule];

    public static IReadOnlyList<Score> All { get; } = [.. Main, MainPeakL1, SecondPeakL1];
}
