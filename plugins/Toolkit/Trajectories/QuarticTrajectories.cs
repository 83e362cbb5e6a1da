using System.Runtime.CompilerServices;
using PluginSpectra.Toolkit.Numerics;
using static System.Numerics.Vector;
using Wide = System.Numerics.Vector<double>;

namespace PluginSpectra.Toolkit.Trajectories;

/// <summary>Ẍ + γẊ + m²X + λX³/6 = ξ, from rest at the bottom of the well.</summary>
internal sealed class QuarticTrajectories : ITrajectories
{
    private readonly AlignedBuffer<(Wide X, Wide P)> states = new(Lanes.Vectors);
    private readonly QuarticWell well;
    private readonly KickedOscillator oscillator;

    public QuarticTrajectories(QuarticWell well, KickedOscillator oscillator)
    {
        (this.well, this.oscillator) = (well, oscillator);
        states.Span.Fill(oscillator.RestingAt(well.Minimum));
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Advance(Span<Lanes> signal)
    {
        Wide linear = Create(oscillator.Curvature - well.MassSquared), cubic = Create(-well.Lambda / 6);
        Wide offset = Create(oscillator.Offset);
        bool offCentre = well.Minimum > 0;
        var state = states.Span;
        var entries = Lanes.AsVectors(signal);
        for (int i = 0; i < entries.Length; i++)
        {
            ref var s = ref state[i & (Lanes.Vectors - 1)];
            Wide shifted = MultiplyAddEstimate(offset, Force(s.X, entries[i], linear, cubic), s.X);

            // In a double well u is large even at rest, and a single iteration would detune a narrow line.
            if (offCentre)
            {
                shifted = MultiplyAddEstimate(offset, Force(shifted, entries[i], linear, cubic), s.X);
            }

            Wide force = Force(shifted, entries[i], linear, cubic);
            entries[i] = MultiplyAddEstimate(offset, force, s.X);
            oscillator.Advance(ref s.X, ref s.P, force);
        }
    }

    /// <summary>ξ + linear·x + cubic·x³.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Wide Force(Wide x, Wide noise, Wide linear, Wide cubic) =>
        MultiplyAddEstimate(x * x, cubic * x, MultiplyAddEstimate(linear, x, noise));
}
