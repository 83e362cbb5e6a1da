using PluginSpectra.Contracts;
using static System.FormattableString;

namespace PluginSpectra.Methods.Frg;

/// <summary>Reasons to doubt a flow that was solved accurately.</summary>
internal static class Caveats
{
    // The λT/ω₀⁴ from which, as the paper says, the FRG departs from the classical-statistical result.
    private const double ValidityLimit = 4;

    public static IEnumerable<string> OfTruncation(Oscillator oscillator)
    {
        if (oscillator.Omega0Squared <= 0)
        {
            return
            [
                "the truncation expands about x = 0, which is no harmonic minimum here: "
                + "it is untested for ω₀² ≤ 0, and misses tunnelling between two wells.",
            ];
        }

        // Rounding must not push a case at the limit over it.
        double bare = oscillator.Omega0Squared;
        double coupling = oscillator.Lambda * oscillator.Temperature / (bare * bare);
        string warning = Invariant($"λT/ω₀⁴ = {coupling:G4} is beyond the truncation's limit of validity, ")
            + Invariant($"about {ValidityLimit}; expect too broad a main peak.");
        return coupling > ValidityLimit * (1 + 1e-9) ? [warning] : [];
    }

    /// <summary>Measures what a finite range of k costs, against the whole flow.</summary>
    public static IEnumerable<string> OfRange(
        FlowRange range, FlowResult solution, Func<FlowResult> whole, double tolerance)
    {
        string start = range.IsBare ? "bare" : "improved";
        string cause = Invariant($"the {start} start at Λ = {solution.History.Cutoff:G4}, with k-ir = {range.End:G4},");
        try
        {
            double distance = whole().Propagator.L1(solution.Propagator);
            string warning = Invariant($"{cause} leaves a cutoff error of {distance:G2} in l1; ")
                + "start=improved with cutoff and k-ir on auto removes it.";
            return range.IsBare || distance > tolerance ? [warning] : [];
        }
        catch (Exception failure) when (failure is DeclinedException or FlowDivergedException)
        {
            string warning = $"{cause} leaves a cutoff error of unknown size, "
                + "as the flow without cutoffs could not be completed.";
            return [warning];
        }
    }
}
