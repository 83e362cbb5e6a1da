using System.Numerics;
using PluginSpectra.Harness.Text;

namespace PluginSpectra.Harness.Correlators;

/// <summary>
/// From a correlator in time to ρ, for files and plugins alike: ρ = f(ω) ∫₀^∞ C sin ωt dt for the commutator,
/// and the same with the cosine for the others. The series ends where it ends, with no window.
/// </summary>
internal sealed class CorrelatorTransform
{
    /// <summary>An even series is continued to t = 0 as a polynomial in t², through at most this many values.</summary>
    private const int NearOrigin = 4;

    /// <summary>A round l1, about the least that parts two approximations.</summary>
    private const double NotableNoise = 0.05;

    private readonly TimeSeries series;
    private readonly double[] times, omega, factors;
    private readonly Interpolation interpolation;

    private CorrelatorTransform(TimeSeries series, double[] omega, double temperature)
    {
        (this.series, this.omega) = (series, omega);
        times = series.Times[0] > 0 ? [0, .. series.Times] : series.Times;
        factors = Array.ConvertAll(omega, frequency => Factor(series.Kind, frequency, temperature));
        interpolation = new(times);
    }

    /// <exception cref="InputException">The series is faulty.</exception>
    /// <exception cref="DeclinedException">It says nothing of this case, or of these frequencies.</exception>
    public static Spectrum ToSpectrum(Correlator correlator, Oscillator oscillator, FrequencyGrid grid)
    {
        if (correlator.Kind == CorrelatorKind.Kubo && oscillator.Temperature == 0)
        {
            throw new DeclinedException(
                "a kubo correlator vanishes at T = 0, and says nothing of ρ. "
                + "Give the temperature, or use the commutator or the statistical correlator.");
        }

        var series = TimeSeries.From(correlator);
        var inspection = new SeriesInspection(series, oscillator);
        inspection.RequireItsKind();
        double[] omega = [.. grid.TakeWhile(frequency => frequency <= inspection.HighestFrequency)];
        if (omega.Length < Math.Min(grid.Count, 2))
        {
            throw new DeclinedException($"the series is sampled too coarsely for this grid: {inspection.Sampling}.");
        }

        RequireAffordable(omega[^1], series.Times[^1]);
        var transform = new CorrelatorTransform(series, omega, oscillator.Temperature);
        double[] rho = transform.Rho(series.Values);
        var (errors, batches) = transform.Noise(rho);
        double[] Padded(double[] values) => [.. values, .. new double[grid.Count - omega.Length]];
        return new(Padded(rho))
        {
            Missing = [.. Enumerable.Range(omega.Length, grid.Count - omega.Length)],
            Errors = errors is null ? null : Padded(errors),
            Batches = Array.ConvertAll(batches, Padded),
            Warnings = [.. inspection.Warnings(grid.Max), .. errors is null ? [] : OnNoise(omega, errors)],
        };
    }

    private static double Factor(CorrelatorKind kind, double omega, double temperature) => kind switch
    {
        CorrelatorKind.Commutator => 1 / Math.PI,
        CorrelatorKind.Statistical => 2 / Math.PI * Math.Tanh(omega / (2 * temperature)),
        CorrelatorKind.Kubo => omega / (Math.PI * temperature),
        _ => throw new InputException($"{kind} is no kind of correlator."),
    };

    // Noise that is white in time does not fall with ω as ρ does. ⟨|noise|⟩ = √(2/π) σ, and ∫ωρ dω = 1/2.
    private static IEnumerable<string> OnNoise(double[] omega, double[] errors)
    {
        double Weight(int i) => omega[i] * errors[i] * (omega[i] - omega[i - 1]);
        double l1 = 2 * Math.Sqrt(2 / Math.PI) * Enumerable.Range(1, omega.Length - 1).Sum(Weight);
        if (l1 > NotableNoise)
        {
            yield return $"The noise of its series alone makes an l1 of about {Numbers.Brief(l1, 2)}. "
                + "Lower the noise, or leave out its high frequencies with --omega-max.";
        }
    }

    // The errors need twice the frequency.
    private static void RequireAffordable(double omega, double time)
    {
        const double Most = FourierSum.MostPhase / 2;
        if (omega * time > Most)
        {
            throw new LimitException(
                $"t = {Numbers.Brief(time)} times ω = {Numbers.Brief(omega)} is past the limit of {Most:N0}. "
                + "End the series earlier, or lower --omega-max.");
        }
    }

    private double[] Rho(double[] values)
    {
        var terms = interpolation.Terms(FromOrigin(values), omega[^1], times[^1]);
        Complex[] sums = FourierSum.Of(terms, times[^1], omega);
        return [.. sums.Select((sum, i) => factors[i] * (series.IsOdd ? sum.Imaginary : sum.Real))];
    }

    private double[] FromOrigin(double[] values)
    {
        if (values.Length == times.Length)
        {
            return values;
        }

        double[] squares = Array.ConvertAll(series.Times[..NearOrigin], time => time * time);
        return [series.IsOdd ? 0 : Interpolation.At(squares, values, 0), .. values];
    }

    private (double[]? Errors, double[][] Batches) Noise(double[] rho)
    {
        if (series.Batches.Length > 0)
        {
            double[][] batches = Array.ConvertAll(series.Batches, Rho);
            return (Scatter.Errors(batches), batches);
        }

        return series.Errors is { } errors && errors.Max() > 0
            ? (IndependentErrors(errors), Scatter.Batches(errors, Rho, rho))
            : (null, []);
    }

    // σ_ρ² = f² Σ (wσ)² sin² ωt = f² Σ (wσ)² (1 − cos 2ωt)/2, with each time's weight w. The cosine has a plus.
    private double[] IndependentErrors(double[] errors)
    {
        double largest = errors.Max();
        double[] atAllTimes = FromOrigin(errors);
        double[] variances = [.. interpolation.Weights().Select((w, i) => Math.Pow(w * atAllTimes[i] / largest, 2))];
        Complex[] beats = FourierSum.Of(times.Zip(variances), times[^1], Array.ConvertAll(omega, value => 2 * value));
        double total = variances.Sum(), sign = series.IsOdd ? -1 : 1;
        double Error(Complex beat, int i) => factors[i] * largest * Math.Sqrt(Math.Abs(total + sign * beat.Real) / 2);
        return [.. beats.Select(Error)];
    }
}
