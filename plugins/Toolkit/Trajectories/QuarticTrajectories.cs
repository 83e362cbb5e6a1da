using System.Runtime.CompilerServices;

namespace PluginSpectra.Toolkit.Trajectories;

/// <summary>Ẍ + γẊ + m²X + λX³/6 = ξ, from rest at the bottom of the well.</summary>
internal sealed class QuarticTrajectories(ThermalWell well, KickedOscillator oscillator) : ITrajectories
{
    private Lanes position = well.Minimum;
    private Lanes momentum;

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Advance(Span<Lanes> signal)
    {
        double linear = oscillator.Curvature - well.MassSquared, cubic = -well.Lambda / 6, offset = oscillator.Offset;
        Lanes x = position, p = momentum;
        foreach (ref Lanes entry in signal)
        {
            Lanes shifted = Lanes.Fma(offset, Force(x, entry, linear, cubic), x);
            Lanes force = Force(shifted, entry, linear, cubic);
            entry = Lanes.Fma(offset, force, x);
            oscillator.Advance(ref x, ref p, force);
        }

        (position, momentum) = (x, p);
    }

    /// <summary>ξ + linear·x + cubic·x³.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Lanes Force(Lanes x, Lanes noise, Lanes linear, double cubic) => Lanes.Fma(x * x, cubic * x, Lanes.Fma(linear, x, noise));
}
