using PluginSpectra.Contracts;

namespace PluginSpectra.Methods.Frg;

/// <summary>The couplings at k = Λ. Each start leaves the propagator updated to the one that its loops used.</summary>
internal static class Start
{
    // Round limits on Newton's method for the gap.
    private const int MostIterations = 60;
    private const double GapTolerance = 1e-7;

    /// <summary>m² = ω₀², v = −λ/6, and the rest zero.</summary>
    public static Couplings Bare(Model model, double cutoff, RegulatedPropagator loops)
    {
        var (bare, lambda) = (model.Oscillator.Omega0Squared, model.Oscillator.Lambda);
        var couplings = new Couplings(loops.Lattice.Size) { MassSquared = bare, V = -lambda / 6 };
        loops.Update(cutoff, couplings);
        return loops.Inverse.IsCausalInverse()
            ? couplings
            : throw new DeclinedException(
                "the regulated bare propagator is unstable at the cutoff; raise cutoff, or use start=improved.");
    }

    /// <summary>The regulated loop expansion, which stands for the flow from infinity down to Λ.</summary>
    public static Couplings Improved(Model model, double cutoff, RegulatedPropagator loops)
    {
        double lambda = model.Oscillator.Lambda, half = lambda * lambda / 2;
        var couplings = new Couplings(loops.Lattice.Size) { MassSquared = model.Mass * model.Mass, V = -lambda / 6 };
        SolveGap(model.Oscillator, cutoff, loops, couplings);

        // W = (λ²/2)Fϱ,  U = (λ²/2)(F² − ϱ²/4),  Σ is the sunset,  μ = 15λ³⟨G³⟩
        ReadOnlySpan<double> f = loops.G.F, rho = loops.G.Rho;
        for (int t = 0; t < f.Length; t++)
        {
            couplings.W[t] = half * f[t] * rho[t];
            couplings.U[t] = half * (f[t] * f[t] - model.Statistics.HbarSquared * rho[t] * rho[t] / 4);
        }

        couplings.WKink = half * f[0] * loops.G.RhoKink;
        couplings.SigmaKink = loops.G.Sunset(lambda, model.Statistics, couplings.Sigma);
        couplings.Mu = 15 * lambda * lambda * lambda * loops.Powers().Cube;
        return couplings;
    }

    // m² = ω₀² + (λ/2)⟨G⟩ by Newton's method, with ∂⟨G⟩/∂m² = −⟨G²⟩. No step may make 1/G(0) negative.
    private static void SolveGap(Oscillator oscillator, double cutoff, RegulatedPropagator loops, Couplings couplings)
    {
        for (int iteration = 0; iteration < MostIterations; iteration++)
        {
            loops.Update(cutoff, couplings);
            double stiffness = -loops.Inverse[0].Real;
            double gap = oscillator.Omega0Squared + oscillator.Lambda / 2 * loops.G.F[0] - couplings.MassSquared;
            double slope = 1 + oscillator.Lambda / 2 * Math.Abs(loops.Powers().Square);
            double change = Math.Max(gap / slope, -stiffness / 2);
            couplings.MassSquared += change;
            if (Math.Abs(change) < GapTolerance * stiffness)
            {
                return;
            }
        }
    }
}
