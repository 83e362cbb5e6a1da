using System.Runtime.CompilerServices;
using PluginSpectra.Toolkit.Numerics;
using static System.Numerics.Vector;
using Wide = System.Numerics.Vector<double>;

namespace PluginSpectra.Toolkit.Trajectories;

/// <summary>Ẍ + γẊ = F(X) + ξ, from rest at the bottom of the well.</summary>
internal sealed class FittedTrajectories : ITrajectories
{
    private readonly AlignedBuffer<State> states = new(Lanes.Vectors);
    private readonly FittedWell well;
    private readonly KickedOscillator oscillator;

    public FittedTrajectories(FittedWell well, KickedOscillator oscillator)
    {
        (this.well, this.oscillator) = (well, oscillator);
        var (x, p) = oscillator.RestingAt(well.Minimum);
        states.Span.Fill(new State { X = x, P = p });
    }

    /// <summary>
    /// The step of <see cref="QuarticTrajectories"/>. Each stage runs over all lanes before the next, so that the
    /// processor overlaps the latencies of their series.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Advance(Span<Lanes> signal)
    {
        Wide curvature = Create(oscillator.Curvature), offset = Create(oscillator.Offset);
        int iterations = well.Minimum > 0 ? 3 : 2;
        var state = states.Span;
        for (var entries = Lanes.AsVectors(signal); !entries.IsEmpty; entries = entries[state.Length..])
        {
            for (int iteration = 0; iteration < iterations; iteration++)
            {
                for (int i = 0; i < state.Length; i++)
                {
                    ref State s = ref state[i];
                    Wide shifted = iteration == 0 ? s.X : MultiplyAddEstimate(offset, s.Kick, s.X);
                    s.Kick = well.Force(shifted) + MultiplyAddEstimate(curvature, shifted, entries[i]);
                }
            }

            for (int i = 0; i < state.Length; i++)
            {
                ref State s = ref state[i];
                entries[i] = MultiplyAddEstimate(offset, s.Kick, s.X);
                oscillator.Advance(ref s.X, ref s.P, s.Kick);
            }
        }
    }

    private struct State
    {
        public Wide X, P, Kick;
    }
}
