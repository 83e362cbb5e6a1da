using PluginSpectra.Contracts;
using PluginSpectra.Contracts.RegulatorConditions;
using PluginSpectra.Toolkit.Loops;
using static System.FormattableString;

namespace PluginSpectra.Methods.Frg;

/// <summary>Where a flow starts and ends. Without a fixed cutoff, the improved start stands for Λ → ∞.</summary>
internal sealed record FlowRange(bool IsBare, double? FixedCutoff, double End)
{
    // The paper's Λ and k_IR in units of ω₀. Its hottest case has a Hartree frequency of 2.92ω₀, just under the third.
    private const double PaperCutoff = 20, PaperEnd = 0.01, PaperHighestMass = 3;

    // Empirical: the coupling g allowed at the cutoff, in units of √error, and the Λ/frequency past which the trace of
    // a bare start has faded.
    private const double StartCoupling = 0.6, FadedCutoff = 60;

    // The search for a cutoff goes up in round steps of 10%.
    private const double SearchRatio = 1.1;

    /// <summary>The whole flow, from infinity to zero.</summary>
    public static FlowRange Whole { get; } = new(false, null, 0);

    public static FlowRange Choose(Model model, bool isBare, double? cutoff, double? end)
    {
        if (isBare)
        {
            double bare = Math.Sqrt(Math.Abs(model.Oscillator.Omega0Squared));
            double unit = Math.Max(bare, model.Mass / PaperHighestMass);
            cutoff ??= PaperCutoff * unit;
            end ??= PaperEnd * unit;
        }

        return end >= cutoff
            ? throw new DeclinedException(
                Invariant($"k-ir = {end:G6} leaves nothing to flow; set it below the cutoff, {cutoff:G6}."))
            : new FlowRange(isBare, cutoff, end ?? 0);
    }

    /// <summary>
    /// The k that the band must serve to the end. A bare start leaves structure at t ~ 1/Λ that no later k removes; it
    /// fades as 1/Λ³.
    /// </summary>
    public double FinestScale(Model model, double cutoff) =>
        IsBare ? Math.Max(End, Math.Min(cutoff, FadedCutoff * model.Frequency) / 2) : End;

    /// <summary>
    /// The improved start omits terms of relative order g², where g = λ⟨G²⟩ is at most about λ(1/4M³ + T/M⁴) with
    /// M² = 1/G(0).
    /// </summary>
    public double Cutoff(Model model, Resolution resolution)
    {
        if (FixedCutoff is { } cutoff)
        {
            return cutoff;
        }

        var oscillator = model.Oscillator;
        double highest = RegulatorMass.HighestScale * Math.Max(model.Frequency, End);
        for (double k = Math.Max(model.Frequency, 2 * End); k < highest; k *= SearchRatio)
        {
            double shift = model.Regulator.MassShift(k), stiffness = oscillator.Omega0Squared + shift;
            double fluctuations = model.Statistics.HbarSquared * Math.Sqrt(stiffness) / 4 + oscillator.Temperature;
            double g = oscillator.Lambda * fluctuations / (stiffness * stiffness);
            if (RegulatorMass.Dominates(shift, model.Frequency) && g <= StartCoupling * Math.Sqrt(resolution.Error))
            {
                return k;
            }
        }

        throw new DeclinedException(
            "the regulator never grows strong enough to suppress the fluctuations; "
            + "its mass −Re R(0) must rise with k, as it does for alpha-prime > 0.");
    }
}
