using System.Numerics;
using PluginSpectra.Contracts;
using PluginSpectra.Toolkit.Matrices;

namespace PluginSpectra.Methods.Heom;

/// <summary>G(ω) = Tr x[(−iω − L)⁻¹b]₀, where b is i[x, ·] applied to every member of the steady state.</summary>
internal sealed class KickedHierarchy : ILinearResponse
{
    /// <summary>Empirical limits on GMRES. The reduced model corrects a rougher solve, but then needs more.</summary>
    private const double Roughness = 1e-5;
    private const int Steps = 30;

    /// <summary>A round floor on ⟨V″⟩, in natural units.</summary>
    private const double LeastMassSquared = 0.01;

    private readonly HierarchyEquations odd;
    private readonly Gmres gmres;

    public KickedHierarchy(
        Oscillator oscillator, Superoperators operators, Hierarchy.Member[] members, WorkBudget budget)
    {
        var even = new HierarchyEquations(operators, members, 0, budget);
        var steady = new SteadyState(oscillator, operators, even, budget);
        odd = new HierarchyEquations(operators, members, 1, budget);
        gmres = new Gmres(2 * odd.Size, budget);
        (Kick, Position) = (new double[odd.Size], new double[odd.Size]);
        BandMatrix[] kicks = [operators.Kick(0), operators.Kick(1)];
        for (int n = 0; n < members.Length; n++)
        {
            kicks[odd.ParityOf(n)].AddProduct(even.Re(steady.Values, n), [], odd.Re(Kick, n), []);
        }

        operators.Sectors[1].Elements.ConvertAll(element => operators.Levels.X(element.A, element.B)).CopyTo(Position);
        Variance = steady.Variance;

        // ⟨V″⟩ is positive in any physical state. Far too small a basis may say otherwise, and must still have a scale.
        MassSquared = Math.Max(oscillator.Omega0Squared + oscillator.Lambda / 2 * Variance, LeastMassSquared);
    }

    public double[] Kick { get; }

    public double[] Position { get; }

    public double[]? Reversal => null;

    public double MassSquared { get; }

    /// <summary>⟨x²⟩ in the steady state.</summary>
    public double Variance { get; }

    public void Apply(Span<double> state, Span<double> change) => odd.Apply(state, change);

    public void Resolve(Complex shift, Span<double> state) =>
        gmres.Solve((v, z, defect) => odd.Sweep(shift, v, z, defect), state, Roughness, Steps);
}
