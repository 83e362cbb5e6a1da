using System.Numerics;
using PluginSpectra.Contracts;
using PluginSpectra.Toolkit.Matrices;
using PluginSpectra.Toolkit.Numerics;

namespace PluginSpectra.Methods.Heom;

/// <summary>G(ω) = Tr x[(−iω − L)⁻¹b]₀, where b is i[x, ·] applied to every member of the steady state.</summary>
internal sealed class KickedHierarchy : ILinearResponse
{
    /// <summary>Round limits on GMRES. The reduced model corrects what a rough solve leaves.</summary>
    private const double Roughness = 1e-3;
    private const int Steps = 30;

    /// <summary>A round floor on ⟨V″⟩, in natural units.</summary>
    private const double LeastMassSquared = 0.01;

    private readonly HierarchyEquations odd;
    private readonly WorkBudget budget;

    public KickedHierarchy(
        Oscillator oscillator, Superoperators operators, Hierarchy.Member[] members, WorkBudget budget)
    {
        this.budget = budget;
        var even = new HierarchyEquations(operators, members, 0, budget);
        var steady = new SteadyState(oscillator, operators, even, budget);
        odd = new HierarchyEquations(operators, members, 1, budget);
        budget.Hold(4.0 * Steps * odd.Size);
        (Kick, Position) = (new double[odd.Size], new double[odd.Size]);
        BandMatrix[] kicks = [operators.Kick(0), operators.Kick(1)];
        for (int n = 0; n < members.Length; n++)
        {
            kicks[odd.ParityOf(n)].AddProduct(steady.Values.AsSpan(even.Block(n)), Kick.AsSpan(odd.Block(n)));
        }

        operators.Sectors[1].Elements.ConvertAll(element => operators.Levels.X(element.A, element.B)).CopyTo(Position);
        Variance = steady.Variance;

        // ⟨V″⟩ is positive in any physical state. Far too small a basis may say otherwise, and must still have a scale.
        MassSquared = Math.Max(oscillator.Omega0Squared + oscillator.Lambda / 2 * Variance, LeastMassSquared);
    }

    public double[] Kick { get; }

    public double[] Position { get; }

    public double MassSquared { get; }

    /// <summary>⟨x²⟩ in the steady state.</summary>
    public double Variance { get; }

    public double[] Apply(ReadOnlySpan<double> state) => odd.Apply(state);

    public double[] Resolve(Complex shift, double[] state) =>
        Gmres.Solve(v => Shifted(shift, v), v => odd.Precondition(shift, v), state, Roughness, Steps, budget).Solution;

    /// <summary>(shift − L)·state.</summary>
    private double[] Shifted(Complex shift, double[] state)
    {
        ReadOnlySpan<double> re = state.AsSpan(0, odd.Size), im = state.AsSpan(odd.Size);
        double[] result = [.. odd.Apply(re), .. odd.Apply(im)];
        Kernels.Scale(result, -1);
        Kernels.AddScaled(result, shift.Real, state);
        Kernels.AddScaled(result.AsSpan(0, odd.Size), -shift.Imaginary, im);
        Kernels.AddScaled(result.AsSpan(odd.Size), shift.Imaginary, re);
        return result;
    }
}
