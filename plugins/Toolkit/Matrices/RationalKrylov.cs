using System.Numerics;
using PluginSpectra.Toolkit.Numerics;

namespace PluginSpectra.Toolkit.Matrices;

/// <summary>
/// One small model for all frequencies. Each band of frequencies adds (s − L)⁻¹r to the subspace until ρ stands still
/// there, with the shift s near the frequency at which ρ last changed most. As r is the residual there, a rough solve
/// serves well.
/// </summary>
internal sealed class RationalKrylov(Accuracy accuracy, WorkBudget budget)
{
    // All these constants are empirical. The sweeps stop on the measured change, whatever their values.
    private const int FirstMaxSize = 900;

    /// <summary>A larger basis may take a model this many times as large as one that has settled.</summary>
    private const double Headroom = 1.5;

    /// <summary>
    /// The most steps at one shift in a sweep, which a model takes once more for each so many vectors.
    /// </summary>
    private const int MostSteps = 4, VectorsPerPace = 100;

    /// <summary>The steps at each line's first shift. The first sweep goes on this far above it.</summary>
    private const int FirstSteps = 6;
    private const double FirstDetuning = 1.2;

    /// <summary>The ratio between real shifts, and the lowest one in units of the scale.</summary>
    private const double RealRatio = 50, LowestShift = 1e-6;

    /// <summary>The share of the tolerance by which a last sweep may change the spectrum.</summary>
    private const double Share = 0.03;

    /// <summary>
    /// A band shows its error only by taking a step, so it goes on until it changes by this part of its share.
    /// </summary>
    private const double Settled = 0.01;

    /// <summary>A system up to this size is its own model.</summary>
    private const int SmallSystem = 140;

    /// <summary>
    /// The shift for a frequency ω is ω times this. Off the axis, it serves the frequencies around ω too.
    /// </summary>
    private static readonly Complex Slant = new(0.1, -1);

    private double maxSize = FirstMaxSize;

    public ProbedSpectrum Solve(ILinearResponse system)
    {
        if (system.Kick.Length <= SmallSystem)
        {
            var whole = new ReducedModel(matrix => Fill(matrix, system), system.Kick, system.Position, budget);
            return new ProbedSpectrum(whole, system.MassSquared, accuracy, budget);
        }

        Complex[] shifts = Shifts(Math.Sqrt(system.MassSquared), accuracy.LowestFrequency);
        double[] edges = Arrays.Tabulate(shifts.Length - 1, i => Math.Sqrt((shifts[i] * shifts[i + 1]).Magnitude));
        var space = new Subspace(system, budget);
        foreach (Complex shift in shifts)
        {
            space.Expand(shift, shift.Imaginary == 0 ? 1 : FirstSteps);
        }

        ReducedModel model = space.Reduce();
        var spectrum = new ProbedSpectrum(model, system.MassSquared, accuracy, budget);
        double target = Share * accuracy.Tolerance;
        (double Distance, double Omega) Assumed(Complex shift) =>
            shift.Imaginary == 0 ? (target, shift.Real) : (2 * target, FirstDetuning * shift.Magnitude);
        var changes = Array.ConvertAll(shifts, Assumed);
        while (space.Count < maxSize)
        {
            // A large model takes more steps at a time, since each look at it costs more.
            int pace = 1 + space.Count / VectorsPerPace;
            for (int band = 0; band < shifts.Length; band++)
            {
                var (distance, omega) = changes[band];
                if (distance > Settled * target)
                {
                    Complex shift = shifts[band].Imaginary == 0 ? shifts[band] : omega * Slant;
                    int wanted = (int)Math.Min(2 + Math.Log10(distance / target), MostSteps);
                    int steps = distance <= target ? 1 : pace * wanted;
                    space.Aim(model, omega);
                    space.Expand(shift, steps);
                }
            }

            model = space.Reduce();
            var next = new ProbedSpectrum(model, system.MassSquared, accuracy, budget);
            (changes, spectrum) = (next.Compare(spectrum, edges), next);
            if (Array.TrueForAll(changes, change => change.Distance <= target))
            {
                maxSize = Math.Max(maxSize, Headroom * space.Count);
                return spectrum;
            }
        }

        throw new OutOfReachException("its spectrum does not settle in a reduced model");
    }

    /// <summary>L itself, two columns at a time.</summary>
    private static void Fill(DenseMatrix matrix, ILinearResponse system)
    {
        int size = system.Kick.Length;
        double[] axes = new double[2 * size], columns = new double[2 * size];
        for (int j = 0; j < size; j += 2)
        {
            axes[j] = axes[size + j + 1] = 1;
            system.Apply(axes, columns);
            axes[j] = axes[size + j + 1] = 0;
            for (int i = 0; i < size; i++)
            {
                (matrix[i, j], matrix[i, j + 1]) = (columns[i], columns[size + i]);
            }
        }
    }

    /// <summary>
    /// Real shifts below the peak, and then one each near the main, the three-step and the higher transitions.
    /// </summary>
    private static Complex[] Shifts(double scale, double lowestFrequency)
    {
        List<Complex> shifts = [scale / 5, scale * Slant, 3 * scale * Slant, 7 * scale * Slant];
        while (shifts[0].Real > Math.Max(RealRatio * lowestFrequency, LowestShift * scale))
        {
            shifts.Insert(0, shifts[0] / RealRatio);
        }

        return [.. shifts];
    }
}
