using System.Numerics;
using PluginSpectra.Toolkit.Matrices;

namespace PluginSpectra.Methods.Heom;

/// <summary>Roughly (shift + n·ν − L₀)⁻¹ for each member, from few factorizations.</summary>
internal sealed class MemberResolvents(
    BandMatrix[] liouvillian, Hierarchy.Member[] members, Func<int, int> parityOf, WorkBudget budget)
{
    /// <summary>Members whose rates lie within this empirical factor share one factorization.</summary>
    private const double RateRatio = 1.6;

    /// <summary>Empirical: a frequency below this part of a member's rate is left out of its shift.</summary>
    private const double SlowPart = 0.25;

    /// <summary>By the sector, the rate that they are kept for, and whether they leave the frequency out.</summary>
    private readonly Dictionary<(int Parity, double Rate, bool IsReal), BandResolvent> shared = [];
    private readonly BandResolvent[] chosen = new BandResolvent[members.Length];
    private Complex? latest;

    /// <summary>By member. They serve until the next shift is asked for.</summary>
    public BandResolvent[] At(Complex shift)
    {
        if (shift == latest)
        {
            return chosen;
        }

        latest = shift;
        chosen[0] = Factored(0, 0, shift);
        for (int n = 1; n < members.Length; n++)
        {
            double lowest = members[1].Rate, rate = members[n].Rate + shift.Real;
            rate = lowest * Math.Pow(RateRatio, Math.Round(Math.Log(rate / lowest, RateRatio)));
            double frequency = Math.Abs(shift.Imaginary) > SlowPart * rate ? shift.Imaginary : 0;
            chosen[n] = Factored(n, rate, new Complex(rate, frequency));
        }

        return chosen;
    }

    private BandResolvent Factored(int member, double rate, Complex shift)
    {
        var key = (Parity: parityOf(member), rate, IsReal: shift.Imaginary == 0);
        if (!shared.TryGetValue(key, out BandResolvent? resolvent))
        {
            shared[key] = resolvent = new BandResolvent(liouvillian[key.Parity], key.IsReal, budget);
        }

        resolvent.Factor(shift);
        return resolvent;
    }
}
