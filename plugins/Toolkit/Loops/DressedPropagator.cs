using System.Numerics;
using System.Runtime.CompilerServices;
using FftFlat;
using PluginSpectra.Toolkit.Numerics;

namespace PluginSpectra.Toolkit.Loops;

/// <summary>G = −1/(ω² + iγω − m² + Σ(ω)) at any real frequency, from Σ(t) on a lattice.</summary>
internal sealed class DressedPropagator
{

    // Round choices: the table's points per point of the lattice, the share of its spacing below which Im Σ is taken as
    // linear, and the reach of the probes in units of the band.
    private const int Oversampling = 2;
    private const double LinearBelow = 1e-4, ProbeReach = 16;

    // The tail is compared from half the band to four times it, at a round number of points.
    private const int TailOctaves = 3, PointsPerOctave = 16;

    private readonly double gamma, massSquared, band;
    private readonly EndCorrection correction;

    // Σ at the multiples of the spacing, with a margin for the interpolation at both ends.
    private readonly Complex[] table;
    private readonly double spacing;

    [MethodImpl(Kernels.Hot)]
    public DressedPropagator(double gamma, double massSquared, double timeStep, ReadOnlySpan<double> sigma, Kink kink)
    {
        (this.gamma, this.massSquared, band) = (gamma, massSquared, Math.PI / timeStep);
        correction = new EndCorrection(sigma, timeStep, kink);
        int count = Oversampling * sigma.Length;
        spacing = band / count;

        var padded = new double[2 * count + 2];
        sigma.CopyTo(padded);
        var sums = new RealFourierTransform(2 * count).Forward(padded);
        table = new Complex[count + Lagrange.Points + 1];
        for (int i = 0; i < table.Length; i++)
        {
            int n = i - Lagrange.Before;
            Complex sum = n < 0 ? sums[-n] : n > count ? sums[2 * count - n] : Complex.Conjugate(sums[n]);
            table[i] = timeStep * sum - correction.Alias((double)n / count);
        }
    }

    [MethodImpl(Kernels.Hot)]
    public Complex Sigma(double omega)
    {
        if (omega >= band)
        {
            return correction.Asymptote(band / omega);
        }

        // Im Σ is odd, and so close to zero it would drown in the rounding of the weights.
        double floor = LinearBelow * spacing;
        Complex sigma = Lagrange.Interpolate(table, Math.Max(omega, floor) / spacing + Lagrange.Before);
        return omega < floor ? new Complex(sigma.Real, sigma.Imaginary * omega / floor) : sigma;
    }

    /// <summary>ρ = Im G/π.</summary>
    public double Rho(double omega) => Rho(Inverse(omega));

    public bool IsCausal()
    {
        double[] probes = [0, .. Probes()];
        var inverse = new Response(probes.Length);
        for (int n = 0; n < probes.Length; n++)
        {
            inverse[n] = Inverse(probes[n]);
        }

        return inverse.IsCausalInverse();
    }

    /// <summary>The l1 distance over all frequencies, whatever grid was asked for.</summary>
    public double L1(DressedPropagator other)
    {
        double difference = 0, norm = 0, previous = 0;
        foreach (double omega in Probes())
        {
            double weight = omega * (omega - previous), rho = Rho(omega);
            difference += weight * Math.Abs(rho - other.Rho(omega));
            norm += weight * Math.Abs(rho);
            previous = omega;
        }

        return difference / norm;
    }

    /// <summary>The largest relative difference in the damping past half the band, to which l1 is blind.</summary>
    public double TailDifference(DressedPropagator other)
    {
        double Difference(double omega)
        {
            double damping = gamma * omega + Math.Abs(Sigma(omega).Imaginary);
            return Math.Abs((Sigma(omega) - other.Sigma(omega)).Imaginary) / damping;
        }

        var points = Enumerable.Range(-PointsPerOctave, TailOctaves * PointsPerOctave);
        return points.Max(i => Difference(band * Math.Pow(2, (double)i / PointsPerOctave)));
    }

    private static double Rho(Complex d) => double.IsFinite(d.Real) ? (-1 / d).Imaginary / Math.PI : 0;

    private Complex Inverse(double omega) => new Complex(omega * omega - massSquared, gamma * omega) + Sigma(omega);

    private IEnumerable<double> Probes()
    {
        double step = Oversampling * spacing, last = ProbeReach * Math.Max(band, Math.Sqrt(Math.Abs(massSquared)));
        for (double omega = step / 2; omega < last; omega += omega < band ? step : omega / PointsPerOctave)
        {
            yield return omega;
        }
    }
}
