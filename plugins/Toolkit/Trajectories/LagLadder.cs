using PluginSpectra.Toolkit.Numerics;

namespace PluginSpectra.Toolkit.Trajectories;

/// <summary>
/// Finds how long a lag the data need. A short lag has less noise, and a long one less bias. Once a lag agrees within
/// noise with one √2 times longer, the longer one is used: the bias falls exponentially, so it is then well below the
/// noise. A slow mode at ω = 0, such as hopping between wells, lengthens the lag only at the frequencies that it
/// reaches.
/// </summary>
internal sealed class LagLadder
{
    /// <summary>The longest lag, as a share of a segment.</summary>
    public const double LongestLag = 0.2;

    /// <summary>Noise alone exceeds this many standard errors at 5 frequencies in a million.</summary>
    private const double Outlier = 5.5;

    // Empirical: the shortest lag in units of 1/frequency and of the noise's memory, the l1 distances from a shorter
    // and from the longest lag in units of their noise, and the spacing of the compared frequencies times the lag.
    private const double ShortestPhase = 50, ShortestMemories = 10;
    private const double FromShorter = 1.5, FromLongest = 2.5, SpacingTimesLag = 2.5;

    private readonly LangevinProblem problem;
    private readonly Periodogram periodogram;
    private readonly double lowest;
    private readonly double[] lags;
    private readonly LagWindow?[] windows;

    // More data never justify a shorter lag.
    private int firstRung = 2;

    public LagLadder(LangevinProblem problem, Periodogram periodogram, double lowestFrequency)
    {
        (this.problem, this.periodogram) = (problem, periodogram);
        lowest = Math.Min(lowestFrequency, problem.Well.Frequency / 2);
        double longest = LongestLag * periodogram.Segment.Duration;
        int rungs = Math.Max(3, (int)(4 * Math.Log2(longest / ShortestLag(problem))) + 1);
        lags = [.. Enumerable.Range(1 - rungs, rungs).Select(rung => longest * Math.Pow(2, rung / 4.0))];
        windows = new LagWindow[rungs];
    }

    /// <summary>
    /// Enough periods for the comparison to have power, and a kernel across which the noise spectrum changes little.
    /// </summary>
    public static double ShortestLag(LangevinProblem problem) =>
        ShortestPhase / problem.Well.Frequency + ShortestMemories * problem.NoiseMemory;

    /// <summary>
    /// The zones, from high frequencies down. Below the last, if it starts above zero, the segments are too short.
    /// </summary>
    public IReadOnlyList<Zone> Climb()
    {
        List<Zone> zones = [];
        double top = problem.Band;
        for (int rung = firstRung; rung < lags.Length && top > 0; rung++)
        {
            double from = LowestConverged(rung, top);
            if (from < top)
            {
                firstRung = zones.Count == 0 ? rung : firstRung;
                zones.Add(new Zone(from, lags[rung], Window(rung)));
                top = from;
            }
        }

        return zones;
    }

    /// <summary>The least biased choice, for the frequencies from a given one up.</summary>
    public Zone Longest(double from) => new(from, lags[^1], Window(lags.Length - 1));

    private LagWindow Window(int rung) => windows[rung] ??= new LagWindow(periodogram.Segment, lags[rung]);

    /// <summary>From where a rung has converged up to the top: zero, just clear of a slow mode, or the top.</summary>
    private double LowestConverged(int rung, double top)
    {
        if (Converged(rung, lowest, top))
        {
            return 0;
        }

        double clearOfZero = Math.Max(Window(rung - 2).Reach + periodogram.Segment.MainLobe, lowest);
        bool leavesRoom = clearOfZero > lowest && clearOfZero < Math.Min(top, problem.Well.Frequency / 2);
        return leavesRoom && Converged(rung, clearOfZero, top) ? clearOfZero : top;
    }

    /// <summary>
    /// The comparison with the longest lag finds a faint narrow line, which grows too slowly from rung to rung.
    /// </summary>
    private bool Converged(int rung, double from, double to) =>
        Agree(rung - 2, rung, from, to, FromShorter)
        && (rung >= lags.Length - 2 || Agree(rung, lags.Length - 1, from, to, FromLongest));

    /// <summary>No frequency is an outlier, and the l1 distance is within a factor of what noise gives.</summary>
    private bool Agree(int shorter, int longer, double from, double to, double factor)
    {
        var (narrow, wide, spacing) = (Window(longer), Window(shorter), SpacingTimesLag / lags[longer]);
        bool outlier = false;
        var terms = Threads.Map((int)((to - from) / spacing) + 1, periodogram.Cores, i =>
        {
            // One outlier settles it, and the other frequencies are skipped.
            if (outlier)
            {
                return default;
            }

            double omega = from + i * spacing, weight = omega * omega / problem.NoisePower(omega);
            var (difference, error) = (narrow.Power(periodogram, omega) - wide.Power(periodogram, omega)).Estimate();
            if (!double.IsFinite(error))
            {
                throw new ArithmeticException("the trajectories diverged.");
            }

            if (Math.Abs(difference) > Outlier * error)
            {
                outlier = true;
            }

            return (Distance: weight * Math.Abs(difference), Noise: weight * error);
        });

        double expected = factor * Math.Sqrt(2 / Math.PI) * terms.Sum(term => term.Noise);
        return !outlier && terms.Sum(term => term.Distance) <= expected;
    }

    /// <summary>The window for the frequencies from a given one up to the previous zone.</summary>
    internal sealed record Zone(double From, double Lag, LagWindow Window);
}
