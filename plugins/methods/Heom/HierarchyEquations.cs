using System.Numerics;
using PluginSpectra.Toolkit.Matrices;

namespace PluginSpectra.Methods.Heom;

/// <summary>
/// ρ̇_n = (L₀ − n·ν)ρ_n − i Σ_k g_k (√(n_k + 1) [p + (γ + κ)x, ρ_(n+k)] + √n_k [p + (γ − κ)x, ρ_(n−k)]),
/// for one parity of a + b + |n|. A real state is all ρ_n in a row, and a complex one is two such rows.
/// </summary>
internal sealed class HierarchyEquations
{
    private readonly Superoperators operators;
    private readonly Hierarchy.Member[] members;
    private readonly int parity;
    private readonly WorkBudget budget;
    private readonly int[] starts;
    private readonly ArraySegment<double> linkedRe, linkedIm;
    private readonly MemberResolvents resolvents;

    public HierarchyEquations(Superoperators operators, Hierarchy.Member[] members, int parity, WorkBudget budget)
    {
        (this.operators, this.members, this.parity, this.budget) = (operators, members, parity, budget);
        starts = new int[members.Length + 1];
        for (int n = 0; n < members.Length; n++)
        {
            starts[n + 1] = starts[n] + Length(ParityOf(n));
        }

        int longest = Math.Max(Length(0), Length(1));
        (linkedRe, linkedIm) = (budget.Memory.Take(longest), budget.Memory.Take(longest));
        resolvents = new MemberResolvents(operators.Liouvillian, members, ParityOf, budget);
    }

    public int Size => starts[^1];

    /// <summary>The sector in which a member lives.</summary>
    public int ParityOf(int member) => (parity + members[member].Tier) % 2;

    /// <summary>The real part of one member of a state.</summary>
    public Span<double> Re(Span<double> state, int member) => state[starts[member]..starts[member + 1]];

    /// <summary>change = L·state.</summary>
    public void Apply(Span<double> state, Span<double> change)
    {
        change.Clear();
        for (int n = 0; n < members.Length; n++)
        {
            operators.Liouvillian[ParityOf(n)].AddProduct(Re(state, n), Im(state, n), Re(change, n), Im(change, n));
            AddScaled(Re(change, n), Im(change, n), -members[n].Rate, Re(state, n), Im(state, n));
            AddFromDeeper(n, state, change);
            AddToDeeper(n, 1, state, change);
        }
    }

    /// <summary>
    /// Sets z to roughly (shift − L)⁻¹v, by one Gauss–Seidel sweep from the deepest tier to the physical one. The
    /// defect (shift − L)z − v is what the sweep leaves out, so it needs no product with L₀.
    /// </summary>
    public void Sweep(Complex shift, Span<double> v, Span<double> z, Span<double> defect)
    {
        BandResolvent[] solvers = resolvents.At(shift);
        v.CopyTo(z);
        defect.Clear();
        for (int n = members.Length - 1; n >= 0; n--)
        {
            AddFromDeeper(n, z, z);
            solvers[n].Solve(Re(z, n), Im(z, n));
            AddToDeeper(n, -1, z, defect);
            Complex missed = shift + members[n].Rate - solvers[n].Shift!.Value;
            AddScaled(Re(defect, n), Im(defect, n), missed.Real, Re(z, n), Im(z, n));
            if (missed.Imaginary != 0)
            {
                Panels.AddScaled(Re(defect, n), -missed.Imaginary, Im(z, n));
                Panels.AddScaled(Im(defect, n), missed.Imaginary, Re(z, n));
            }
        }
    }

    private int Length(int sector) => Panels.Padded(operators.Sectors[sector].Count);

    /// <summary>Empty for a real state.</summary>
    private Span<double> Im(Span<double> state, int member) => state.Length > Size ? Re(state[Size..], member) : [];

    /// <summary>Adds to member n of the target what the members n + k of the state give it.</summary>
    private void AddFromDeeper(int n, Span<double> state, Span<double> target)
    {
        if (members[n].Deeper.Count == 0)
        {
            return;
        }

        ClearLinked(n, state, out Span<double> re, out Span<double> im);
        foreach (var (index, coupling) in members[n].Deeper)
        {
            AddScaled(re, im, coupling, Re(state, index), Im(state, index));
        }

        operators.FromDeeper[ParityOf(n)].AddProduct(re, im, Re(target, n), Im(target, n));
    }

    /// <summary>Adds to the members n + k of the target what member n of the state gives them, with a sign.</summary>
    private void AddToDeeper(int n, double sign, Span<double> state, Span<double> target)
    {
        if (members[n].Deeper.Count == 0)
        {
            return;
        }

        ClearLinked(n, state, out Span<double> re, out Span<double> im);
        operators.FromShallower[1 - ParityOf(n)].AddProduct(Re(state, n), Im(state, n), re, im);
        foreach (var (index, coupling) in members[n].Deeper)
        {
            AddScaled(Re(target, index), Im(target, index), sign * coupling, re, im);
        }
    }

    /// <summary>Zeros in the shape of a neighbour of member n.</summary>
    private void ClearLinked(int n, Span<double> state, out Span<double> re, out Span<double> im)
    {
        re = linkedRe.AsSpan(0, Length(1 - ParityOf(n)));
        im = linkedIm.AsSpan(0, state.Length > Size ? re.Length : 0);
        re.Clear();
        im.Clear();
        budget.Spend(members[n].Deeper.Count * (10.0 * re.Length + 300));
    }

    private static void AddScaled(Span<double> re, Span<double> im, double factor, Span<double> x, Span<double> y)
    {
        Panels.AddScaled(re, factor, x);
        Panels.AddScaled(im, factor, y);
    }
}
