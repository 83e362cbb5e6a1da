using System.Runtime.CompilerServices;
using PluginSpectra.Toolkit.Numerics;

namespace PluginSpectra.Toolkit.Loops;

/// <summary>
/// Stands in for all frequencies past the band L. There a loop's integrand is taken as u³ times a cubic in u = L/ω,
/// through four nodes, and its <see cref="Aliases"/> are added to the N midpoints of the band.
/// </summary>
internal sealed class AliasedTail
{
    public const int Nodes = 4;
    private const int LowestPower = 3;

    // Round values of u, spread over the tail.
    private static readonly double[] U = [1, 0.8, 0.55, 0.3];

    // Row i holds the coefficients of u³ … u⁶ in the function that is 1 at node i and 0 at the others.
    private static readonly double[][] Cardinal = [.. Enumerable.Range(0, Nodes).Select(CardinalFunction)];

    private readonly double[][] even, odd;

    [MethodImpl(Kernels.Hot)]
    public AliasedTail(int size)
    {
        even = [.. Enumerable.Range(0, Aliases.Powers).Select(_ => new double[size])];
        odd = [.. Enumerable.Range(0, Aliases.Powers).Select(_ => new double[size])];
        Span<double> evenSums = stackalloc double[Aliases.Powers], oddSums = stackalloc double[Aliases.Powers];
        for (int n = 0; n < size; n++)
        {
            Aliases.Sum((n + 0.5) / size, evenSums, oddSums);
            for (int i = 0; i < Aliases.Powers; i++)
            {
                (even[i][n], odd[i][n]) = (evenSums[i], oddSums[i]);
            }
        }
    }

    /// <summary>ω/L at a node.</summary>
    public static double Frequency(int node) => 1 / U[node];

    /// <summary>A node's weight in ∫ dω/L from L to infinity.</summary>
    public static double Weight(int node) => Cardinal[node].Select((c, i) => c / (LowestPower + i - 1)).Sum();

    public ReadOnlySpan<double> Even(int power) => even[power - Aliases.LowestPower];

    public ReadOnlySpan<double> Odd(int power) => odd[power - Aliases.LowestPower];

    /// <summary>
    /// Adds the tails, given at the nodes, to the midpoints of a cosine transform and a sine transform.
    /// </summary>
    [MethodImpl(Kernels.Hot)]
    public void AddTails(
        ReadOnlySpan<double> evenTail, Span<double> evenBand, ReadOnlySpan<double> oddTail, Span<double> oddBand)
    {
        for (int i = 0; i < Nodes; i++)
        {
            double evenCoefficient = 0, oddCoefficient = 0;
            for (int node = 0; node < Nodes; node++)
            {
                evenCoefficient += Cardinal[node][i] * evenTail[node];
                oddCoefficient += Cardinal[node][i] * oddTail[node];
            }

            Kernels.AddScaled(evenBand, evenCoefficient, Even(LowestPower + i));
            Kernels.AddScaled(oddBand, oddCoefficient, Odd(LowestPower + i));
        }
    }

    private static double[] CardinalFunction(int node)
    {
        double[] roots = [.. U.Where((_, i) => i != node)];
        double product = roots.Aggregate(1.0, (partial, root) => partial * (U[node] - root));
        double norm = Math.Pow(U[node], LowestPower) * product;
        var (a, b, c) = (roots[0], roots[1], roots[2]);
        return [-a * b * c / norm, (a * b + b * c + c * a) / norm, -(a + b + c) / norm, 1 / norm];
    }
}
