using PluginSpectra.Harness.Jobs;
using PluginSpectra.Harness.Model;

namespace PluginSpectra.Harness.Correlators;

/// <summary>
/// The frequencies at which a method is asked, so that integrals over ρ reach from 0 to ∞. The steps are even across
/// the lines, and grow with ω below and above them. Where that does not resolve the answer, the grid is refined.
/// </summary>
internal static class IntegrationGrid
{
    /// <summary>A step's largest share of ω. Eight points then interpolate 1/ω³ to 1e-7.</summary>
    private const double Growth = 0.05;

    // Round numbers: the steps across a line, the lines' reach in Ω, and the most steps that are spent on them unasked.
    private const double StepsPerWidth = 16;
    private const double LinesReach = 10;
    private const double MostEvenSteps = 20_000;

    // Round numbers: the ends, against the slowest rate, Ω and γ, and how far each moves when it is not far enough.
    private const double Lowest = 1e-3;
    private const double HighestInMain = 50, HighestInDampings = 200;
    private const double Deeper = 1e4, Further = 10;

    // Round numbers: the error that is left on every second frequency, and the change of ρ/ω that counts as none.
    private const double Tolerance = 1e-5;
    private const double Flat = 1e-3;

    // Round numbers. Each refinement solves the case again, with its worst steps divided.
    private const int Subdivision = 4;
    private const int MostRefinements = 8;
    private const int MostFrequencies = 500_000;

    /// <summary>The method's answer on the last grid that was needed, or that it could answer.</summary>
    public static (GridSpec Grid, Outcome Outcome) Solve(Oscillator oscillator, Func<GridSpec, Outcome> solve)
    {
        double[] omega = First(oscillator);
        Outcome outcome = solve(GridSpec.Of(omega));

        // A finer grid cannot tell noise from a line, or fill a gap.
        for (int i = 0; i < MostRefinements && outcome.Spectrum is { Error: null, Batches: [], Rho: var rho }; i++)
        {
            double[]? finer = rho.Contains(double.NaN) ? null : Refined(omega, rho);
            if (finer is null || solve(GridSpec.Of(finer)) is not { Spectrum: not null } better)
            {
                break;
            }

            (omega, outcome) = (finer, better);
        }

        return (GridSpec.Of(omega), outcome);
    }

    public static double[] EverySecond(double[] values) => [.. values.Where((_, i) => i % 2 == 0)];

    /// <summary>The points that lie an octave inside either end.</summary>
    public static (int Low, int High) Octaves(double[] omega) => (
        Array.FindIndex(omega, value => value >= 2 * omega[0]),
        Array.FindLastIndex(omega, value => value <= omega[^1] / 2));

    /// <summary>Frequencies that lead away from one, up or down, until they have changed by the factor.</summary>
    public static IEnumerable<double> Ladder(double from, double factor)
    {
        int steps = (int)Math.Ceiling(Math.Abs(Math.Log(factor, 1 + Growth)));
        return Enumerable.Range(1, steps).Select(step => from * Math.Pow(factor, (double)step / steps));
    }

    private static double[] First(Oscillator oscillator)
    {
        double main = TypicalScales.MainFrequency(oscillator), width = TypicalScales.NarrowestWidth(oscillator);
        double lines = LinesReach * main;
        double even = Math.Max(Math.Min(oscillator.Gamma, main) / StepsPerWidth, lines / MostEvenSteps);
        double highest = Math.Max(HighestInMain * main, HighestInDampings * oscillator.Gamma);
        List<double> omega = [Lowest * width];
        while (omega[^1] < highest)
        {
            double last = omega[^1];
            omega.Add(last + Math.Min(Growth * last, even + Growth * Math.Max(last - lines, 0)));
        }

        return [.. omega];
    }

    /// <summary>Null where this grid will do, or where a finer one would be too large.</summary>
    private static double[]? Refined(double[] omega, double[] rho)
    {
        // ∫ωρ is the sum rule, and ∫ρ/ω the static response. Every kernel lies between their two weights.
        double Width(int i) => omega[Math.Min(i + 1, omega.Length - 1)] - omega[Math.Max(i - 1, 0)];
        double sum = rho.Select((value, i) => Math.Abs(value) * omega[i] * Width(i) / 2).Sum();
        double response = rho.Select((value, i) => Math.Abs(value) / omega[i] * Width(i) / 2).Sum();

        double[] sparse = EverySecond(omega), sparseRho = EverySecond(rho);
        double Share(int i) => Math.Abs(rho[i] - Interpolation.At(sparse, sparseRho, omega[i])) * Width(i)
            * Math.Max(omega[i] / sum, 1 / omega[i] / response);
        var inner = Enumerable.Range(1, omega.Length - 2).Where(i => i % 2 == 1);

        // The worst places, until what is left is within the tolerance.
        List<double> added = [];
        double left = 0;
        foreach (var (i, share) in inner.Select(i => (i, Share: Share(i))).OrderBy(place => place.Share))
        {
            left += share;
            if (left > Tolerance)
            {
                added.AddRange(Between(omega[i - 1], omega[i]).Concat(Between(omega[i], omega[i + 1])));
            }
        }

        var (low, high) = Octaves(omega);
        if (Math.Abs(rho[low] / omega[low] - rho[0] / omega[0]) > Flat * Math.Abs(rho[0] / omega[0]))
        {
            added.AddRange(Ladder(omega[0], 1 / Deeper));
        }

        double Amplitude(int i) => rho[i] * Math.Pow(omega[i], 3);
        if (Math.Abs(Amplitude(high) - Amplitude(omega.Length - 1)) / omega[^1] > Tolerance * sum)
        {
            added.AddRange(Ladder(omega[^1], Further));
        }

        bool isWorthIt = added.Count > 0 && added.Count + omega.Length <= MostFrequencies;
        return isWorthIt ? [.. omega.Union(added).Order()] : null;
    }

    private static IEnumerable<double> Between(double low, double high) =>
        Enumerable.Range(1, Subdivision - 1).Select(part => double.Lerp(low, high, (double)part / Subdivision));
}
