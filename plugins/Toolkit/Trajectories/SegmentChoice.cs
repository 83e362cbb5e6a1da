using System.Numerics;
using PluginSpectra.Contracts;
using static System.FormattableString;

namespace PluginSpectra.Toolkit.Trajectories;

/// <summary>The length and the window of the segments that a problem needs.</summary>
internal static class SegmentChoice
{
    /// <summary>A round limit on memory, in steps.</summary>
    public const int Longest = 1 << 17;

    // Round limits on the first length. Anharmonicity may well shorten a decay that looks long.
    private const int Shortest = 1 << 11, LongestGuess = 1 << 14;

    // Empirical: the lag that a harmonic line needs, in relaxation times and in memories of the noise.
    private const double Relaxations = 7, Memories = 30;

    // Coloured noise is made in blocks of one segment, whose joints blur its spectrum by about 20 (memory/duration)².
    // This margin keeps that to 1/80 of the tolerance, or of the second number if that is less.
    private const double JointMargin = 40, LoosestTolerance = 0.01;

    // Kaiser's β: a round margin, a round floor, and the value at which the side lobes are rounding.
    private const double ExtraBeta = 3, LeastBeta = 12, MostBeta = 36;

    /// <exception cref="DeclinedException">Even the longest segment is too short.</exception>
    public static int FirstLength(LangevinProblem problem)
    {
        double step = problem.Oscillator.Step;
        double decay = Relaxations * problem.Well.RelaxationTime(problem.Gamma) + Memories * problem.NoiseMemory;
        double likely = Math.Min(decay / LagLadder.LongestLag / step, LongestGuess);

        double forLadder = 2 * LagLadder.ShortestLag(problem) / LagLadder.LongestLag;
        double forNoise = JointMargin * problem.NoiseMemory / Math.Sqrt(Math.Min(problem.Tolerance, LoosestTolerance));
        double least = Math.Max(forLadder, forNoise) / step;
        if (!(least <= Longest))
        {
            throw new DeclinedException(
                Invariant($"the time scales lie too far apart for segments of {Longest} time steps: ")
                + "raise the temperature or the tolerance, or lower gamma.");
        }

        return (int)BitOperations.RoundUpToPowerOf2((uint)Math.Max(Math.Max(likely, least), Shortest));
    }

    /// <summary>The window's side lobes fall as e^(−2β), and must lie far below the faintest signal.</summary>
    public static Segment Create(LangevinProblem problem, int length)
    {
        double band = problem.Band, step = problem.Oscillator.Step;
        double faintest = problem.NoisePower(band) / (band * band * (band * band + problem.Gamma * problem.Gamma));
        double strongest = problem.Well.MeanSquare * length * step;
        double beta = Math.Clamp(Math.Log(strongest / faintest) / 2 + ExtraBeta, LeastBeta, MostBeta);
        return new Segment(length, step, beta);
    }
}
