using System.Numerics;
using System.Runtime.CompilerServices;
using PluginSpectra.Toolkit.Numerics;

namespace PluginSpectra.Toolkit.Trajectories;

/// <summary>
/// The time step for Ẍ + γẊ + Ω²X = u, where u is the noise plus all the force that Ω² leaves out. The left side is
/// solved exactly, and u acts as a kick hu at each step. Kicks lag behind a smooth force by the distance cu, with
/// c ≈ h²/12. Taking u at X + cu makes up for that, as in Numerov's method, and leaves an error of order h⁴.
/// </summary>
internal sealed class KickedOscillator
{
    private readonly double gamma, xx, xp, px, pp;

    public KickedOscillator(double curvature, double gamma, double step)
    {
        (Curvature, this.gamma, Step) = (curvature, gamma, step);
        var flow = LinearFlow.Over(step, new[,] { { 0, 1 }, { -curvature, -gamma } });
        (xx, xp, px, pp) = (flow[0, 0], flow[0, 1], flow[1, 0], flow[1, 1]);

        // This c gives the exact static response, so the step need not resolve 1/γ.
        Offset = 1 / curvature - KickResponse(0).Real;
    }

    /// <summary>Ω².</summary>
    public double Curvature { get; }

    /// <summary>h.</summary>
    public double Step { get; }

    /// <summary>c.</summary>
    public double Offset { get; }

    /// <summary>
    /// The true power spectrum of X over that of the samples X + cu. It undoes the aliasing of the kicks.
    /// </summary>
    public double PowerCorrection(double omega)
    {
        var inverseResponse = new Complex(Curvature - omega * omega, -gamma * omega);
        return Math.Pow((inverseResponse * (KickResponse(omega) + Offset)).Magnitude, -2);
    }

    /// <summary>The state just before a kick, of a particle that a steady force holds at a position.</summary>
    public (Vector<double> X, Vector<double> P) RestingAt(double position)
    {
        double force = Curvature * position, x = position - Offset * force;
        return (Vector.Create(x), Vector.Create((1 - xx) * x / xp - Step * force));
    }

    /// <summary>Kicks, and then moves freely for one step.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Advance(ref Vector<double> x, ref Vector<double> p, Vector<double> force)
    {
        Vector<double> start = x, kicked = Vector.MultiplyAddEstimate(Vector.Create(Step), force, p);
        p = Vector.MultiplyAddEstimate(Vector.Create(pp), kicked, px * start);
        x = Vector.MultiplyAddEstimate(Vector.Create(xp), kicked, xx * start);
    }

    private Complex KickResponse(double omega)
    {
        var z = Complex.FromPolarCoordinates(1, -omega * Step);
        return Step * xp * z / ((z - xx) * (z - pp) - xp * px);
    }
}
