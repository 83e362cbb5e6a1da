using PluginSpectra.Contracts;
using PluginSpectra.Toolkit.Matrices;

namespace PluginSpectra.Methods.Heom;

/// <summary>The sizes that a case is expected to need, and the steps by which they grow. All are empirical.</summary>
internal sealed class FirstBasis
{
    // Margins in units of T: above the levels that the tolerance needs, and above the barrier.
    private const double AboveTolerance = 6, AboveBarrier = 3;

    // Below this γ, narrow lines of higher levels stand out, and each factor e adds this many T.
    private const double WeakDamping = 0.02, PerDamping = 1.5;

    // Below this γ, and below T = 1, lines of nine steps show. They are too faint for a check of the band to find.
    private const double SharpDamping = 0.004;

    // Above this γ, a cold hierarchy converges slowly in its depth unless it has levels to spare.
    private const double DeepDamping = 0.3;

    // An error, over the tolerance, that a forecast mends with one step.
    private const double OneStepShort = 1.5;

    public FirstBasis(Oscillator oscillator, NoiseExpansion noise, Accuracy accuracy)
    {
        var well = new Well(oscillator);
        double frequency = Math.Sqrt(Math.Max(well.Curvature, 1));

        // In the cold, a barrier below the zero-point energy makes no doublets.
        int wells = well.Barrier > (noise.IsCold ? frequency / 2 : 0) ? 2 : 1;
        bool isSharp = oscillator.Gamma < SharpDamping && oscillator.Temperature < 1;
        IsPredicted = noise.IsHot && wells == 1 && !isSharp;
        double temperature = noise.Agitation;
        double narrowness = PerDamping * Math.Log(Math.Max(WeakDamping / oscillator.Gamma, 1));
        double energy = temperature * (AboveTolerance + narrowness - Math.Log(accuracy.Tolerance));
        energy += IsPredicted ? temperature / 2 : 2 * frequency;

        // Hops over the barrier add about e^(−barrier/T)/ω² to ρ, relatively. Growing a basis that ends far below the
        // barrier would never find them.
        if (well.Barrier < energy + 2 * temperature * Math.Log(Math.Max(frequency / accuracy.LowestFrequency, 1)))
        {
            energy = Math.Max(energy, well.Barrier + AboveBarrier * temperature + frequency);
        }

        int fewest = IsPredicted ? 7 : noise.IsCold && oscillator.Gamma > DeepDamping ? 10 : 8;
        int band = IsPredicted ? 5 : Math.Max(3 + 4 * wells, isSharp ? 9 : 0);
        int MoreLevels(int size) => size + 2 * Math.Max(wells, 1 + size / 16);
        int WiderBand(int size) => size + 2 * wells * (1 + size / 16);
        double doubt = noise.IsHot ? 0 : OneStepShort;
        Sizes =
        [
            new("levels", Math.Max(well.LevelsBelow(energy), fewest), MoreLevels),
            noise.Size with { Doubt = doubt },
            new("depth", noise.IsHot ? 1 : 2, size => size + 1) { Doubt = doubt },
            new("band", band, WiderBand) { Doubt = doubt, Cap = basis => basis[0] - 1 },
        ];
    }

    /// <summary>Levels, poles, depth and band.</summary>
    public BasisSize[] Sizes { get; }

    /// <summary>In a hot single well, the first sizes mostly suffice.</summary>
    public bool IsPredicted { get; }
}
