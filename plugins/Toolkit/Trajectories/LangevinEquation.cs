using PluginSpectra.Contracts;
using PluginSpectra.Toolkit.Trajectories;
using static System.FormattableString;

namespace PluginSpectra.Toolkit;

/// <summary>
/// Ẍ + γẊ = F(X) + ξ, with Gaussian noise of the two-sided power 2γω n(ω). Its spectral function is ρ = S/(2πn), where
/// S is the power spectrum of X. The time step, the windows and the number of samples are chosen for you.
/// </summary>
public sealed class LangevinEquation
{
    private readonly string name;
    private readonly Func<Oscillator, IPotential> potential;

    /// <summary>The force F = −m²X − λX³/6, which has the fastest step.</summary>
    /// <param name="name">The method's name, which is mixed into the seed so that no two share their noise.</param>
    /// <param name="massSquared">m², negative for a double well.</param>
    /// <param name="lambda">λ ≥ 0.</param>
    /// <exception cref="ArgumentException">The force does not confine.</exception>
    public LangevinEquation(string name, double massSquared, double lambda)
    {
        bool confines = lambda > 0 || (lambda == 0 && massSquared > 0);
        if (!confines || !double.IsFinite(massSquared + lambda))
        {
            throw new ArgumentException(Invariant($"m² = {massSquared} and λ = {lambda} do not confine the particle."));
        }

        (this.name, potential) = (name, _ => new QuarticPotential(massSquared, lambda));
    }

    /// <summary>Any smooth, odd force with one well or two.</summary>
    /// <param name="name">The method's name, which is mixed into the seed so that no two share their noise.</param>
    /// <param name="force">F(X). It may be slow: it is called only to fit a polynomial, from one thread.</param>
    public LangevinEquation(string name, Func<double, double> force) =>
        (this.name, potential) = (name, oscillator => new ForcePotential(force, Length(oscillator)));

    /// <summary>The option <c>tolerance</c>, which the method must declare.</summary>
    public static OptionDefinition Tolerance { get; } =
        OptionDefinition.Number("tolerance", 0.01, "sample until the expected l1 error is below this") with
        {
            Above = 0,
            Maximum = 1,
        };

    /// <summary>
    /// n(ω) for ω > 0, smooth and not negative. It is called from any thread. Null is white noise, with n = T/ω.
    /// </summary>
    public Func<double, double>? Occupation { get; init; }

    /// <summary>The method's own numbers, which a sampled spectrum carries beside the sampler's.</summary>
    public IReadOnlyDictionary<string, double> Diagnostics { get; init; } = new Dictionary<string, double>();

    /// <summary>Samples on the request's cores until the tolerance is met, with γ and T from its oscillator.</summary>
    /// <exception cref="DeclinedException">The case is out of the sampler's reach.</exception>
    /// <exception cref="ArgumentException">The force or the occupation is not as it must be.</exception>
    public Spectrum Sample(SpectrumRequest request)
    {
        IPotential well = potential(request.Oscillator);
        if (Occupation is null && WhiteBath.IsFrozen(well, request.Oscillator))
        {
            return HarmonicLimit.Of(request, well.Bottom.Curvature);
        }

        LangevinProblem Pose(SpectrumRequest job) => Occupation is null
            ? WhiteBath.Problem(name, well, job)
            : new ColouredBath(Occupation, Math.Sqrt(Hartree.MassSquared(job.Oscillator))).Problem(name, well, job);
        double? harmonic = well.IsHarmonic ? well.Bottom.Curvature : null;
        return SpectrumSampler.Solve(request, job => Pose(job) with { Diagnostics = Diagnostics }, harmonic);
    }

    /// <summary>The root of the Hartree ⟨x²⟩.</summary>
    private static double Length(Oscillator oscillator)
    {
        double mass = Math.Sqrt(Hartree.MassSquared(oscillator));
        return Math.Sqrt(1 / (2 * mass * Math.Tanh(mass / (2 * oscillator.Temperature))));
    }
}
