using System.Numerics;
using System.Runtime.CompilerServices;
using FftFlat;
using PluginSpectra.Contracts;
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

    private static readonly PerSize<Aliases> TableAliases =
        new(count => new(count, -Lagrange.Before, count + Lagrange.Points + 1));

    private readonly double gamma, massSquared, band;
    private readonly EndCorrection correction;

    // Σ at the multiples of the spacing, with a margin for the interpolation at both ends.
    private readonly SplitComplex table;
    private readonly double spacing;

    public DressedPropagator(double gamma, double massSquared, double timeStep, ReadOnlySpan<double> sigma, Kink kink)
    {
        (this.gamma, this.massSquared, band) = (gamma, massSquared, Math.PI / timeStep);
        correction = new EndCorrection(sigma, timeStep, kink);
        int count = Oversampling * sigma.Length;
        spacing = band / count;

        var padded = new double[2 * count + 2];
        sigma.CopyTo(padded);
        var sums = new RealFourierTransform(2 * count).Forward(padded);
        table = new SplitComplex(count + Lagrange.Points + 1);
        for (int i = 0; i < table.Re.Length; i++)
        {
            int n = i - Lagrange.Before;
            table[i] = timeStep * (n < 0 ? sums[-n] : n > count ? sums[2 * count - n] : Complex.Conjugate(sums[n]));
        }

        correction.RemoveAliases(TableAliases[count], table.Re, table.Im);
    }

    private double FirstProbe => Oversampling * spacing / 2;

    private double LastProbe => ProbeReach * Math.Max(band, Math.Sqrt(Math.Abs(massSquared)));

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
    public double Rho(double omega)
    {
        Complex d = Inverse(omega);
        return double.IsFinite(d.Real) ? (-1 / d).Imaginary / Math.PI : 0;
    }

    public double[] Rho(FrequencyGrid grid)
    {
        double[] rho = new double[grid.Count];
        for (int i = 0; i < rho.Length; i++)
        {
            rho[i] = Rho(grid[i]);
        }

        return rho;
    }

    public bool IsCausal()
    {
        List<double> probes = [0];
        for (double omega = FirstProbe; omega < LastProbe; omega = ProbeAfter(omega))
        {
            probes.Add(omega);
        }

        var inverse = new Response(probes.Count);
        for (int n = 0; n < probes.Count; n++)
        {
            inverse[n] = Inverse(probes[n]);
        }

        return inverse.IsCausalInverse();
    }

    /// <summary>The l1 distance over all frequencies, whatever grid was asked for.</summary>
    public double L1(DressedPropagator other)
    {
        double difference = 0, norm = 0, previous = 0;
        for (double omega = FirstProbe, last = LastProbe; omega < last; omega = ProbeAfter(omega))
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
        double largest = 0;
        for (int i = -PointsPerOctave; i < (TailOctaves - 1) * PointsPerOctave; i++)
        {
            double omega = band * Math.Pow(2, (double)i / PointsPerOctave), loss = Sigma(omega).Imaginary;
            double damping = gamma * omega + Math.Abs(loss);
            largest = double.MaxNumber(largest, Math.Abs(loss - other.Sigma(omega).Imaginary) / damping);
        }

        return largest;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private Complex Inverse(double omega) => new Complex(omega * omega - massSquared, gamma * omega) + Sigma(omega);

    private double ProbeAfter(double omega) =>
        omega + (omega < band ? Oversampling * spacing : omega / PointsPerOctave);
}
