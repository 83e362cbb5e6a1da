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

    /// <summary>The group of the physical member. The others count from 0, at the lowest rate.</summary>
    private const int Physical = -1;

    /// <summary>By the group of rates, the sector, and whether the shift is real.</summary>
    private readonly Dictionary<int, BandResolvent> shared = [];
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
        chosen[0] = Factored(parityOf(0), Physical, shift);
        for (int n = 1; n < members.Length; n++)
        {
            double lowest = members[1].Rate;
            int group = (int)Math.Round(Math.Log((members[n].Rate + shift.Real) / lowest, RateRatio));
            double rate = lowest * Math.Pow(RateRatio, group);
            double frequency = Math.Abs(shift.Imaginary) > SlowPart * rate ? shift.Imaginary : 0;
            chosen[n] = Factored(parityOf(n), group, new Complex(rate, frequency));
        }

        return chosen;
    }

    private BandResolvent Factored(int parity, int group, Complex shift)
    {
        bool isReal = shift.Imaginary == 0;
        int key = 4 * group + 2 * parity + (isReal ? 1 : 0);
        if (!shared.TryGetValue(key, out BandResolvent? resolvent))
        {
            shared[key] = resolvent = new BandResolvent(liouvillian[parity], isReal, budget);
        }

        resolvent.Factor(shift);
        return resolvent;
    }
}
