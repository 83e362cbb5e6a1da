using System.Runtime.CompilerServices;
using PluginSpectra.Contracts;
using PluginSpectra.Toolkit.Numerics;
using PluginSpectra.Toolkit.Trajectories;
using static System.Numerics.Vector;
using Wide = System.Numerics.Vector<double>;

namespace PluginSpectra.Methods.Gsa;

/// <summary>
/// <see cref="WidthEquations"/> to fourth order in the step. Like the centre, the widths y = (σ_xx − F(C₀), σ_xp, σ_pp)
/// obey
/// y′ = Ly + u, where L holds the static equations and is solved exactly, and the rest u acts as kicks. By the
/// Euler–Maclaurin formula, the smooth solution at a kick is y + (h/2)u + (h²/12)(Lu − u′), and u is taken there.
/// </summary>
internal sealed class AdiabaticTrajectories : ITrajectories
{
    private readonly AlignedBuffer<State> states = new(Lanes.Vectors);
    private readonly WidthEquations equations;
    private readonly BathForces bath;
    private readonly KickedOscillator oscillator;
    private readonly double restWidth;
    private readonly double[] flow;

    public AdiabaticTrajectories(
        WidthEquations equations, BathForces bath, KickedOscillator oscillator, double startX, double startWidth)
    {
        (this.equations, this.bath, this.oscillator) = (equations, bath, oscillator);
        var (c0, gamma) = (equations.C0, equations.Gamma);
        restWidth = equations.F(c0);
        double[,] generator = { { 0, 2, 0 }, { -c0, -gamma, 1 }, { 0, -2 * c0, -2 * gamma } };
        flow = [.. LinearFlow.Over(oscillator.Step, generator).Cast<double>()];
        var (x, p) = oscillator.RestingAt(startX);
        states.Span.Fill(new State { X = x, P = p, Xx = Create(startWidth - restWidth) });
    }

    /// <summary>
    /// Each stage runs over all lanes before the next, so that the processor overlaps their latencies.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Advance(Span<Lanes> signal)
    {
        var state = states.Span;
        for (var entries = Lanes.AsVectors(signal); !entries.IsEmpty; entries = entries[state.Length..])
        {
            FindBathForces(state);
            KickAndDrift(state, entries);
        }

        // The root of a negative curvature is NaN, which never leaves the state.
        foreach (ref State s in state)
        {
            if (!EqualsAll(s.Xx, s.Xx))
            {
                throw new DeclinedException(
                    "the curvature C(t) falls to zero, "
                    + "where the adiabatic approximation has no ground state to follow: use approximation=static.");
            }
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static Wide Fma(Wide a, Wide b, Wide c) => MultiplyAddEstimate(a, b, c);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static Wide Fma(double a, Wide b, Wide c) => MultiplyAddEstimate(Create(a), b, c);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private Wide Curvature(Wide x, Wide width) =>
        Fma(equations.Lambda / 2, Fma(x, x, width), Create(equations.Omega0Squared));

    [MethodImpl(MethodImplOptions.AggressiveOptimization | MethodImplOptions.NoInlining)]
    private void FindBathForces(Span<State> state)
    {
        foreach (ref State s in state)
        {
            s.C = Curvature(s.X, s.Xx + Create(restWidth));
            bath.Evaluate(s.C, out Wide xp, out Wide xpSlope, out Wide pp, out Wide ppSlope);
            s.BathXp = xp;
            s.BathXpSlope = xpSlope;
            s.BathPp = pp;
            s.BathPpSlope = ppSlope;
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization | MethodImplOptions.NoInlining)]
    private void KickAndDrift(Span<State> state, Span<Wide> entries)
    {
        double h = oscillator.Step, lag = h * h / 12, halfLambda = equations.Lambda / 2;
        Wide linear = Create(oscillator.Curvature - equations.Omega0Squared);
        Wide cubic = Create(equations.Lambda * (-1.0 / 6)), c0 = Create(equations.C0);
        for (int i = 0; i < state.Length; i++)
        {
            // The kicks at the rough positions give the smooth ones.
            ref State s = ref state[i];
            Wide roughWidth = s.Xx + Create(restWidth);
            Wide roughKick = QuarticTrajectories.Force(s.X, entries[i], Fma(-halfLambda, roughWidth, linear), cubic);
            Wide x = Fma(oscillator.Offset, roughKick, s.X);
            Wide width = Fma(2 * lag, Fma(c0 - s.C, roughWidth, s.BathXp), roughWidth);

            Wide c = Curvature(x, width), softening = c0 - c;
            Wide kickP = QuarticTrajectories.Force(x, entries[i], Fma(-halfLambda, width, linear), cubic);
            Wide kickXp = Fma(softening, width, Fma(s.BathXpSlope, c - s.C, s.BathXp));
            Wide bathPp = Fma(s.BathPpSlope, c - s.C, s.BathPp);

            // The kick on σ_pp needs the smooth σ_xp. In its Lu − u′ the terms in (C − C₀)σ_xp cancel.
            Wide midXp = Fma(h / 2, kickXp, s.Xp);
            Wide cRate = equations.Lambda * Fma(x, Fma(h / 2, kickP, s.P), midXp);
            Wide smoothXp = Fma(lag, Fma(cRate, width - s.BathXpSlope, Fma(-equations.Gamma, kickXp, bathPp)), midXp);
            Wide kickPp = Fma(softening + softening, smoothXp, bathPp);

            entries[i] = Fma(oscillator.Offset, kickP, s.X);
            oscillator.Advance(ref s.X, ref s.P, kickP);
            Wide xx = s.Xx, xp = Fma(h, kickXp, s.Xp), pp = Fma(h, kickPp, s.Pp);
            s.Xx = Fma(flow[2], pp, Fma(flow[1], xp, flow[0] * xx));
            s.Xp = Fma(flow[5], pp, Fma(flow[4], xp, flow[3] * xx));
            s.Pp = Fma(flow[8], pp, Fma(flow[7], xp, flow[6] * xx));
        }
    }

    /// <summary>The centre and y just before a kick, and the curvature and the bath's forces there.</summary>
    private struct State
    {
        public Wide X, P, Xx, Xp, Pp, C, BathXp, BathXpSlope, BathPp, BathPpSlope;
    }
}
