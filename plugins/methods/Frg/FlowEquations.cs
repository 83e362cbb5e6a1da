using System.Numerics;
using System.Runtime.CompilerServices;
using PluginSpectra.Toolkit.Loops;
using PluginSpectra.Toolkit.Numerics;
using static PluginSpectra.Toolkit.Numerics.Spans;

namespace PluginSpectra.Methods.Frg;

/// <summary>The Keldysh flow at order Q = 6, with the convolutions as products in time.</summary>
internal static class FlowEquations
{
    /// <summary>λₖ = −6V(ω = 0).</summary>
    public static double Lambda(Couplings couplings, Lattice lattice) => -6 * (couplings.V + lattice.Integral(couplings.W, couplings.WKink));

    /// <summary>Fills ∂ₖ of every coupling.</summary>
    [MethodImpl(Kernels.Hot)]
    public static void Rates(Couplings couplings, RegulatedPropagator loops, Statistics statistics, Couplings rate)
    {
        double lambda = Lambda(couplings, loops.Lattice), lambda2 = lambda * lambda, mu = couplings.Mu, hbar2 = statistics.HbarSquared;
        Span<Vector<double>> f = Vectors(loops.G.F), rho = Vectors(loops.G.Rho), fDot = Vectors(loops.B.F), rhoDot = Vectors(loops.B.Rho);
        double averageG = loops.G.F[0], averageB = loops.B.F[0];

        // ∂m² = −(V(0) + 2v)⟨B⟩,  ∂v = −μ⟨B⟩/12,  ∂μ = 45λ³⟨G²B⟩ − 15μλ⟨GB⟩
        rate.MassSquared = (lambda / 6 - 2 * couplings.V) * averageB;
        rate.V = -mu * averageB / 12;
        rate.Mu = 45 * lambda2 * lambda * loops.GGB - 15 * mu * lambda * loops.GB;

        // ∂W = (λ²/2)(Ḟϱ + Fϱ̇),  ∂U = λ²(FḞ − ϱϱ̇/4),  ∂Σ = 2ḞW + ϱ̇U
        Span<Vector<double>> w = Vectors(couplings.W), u = Vectors(couplings.U), dW = Vectors(rate.W), dU = Vectors(rate.U), dSigma = Vectors(rate.Sigma);
        for (int t = 0; t < f.Length; t++)
        {
            dW[t] = lambda2 / 2 * (fDot[t] * rho[t] + f[t] * rhoDot[t]);
            dU[t] = lambda2 * (f[t] * fDot[t] - hbar2 / 4 * rho[t] * rhoDot[t]);
            dSigma[t] = 2 * fDot[t] * w[t] + rhoDot[t] * u[t];
        }

        // The same, to second order in t.
        rate.WKink = lambda2 / 2 * (averageB * loops.G.RhoKink + averageG * loops.B.RhoKink);
        rate.SigmaKink = 2 * averageB * couplings.WKink + couplings.U[0] * loops.B.RhoKink;
    }
}
