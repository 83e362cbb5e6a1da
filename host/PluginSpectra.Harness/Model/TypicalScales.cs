namespace PluginSpectra.Harness.Model;

/// <summary>Where a spectrum lies and how fine it is, estimated from the model alone.</summary>
internal static class TypicalScales
{
    /// <summary>The three-step transitions lie near 3ω_c. This window, in units of ω_c, holds them.</summary>
    public const double SecondPeakFrom = 2;
    public const double SecondPeakTo = 4.5;

    /// <summary>The trapezoid rule misses 2e^(−π width/step) of a Lorentzian's weight: 2e-4 at three steps.</summary>
    private const double StepsPerWidth = 3;

    /// <summary>A round number that draws even a broad line smoothly.</summary>
    private const double StepsToMainLine = 20;

    /// <summary>
    /// Where two lines cross, |d − d_ref| has a kink that costs the trapezoid rule up to 0.28 (step/width)² in l1.
    /// Twenty steps leave 7e-4.
    /// </summary>
    private const double ScoringStepsPerWidth = 20;

    /// <summary>Scores with a window converge only as step/Ω. By trial, this leaves about 0.1% of them.</summary>
    private const double ScoringStepsToMainLine = 400;

    /// <summary>The end of the second peak's window, rounded up.</summary>
    private const double ReachInMainFrequencies = 5;

    /// <summary>The sum rule's tail 2γ/(πL) needs L ≫ γ.</summary>
    private const double ReachInDampings = 10;

    /// <summary>A rough Hartree frequency Ω: the well's curvature, raised by thermal or zero-point motion.</summary>
    public static double MainFrequency(Oscillator oscillator)
    {
        double curvature = oscillator.Omega0Squared >= 0 ? oscillator.Omega0Squared : -2 * oscillator.Omega0Squared;

        // Ω² = curvature + (λ/2)⟨x²⟩, with ⟨x²⟩ = T/Ω² or 1/(2Ω).
        double discriminant = curvature * curvature + 2 * oscillator.Lambda * oscillator.Temperature;
        double thermal = (curvature + Math.Sqrt(discriminant)) / 2;
        double zeroPoint = curvature + Math.Pow(oscillator.Lambda / 4, 2.0 / 3);
        return Math.Sqrt(Math.Max(thermal, zeroPoint));
    }

    /// <summary>The width γ of a line, or the relaxation rate Ω²/γ of an overdamped one.</summary>
    public static double NarrowestWidth(Oscillator oscillator)
    {
        double main = MainFrequency(oscillator);
        return Math.Min(oscillator.Gamma, main * main / oscillator.Gamma);
    }

    /// <summary>The coarsest step that resolves the spectrum.</summary>
    public static double NeededStep(Oscillator oscillator) =>
        Math.Min(NarrowestWidth(oscillator) / StepsPerWidth, MainFrequency(oscillator) / StepsToMainLine);

    /// <summary>The coarsest step at which the scores are within 1e-3 of their limits.</summary>
    public static double ScoringStep(Oscillator oscillator) => Math.Min(
        NarrowestWidth(oscillator) / ScoringStepsPerWidth, MainFrequency(oscillator) / ScoringStepsToMainLine);

    /// <summary>The lowest end of a grid that does not cut the spectrum off.</summary>
    public static double NeededMax(Oscillator oscillator) =>
        Math.Max(ReachInMainFrequencies * MainFrequency(oscillator), ReachInDampings * oscillator.Gamma);
}
