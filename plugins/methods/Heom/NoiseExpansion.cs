using PluginSpectra.Contracts;
using PluginSpectra.Toolkit.Matrices;

namespace PluginSpectra.Methods.Heom;

/// <summary>Which poles describe a case's noise: Padé's where few of them serve, and fitted ones in the cold.</summary>
internal sealed class NoiseExpansion(Oscillator oscillator, Accuracy accuracy)
{
    /// <summary>The most of Padé's poles to start from, which is what the coldest of the paper's cases takes.</summary>
    private const int MostPade = 3;

    /// <summary>Empirical: the crossover's excess over γ, in units of the main line's frequency.</summary>
    private const double ColdCrossover = 1.5;

    /// <summary>
    /// The fit reaches down to a tunnelling line as low as this, since convergence is judged there too.
    /// </summary>
    private const double AlwaysProbed = 0.01;

    /// <summary>An empirical first number of fitted poles. One more may gain nothing, so they come in pairs.</summary>
    private const int FewestFitted = 2;

    /// <summary>The size "poles" of the basis. In the heat it starts from one, and is proved by two.</summary>
    public BasisSize Size => IsCold
        ? new("poles", FewestFitted, size => size + 2 + size / 8)
        : new("poles", IsHot ? 1 : PadeCount, size => size + 1 + size / 4);

    /// <summary>
    /// The temperature up to which levels are filled. At T = 0 the bath still stirs them, with about γ/π.
    /// </summary>
    public double Agitation =>
        IsCold ? oscillator.Temperature + oscillator.Gamma / Math.PI : Pade((int)PadeCount).Temperature;

    public bool IsCold => PadeCount > MostPade;

    public bool IsHot => PadeCount < MostPade;

    /// <summary>N²T must pass the main frequency and a good part of γ.</summary>
    private double PadeCount
    {
        get
        {
            double frequency = Math.Sqrt(Math.Max(new Well(oscillator).Curvature, 1));
            return Math.Ceiling(Math.Sqrt((2 * frequency + oscillator.Gamma / 4) / oscillator.Temperature));
        }
    }

    public Bath With(int poles, Levels levels) => IsCold ? Fitted(poles, levels) : Pade(poles);

    /// <summary>With κ = γ, the shifted p of a free particle is uncorrelated with every z_k.</summary>
    private Bath Pade(int poles) => new(oscillator, PadePoles.Take(poles, oscillator.Temperature), oscillator.Gamma);

    /// <summary>
    /// Poles slower than the main line act as weak forces, so κ lies above it and they hardly shift p.
    /// </summary>
    private Bath Fitted(int poles, Levels levels)
    {
        var (temperature, gamma, gap) = (oscillator.Temperature, oscillator.Gamma, levels.Frequency(1, 0));

        // Strong damping splits a line into the rates gap²/γ and γ. Below T the noise is white.
        double floor = Math.Max(temperature, Math.Min(accuracy.LowestFrequency, AlwaysProbed));
        double slowest = Math.Max(gap * gap / double.Hypot(gap, gamma), floor);
        double fastest = Math.Max(double.Hypot(levels.Frequency(2, 1), gamma), slowest);
        double line = Math.Max(gap, slowest);
        if (new FittedPoles(temperature, line, slowest, fastest).Take(poles) is { } fit)
        {
            return new Bath(oscillator, fit, gamma + ColdCrossover * line);
        }

        return poles >= PadeCount
            ? Pade(poles)
            : throw new OutOfReachException("rounding spoils a fit of so many poles");
    }
}
