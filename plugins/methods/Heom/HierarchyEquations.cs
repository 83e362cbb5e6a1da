using System.Numerics;
using System.Runtime.CompilerServices;
using PluginSpectra.Toolkit.Matrices;
using PluginSpectra.Toolkit.Numerics;

namespace PluginSpectra.Methods.Heom;

/// <summary>
/// ρ̇_n = (L₀ − n·ν)ρ_n − i Σ_k g_k (√(n_k + 1) [p + (γ + κ)x, ρ_(n+k)] + √n_k [p + (γ − κ)x, ρ_(n−k)]),
/// for one parity of a + b + |n|. A state is all ρ_n in a row.
/// </summary>
internal sealed class HierarchyEquations
{
    /// <summary>
    /// Members whose rates lie within this empirical factor share one factorization in the preconditioner.
    /// </summary>
    private const double RateRatio = 1.6;

    private readonly Superoperators operators;
    private readonly Hierarchy.Member[] members;
    private readonly int parity;
    private readonly WorkBudget budget;
    private readonly int[] starts;
    private readonly double[] neighbours;
    private readonly Dictionary<(int Parity, Complex Shift), BandResolvent> resolvents = [];
    private Complex latestShift;

    public HierarchyEquations(Superoperators operators, Hierarchy.Member[] members, int parity, WorkBudget budget)
    {
        (this.operators, this.members, this.parity, this.budget) = (operators, members, parity, budget);
        starts = new int[members.Length + 1];
        for (int n = 0; n < members.Length; n++)
        {
            starts[n + 1] = starts[n] + operators.Sectors[ParityOf(n)].Count;
        }

        neighbours = new double[operators.Sectors.Max(sector => sector.Count)];
    }

    public int Size => starts[^1];

    /// <summary>The sector in which a member lives.</summary>
    public int ParityOf(int member) => (parity + members[member].Tier) % 2;

    /// <summary>Where a member lies in a state.</summary>
    public Range Block(int member) => starts[member]..starts[member + 1];

    [MethodImpl(Kernels.Hot)]
    public double[] Apply(ReadOnlySpan<double> state)
    {
        double[] change = new double[Size];
        for (int n = 0; n < members.Length; n++)
        {
            Span<double> block = change.AsSpan(Block(n));
            operators.Liouvillian[ParityOf(n)].AddProduct(state[Block(n)], block);
            Kernels.AddScaled(block, -members[n].Rate, state[Block(n)]);
            Couple(operators.FromDeeper[ParityOf(n)], members[n].Deeper, state, block);
            Couple(operators.FromShallower[ParityOf(n)], members[n].Shallower, state, block);
        }

        return change;
    }

    /// <summary>
    /// Roughly (shift − L)⁻¹, by one Gauss–Seidel sweep from the deepest tier to the physical one.
    /// The state is real, or its real part and then its imaginary part.
    /// </summary>
    public double[] Precondition(Complex shift, double[] state)
    {
        if (shift != latestShift)
        {
            // Real shifts come again, and complex ones do not.
            Release(key => key.Imaginary != 0);
            latestShift = shift;
        }

        double[] result = [.. state];
        Span<double> re = result.AsSpan(0, Size), im = result.AsSpan(Size);
        for (int n = members.Length - 1; n >= 0; n--)
        {
            Couple(operators.FromDeeper[ParityOf(n)], members[n].Deeper, re, re[Block(n)]);
            if (!im.IsEmpty)
            {
                Couple(operators.FromDeeper[ParityOf(n)], members[n].Deeper, im, im[Block(n)]);
            }

            Resolvent(n, shift).Solve(re[Block(n)], im.IsEmpty ? im : im[Block(n)]);
        }

        return result;
    }

    /// <summary>Frees the factorizations at some shifts.</summary>
    public void Release(Func<Complex, bool> which)
    {
        foreach (var (key, resolvent) in resolvents.Where(entry => which(entry.Key.Shift)).ToList())
        {
            resolvent.Release();
            resolvents.Remove(key);
        }
    }

    /// <summary>target += commutator·Σ coupling·ρ over some neighbours.</summary>
    [MethodImpl(Kernels.Hot)]
    private void Couple(
        BandMatrix commutator,
        List<(int Index, double Coupling)> links,
        ReadOnlySpan<double> state,
        Span<double> target)
    {
        if (links.Count == 0)
        {
            return;
        }

        Span<double> sum = neighbours.AsSpan(0, state[Block(links[0].Index)].Length);
        sum.Clear();
        foreach (var (index, coupling) in links)
        {
            Kernels.AddScaled(sum, coupling, state[Block(index)]);
        }

        commutator.AddProduct(sum, target);
    }

    private BandResolvent Resolvent(int member, Complex shift)
    {
        if (member > 0)
        {
            double lowest = members[1].Rate, rate = members[member].Rate + shift.Real;
            rate = lowest * Math.Pow(RateRatio, Math.Round(Math.Log(rate / lowest, RateRatio)));
            shift = new Complex(rate, Math.Abs(shift.Imaginary) > rate / 4 ? shift.Imaginary : 0);
        }

        if (!resolvents.TryGetValue((ParityOf(member), shift), out BandResolvent? resolvent))
        {
            resolvent = new BandResolvent(operators.Liouvillian[ParityOf(member)], shift, budget);
            resolvents[(ParityOf(member), shift)] = resolvent;
        }

        return resolvent;
    }
}
