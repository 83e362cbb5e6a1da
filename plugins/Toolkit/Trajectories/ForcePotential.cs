using MathNet.Numerics.Integration;
using PluginSpectra.Contracts;
using static System.FormattableString;

namespace PluginSpectra.Toolkit.Trajectories;

/// <summary>The potential of any smooth, odd force, which is known only by its values.</summary>
internal sealed class ForcePotential : IPotential
{
    // Round choices for the search of the stationary points: its reach in units of the length, its points, and how
    // often the reach may double.
    private const double FirstReach = 4;
    private const int ScanPoints = 256, MostDoublings = 40;

    // Round choices: the nodes of an energy's integral, and the step of a derivative in units of the length.
    private const int QuadratureNodes = 16;
    private const double DerivativeStep = 1e-4;

    // Round margins: the asymmetry that counts as rounding, and the steps in which a turning point is approached.
    private const double MostAsymmetry = 1e-6, TurningRatio = 1.1;

    // Round energies in units of T. A further well traps if it is this deep, and is visited if it lies this low.
    private const double TrapDepth = 2, VisitedBelow = 25;

    private readonly Func<double, double> force;
    private readonly double length;

    /// <summary>The points x ≥ 0 without force, in rising order, with their energies above the lowest.</summary>
    private readonly (double X, double Energy)[] stationary;

    /// <param name="force">−V′(x).</param>
    /// <param name="length">A rough size of the region in which the particle moves.</param>
    public ForcePotential(Func<double, double> force, double length)
    {
        (this.force, this.length) = (force, length);
        if (Math.Abs(Force(length) + Force(-length)) > MostAsymmetry * Math.Abs(Force(length) - Force(2 * length)))
        {
            throw new ArgumentException("the force must be odd, with F(−x) = −F(x).");
        }

        List<(double X, double Energy)> points = [(0, 0)];
        foreach (double x in Zeros())
        {
            points.Add((x, points[^1].Energy + Work(points[^1].X, x)));
        }

        var (bottom, least) = points.MinBy(point => point.Energy);
        stationary = [.. points.Select(point => (point.X, point.Energy - least))];
        double Slope(double step) => (Force(bottom - step) - Force(bottom + step)) / (2 * step);

        // Richardson's extrapolation makes the difference exact for a quartic potential.
        Bottom = (bottom, Math.Max((4 * Slope(DerivativeStep * length) - Slope(2 * DerivativeStep * length)) / 3, 0));
    }

    public (double Position, double Curvature) Bottom { get; }

    public bool IsHarmonic => false;

    /// <summary>The highest energy between the two lowest wells, and zero if there is one.</summary>
    public double Barrier => stationary.Where(point => point.X <= Bottom.Position).Max(point => point.Energy);

    public ThermalWell At(double temperature)
    {
        bool Traps(int i) => stationary[i].Energy < VisitedBelow * temperature && Depth(i) > TrapDepth * temperature;
        if (Enumerable.Range(0, stationary.Length).Any(Traps))
        {
            throw new DeclinedException(
                "the potential has more than two wells, and hops between them would go unsampled: "
                + "raise the temperature.");
        }

        return new FittedWell(this, temperature);
    }

    public double Force(double x)
    {
        double value = force(x);
        return double.IsFinite(value)
            ? value
            : throw new ArgumentException(Invariant($"the force at x = {x:G4} is {value}, but must be finite."));
    }

    /// <summary>Roughly where the energy above the bottom is first reached, outwards (+1) or inwards (−1).</summary>
    public double TurningPoint(double energy, int direction)
    {
        if (direction < 0 && Barrier <= energy)
        {
            return 0;
        }

        double At(double distance) => Math.Max(Bottom.Position + direction * distance, 0);
        bool Reaches(double distance) => At(distance) == 0 || Work(Bottom.Position, At(distance)) >= energy;
        double reach = length;
        while (Reaches(reach))
        {
            reach /= 2;
        }

        while (!Reaches(reach))
        {
            reach = reach < Math.ScaleB(length, MostDoublings) ? reach * TurningRatio : throw Unconfined();
        }

        return At(reach);
    }

    /// <summary>V(to) − V(from).</summary>
    private double Work(double from, double to) => -GaussLegendreRule.Integrate(Force, from, to, QuadratureNodes);

    private static ArgumentException Unconfined() => new("the force must pull the particle back at large x.");

    /// <summary>The climb from a stationary point to the bottom's well.</summary>
    private double Depth(int index)
    {
        var (x, energy) = stationary[index];
        var (from, to) = (Math.Min(x, Bottom.Position), Math.Max(x, Bottom.Position));
        return stationary.Where(point => point.X >= from && point.X <= to).Max(point => point.Energy) - energy;
    }

    private IEnumerable<double> Zeros()
    {
        double reach = FirstReach * length;
        for (int doublings = 0; Force(reach) >= 0; doublings++)
        {
            reach = doublings < MostDoublings ? 2 * reach : throw Unconfined();
        }

        // The points crowd near zero, where a double well that has only just formed has its minima.
        double[] x = [.. Enumerable.Range(1, ScanPoints).Select(i => reach * i * i / (ScanPoints * ScanPoints))];
        bool[] inwards = Array.ConvertAll(x, at => Force(at) < 0);
        double Zero(int i) => Bisect(x[i - 1], x[i], inwards[i]);
        return Enumerable.Range(1, ScanPoints - 1).Where(i => inwards[i] != inwards[i - 1]).Select(Zero);
    }

    /// <summary>Goes on to the last bit, which needs no scale for the force as the library's root finders do.</summary>
    private double Bisect(double low, double high, bool inwardsAtHigh)
    {
        for (double middle = (low + high) / 2; middle > low && middle < high; middle = (low + high) / 2)
        {
            (low, high) = Force(middle) < 0 == inwardsAtHigh ? (low, middle) : (middle, high);
        }

        return low;
    }
}
