using System.Runtime.CompilerServices;
using PluginSpectra.Toolkit.Trajectories;
using static PluginSpectra.Toolkit.Trajectories.Lanes;

namespace PluginSpectra.Methods.Gsa;

/// <summary>
/// <see cref="WidthEquations"/> to fourth order in the step. Like the centre, the widths y = (σ_xx − F(C₀), σ_xp, σ_pp) obey
/// y′ = Ly + u, where L holds the static equations and is solved exactly, and the rest u acts as kicks. By the Euler–Maclaurin
/// formula, the smooth solution at a kick is y + (h/2)u + (h²/12)(Lu − u′), and u is taken there.
/// </summary>
internal sealed class AdiabaticTrajectories(WidthEquations equations, BathForces bath, KickedOscillator oscillator, double startX, double startWidth)
    : ITrajectories
{
    private readonly double restWidth = equations.F(equations.C0);

    private readonly double[] flow = LinearFlow.Over(
        oscillator.Step,
        new[,] { { 0, 2, 0 }, { -equations.C0, -equations.Gamma, 1 }, { 0, -2 * equations.C0, -2 * equations.Gamma } }).ToRowMajorArray();

    private Lanes position = startX;
    private Lanes widthXx = startWidth - equations.F(equations.C0);
    private Lanes momentum, widthXp, widthPp;

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Advance(Span<Lanes> signal)
    {
        foreach (ref Lanes entry in signal)
        {
            Step(ref entry);
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization | MethodImplOptions.NoInlining)]
    private void Step(ref Lanes entry)
    {
        double h = oscillator.Step, lag = h * h / 12, halfLambda = equations.Lambda / 2, cubic = -equations.Lambda / 6;
        double linear = oscillator.Curvature - equations.Omega0Squared, c0 = equations.C0;

        // The kicks at the rough positions give the smooth ones.
        Lanes roughWidth = widthXx + restWidth;
        Lanes roughC = Fma(halfLambda, Fma(position, position, roughWidth), equations.Omega0Squared);
        bath.Evaluate(roughC, out Lanes bathXp, out Lanes bathXpSlope, out Lanes bathPp, out Lanes bathPpSlope);
        Lanes x = Fma(oscillator.Offset, QuarticTrajectories.Force(position, entry, Fma(-halfLambda, roughWidth, linear), cubic), position);
        Lanes width = Fma(2 * lag, Fma(c0 - roughC, roughWidth, bathXp), roughWidth);

        Lanes c = Fma(halfLambda, Fma(x, x, width), equations.Omega0Squared);
        Lanes softening = c0 - c;
        Lanes kickP = QuarticTrajectories.Force(x, entry, Fma(-halfLambda, width, linear), cubic);
        Lanes kickXp = Fma(softening, width, Fma(bathXpSlope, c - roughC, bathXp));
        bathPp = Fma(bathPpSlope, c - roughC, bathPp);

        // The kick on σ_pp needs the smooth σ_xp. In its Lu − u′ the terms in (C − C₀)σ_xp cancel.
        Lanes midXp = Fma(h / 2, kickXp, widthXp);
        Lanes cRate = equations.Lambda * Fma(x, Fma(h / 2, kickP, momentum), midXp);
        Lanes smoothXp = Fma(lag, Fma(cRate, width - bathXpSlope, Fma(-equations.Gamma, kickXp, bathPp)), midXp);
        Lanes kickPp = Fma(softening + softening, smoothXp, bathPp);

        entry = Fma(oscillator.Offset, kickP, position);
        oscillator.Advance(ref position, ref momentum, kickP);
        Drift(widthXx, Fma(h, kickXp, widthXp), Fma(h, kickPp, widthPp));
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void Drift(Lanes xx, Lanes xp, Lanes pp)
    {
        widthXx = Fma(flow[2], pp, Fma(flow[1], xp, flow[0] * xx));
        widthXp = Fma(flow[5], pp, Fma(flow[4], xp, flow[3] * xx));
        widthPp = Fma(flow[8], pp, Fma(flow[7], xp, flow[6] * xx));
    }
}
