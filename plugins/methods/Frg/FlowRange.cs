using PluginSpectra.Contracts;
using PluginSpectra.Toolkit.Loops;
using static System.FormattableString;

namespace PluginSpectra.Methods.Frg;

/// <summary>Where a flow starts and ends. Without a fixed cutoff, the improved start stands for Λ → ∞.</summary>
internal sealed record FlowRange(bool IsBare, double? FixedCutoff, double End)
{
    /// <summary>The whole flow, from infinity to zero.</summary>
    public static FlowRange Whole { get; } = new(false, null, 0);

    public static FlowRange Choose(Model model, bool isBare, double? cutoff, double? end)
    {
        if (isBare)
        {
            // The paper's Λ = 20 and k_IR = 0.01 are in units of ω₀, and its hottest case has a Hartree frequency of 2.92ω₀.
            double unit = Math.Max(Math.Sqrt(Math.Abs(model.Oscillator.Omega0Squared)), model.Mass / 3);
            cutoff ??= 20 * unit;
            end ??= 0.01 * unit;
        }

        return end >= cutoff
            ? throw new DeclinedException(Invariant($"k-ir = {end:G6} leaves nothing to flow; set it below the cutoff, {cutoff:G6}."))
            : new FlowRange(isBare, cutoff, end ?? 0);
    }

    /// <summary>The improved start omits terms of relative order g², where g = λ⟨G²⟩ is at most about λ(1/4M³ + T/M⁴) with M² = 1/G(0).</summary>
    public double Cutoff(Model model, Resolution resolution)
    {
        if (FixedCutoff is { } cutoff)
        {
            return cutoff;
        }

        var oscillator = model.Oscillator;
        for (double k = Math.Max(model.Frequency, 2 * End); k < 1e12 * Math.Max(model.Frequency, End); k *= 1.1)
        {
            double shift = RegulatorProbe.MassShift(model, k), stiffness = oscillator.Omega0Squared + shift;
            double g = oscillator.Lambda * (model.Statistics.HbarSquared * Math.Sqrt(stiffness) / 4 + oscillator.Temperature) / (stiffness * stiffness);
            if (shift >= 4 * model.Frequency * model.Frequency && g <= 0.6 * Math.Sqrt(resolution.Error))
            {
                return k;
            }
        }

        throw new DeclinedException("the regulator never grows strong enough to suppress the fluctuations; its mass −Re R(0) must rise with k, as it does for alpha-prime > 0.");
    }
}
