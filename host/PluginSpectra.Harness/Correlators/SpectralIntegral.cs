using System.Numerics;
using MathNet.Numerics;
using PluginSpectra.Harness.Model;
using PluginSpectra.Harness.Text;

namespace PluginSpectra.Harness.Correlators;

/// <summary>
/// From ρ to a correlator: ∫₀^∞ ρ(ω) K(ω, argument) dω. Below its first frequency ρ goes on as ω,
/// and above its last as 1/ω³.
/// </summary>
internal sealed class SpectralIntegral
{
    /// <summary>A round factor by which both ends are continued. That share of each end is left out.</summary>
    private const double Continuation = 1e8;

    /// <summary>A round ratio between the first and the last of the times that share one Fourier sum.</summary>
    private const double BandRatio = 8;

    // The taper erfc(ω/σ)/2 is 1 or 0 to 1e-12 beyond 5σ, and leaves ripples of exp(−(σt)²/4) = 1e-11 at σt = 10.
    private const double TaperReach = 5, TaperPhase = 10;

    private readonly Arguments arguments;
    private readonly double[] known, below, above, omega;
    private readonly Interpolation interpolation;
    private readonly double temperature;
    private readonly CancellationToken cancellation;

    public SpectralIntegral(Arguments arguments, double[] known, CancellationToken cancellation)
    {
        (this.arguments, this.known, this.cancellation) = (arguments, known, cancellation);
        temperature = arguments.Oscillator.Temperature;

        // At a late time, only the frequencies below its inverse are left.
        double lateness = arguments.Quantity == Quantity.Matsubara ? 1 : Math.Max(1, known[0] * Last);
        below = [.. IntegrationGrid.Ladder(known[0], 1 / (lateness * Continuation)).Reverse()];
        above = [.. IntegrationGrid.Ladder(known[^1], Continuation)];
        omega = [.. below, .. known, .. above];
        interpolation = new(omega);
    }

    private double Last => arguments.Values[^1];

    /// <summary>The tail is <paramref name="amplitude"/>/ω³, and by default joins the last value.</summary>
    public double[] Of(double[] rho, double? amplitude = null)
    {
        double tail = amplitude ?? rho[^1] * Math.Pow(known[^1], 3);
        var start = below.Select(low => rho[0] * low / known[0]);
        double[] whole = [.. start, .. rho, .. above.Select(high => tail / Math.Pow(high, 3))];
        if (arguments.Quantity.Kind is { } kind)
        {
            return InRealTime(kind, whole);
        }

        var terms = interpolation.Terms(whole, fastest: 0, omega[^1]).ToArray();
        return arguments.Quantity == Quantity.Matsubara ? Matsubara(terms) : Euclidean(terms);
    }

    // 1 − e^(−x), without cancellation.
    private static double OneMinusExp(double x) => x < 1 ? 2 * Math.Exp(-x / 2) * Math.Sinh(x / 2) : 1 - Math.Exp(-x);

    private double[] Matsubara((double Omega, double Term)[] terms) =>
        Sums(terms, (frequency, nu) => 2 * frequency / (frequency * frequency + nu * nu));

    // cosh(ω(τ − β/2))/sinh(βω/2) = (e^(−ωτ) + e^(−ω(β − τ)))/(1 − e^(−βω)), which holds down to T = 0.
    private double[] Euclidean((double Omega, double Term)[] terms)
    {
        double beta = 1 / temperature;
        var occupied = Array.ConvertAll(terms, each => (each.Omega, each.Term / OneMinusExp(beta * each.Omega)));
        return Sums(occupied, (at, tau) => Math.Exp(-at * tau) + Math.Exp(-at * Math.Max(beta - tau, 0)));
    }

    private double[] Sums((double Omega, double Term)[] terms, Func<double, double, double> kernel) =>
        Array.ConvertAll(arguments.Values, argument =>
        {
            cancellation.ThrowIfCancellationRequested();
            return terms.Sum(each => each.Term * kernel(each.Omega, argument));
        });

    private double Weight(CorrelatorKind kind, double frequency) => kind switch
    {
        CorrelatorKind.Commutator => 2,
        CorrelatorKind.Statistical => 1 / Math.Tanh(frequency / (2 * temperature)),
        _ => 2 * temperature / frequency,
    };

    // The first time is 0.
    private double[] InRealTime(CorrelatorKind kind, double[] rho)
    {
        bool isOdd = kind == CorrelatorKind.Commutator;
        double[] weighted = [.. rho.Select((value, i) => value * Weight(kind, omega[i]))];
        List<double> values = [isOdd ? 0 : interpolation.Terms(weighted, fastest: 0, omega[^1]).Sum(each => each.Term)];
        while (values.Count < arguments.Values.Length)
        {
            cancellation.ThrowIfCancellationRequested();
            double first = arguments.Values[values.Count];
            double[] times = [.. arguments.Values.Skip(values.Count).TakeWhile(time => time <= BandRatio * first)];
            values.AddRange(Fourier(weighted, times).Select(sum => isOdd ? sum.Imaginary : sum.Real));
        }

        return [.. values];
    }

    // Where the grid's steps are longer than π/t, ρ is so smooth that it has dephased. A taper takes that part out.
    private Complex[] Fourier(double[] weighted, double[] times)
    {
        bool IsFine(int i) => (omega[i] - omega[i - 1]) * times[0] < Math.PI;
        int fine = Enumerable.Range(1, omega.Length - 1).LastOrDefault(IsFine);
        double width = TaperPhase / times[0];
        double middle = omega[fine] + TaperReach * width, end = middle + TaperReach * width;
        if (end * times[^1] > FourierSum.MostPhase)
        {
            throw new LimitException(
                $"t = {Numbers.Brief(Last)} is too late to be followed: times ω = {Numbers.Brief(end)} "
                + $"it is past the limit of {FourierSum.MostPhase:N0}. Lower --time-max.");
        }

        double Taper(double at) => at < omega[fine] ? 1 : SpecialFunctions.Erfc((at - middle) / width) / 2;
        var terms = interpolation.Terms(weighted, times[^1], end);
        return FourierSum.Of(terms.Select(each => (each.Place, each.Term * Taper(each.Place))), end, times);
    }
}
