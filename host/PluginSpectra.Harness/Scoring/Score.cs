using PluginSpectra.Harness.Model;

namespace PluginSpectra.Harness.Scoring;

/// <summary>One number about a spectrum. <paramref name="IsDistance"/> is false for one that needs no benchmark.</summary>
internal sealed record Score(string Name, bool IsDistance, Func<Comparison, double?> Measure)
{
    public static Score L1 { get; } = new("l1", true, comparison => comparison.L1());

    public static Score Transport { get; } = new("transport", true, comparison => comparison.Transport());

    public static Score LogRms { get; } = new("log_rms", true, comparison => comparison.LogRms());

    public static Score Centre { get; } = new("centre", false, comparison => comparison.Own.Centre);

    /// <summary>The interquartile range, which for a Lorentzian is its full width.</summary>
    public static Score Width { get; } = new("width", false, comparison => comparison.Own.Quantile(0.75) - comparison.Own.Quantile(0.25));

    public static Score SecondPeak { get; } = new("second_peak", false, comparison => Scoring.SecondPeak.Excess(comparison.Own, comparison.Gamma)?.Centre);

    /// <summary>2∫d, plus the Ohmic tail 2γ/(πL) past the last frequency L.</summary>
    public static Score SumRule { get; } = new("sum_rule", false, comparison => 2 * comparison.Own.Weight + BreitWigner.TailWeight(comparison.Own.Omega[^1], comparison.Gamma));

    public static Score MainPeakL1 { get; } = new("l1_main_peak", true, comparison => comparison.L1(0, TypicalScales.SecondPeakFrom));

    public static Score SecondPeakL1 { get; } = new("l1_second_peak", true, comparison => comparison.L1(TypicalScales.SecondPeakFrom, TypicalScales.SecondPeakTo));

    /// <summary>Those that every ranking shows.</summary>
    public static IReadOnlyList<Score> Main { get; } = [L1, Transport, LogRms, Centre, Width, SecondPeak, SumRule];

    public static IReadOnlyList<Score> All { get; } = [.. Main, MainPeakL1, SecondPeakL1];
}
