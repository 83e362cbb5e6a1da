using PluginSpectra.Toolkit.Numerics;

namespace PluginSpectra.Toolkit.Loops;

/// <summary>
/// Stands in for all frequencies past the band L. There a loop's integrand is taken as u³ times a cubic in u = L/ω,
/// through four nodes, and its <see cref="Aliases"/> are added to the N midpoints of the band.
/// </summary>
internal static class AliasedTail
{
    public const int Nodes = 4;
    private const int LowestPower = 3;

    // Round values of u, spread over the tail.
    private static readonly double[] U = [1, 0.8, 0.55, 0.3];

    // Row i holds the coefficients of u³ … u⁶ in the function that is 1 at node i and 0 at the others.
    private static readonly double[][] Cardinal = Arrays.Tabulate(Nodes, CardinalFunction);

    /// <summary>ω/L at a node.</summary>
    public static double Frequency(int node) => 1 / U[node];

    /// <summary>A node's weight in ∫ dω/L from L to infinity.</summary>
    public static double Weight(int node)
    {
        double weight = 0;
        for (int i = 0; i < Nodes; i++)
        {
            weight += Cardinal[node][i] / (LowestPower + i - 1);
        }

        return weight;
    }

    /// <summary>Adds a tail, given at the nodes, to the midpoints of a cosine or sine transform.</summary>
    /// <param name="tail">Its values at the nodes.</param>
    /// <param name="aliases">The even or the odd sums at the midpoints, for each power.</param>
    /// <param name="band">The values at the midpoints.</param>
    public static void Add(ReadOnlySpan<double> tail, ReadOnlySpan<double[]> aliases, Span<double> band)
    {
        Span<double> coefficients = [0, 0, 0, 0];
        for (int node = 0; node < Nodes; node++)
        {
            for (int i = 0; i < Nodes; i++)
            {
                coefficients[i] += Cardinal[node][i] * tail[node];
            }
        }

        Spans.Combine(band, band, coefficients, aliases[(LowestPower - Aliases.LowestPower)..]);
    }

    private static double[] CardinalFunction(int node)
    {
        double u = U[node], a = U[(node + 1) % Nodes], b = U[(node + 2) % Nodes], c = U[(node + 3) % Nodes];
        double norm = Math.Pow(u, LowestPower) * (u - a) * (u - b) * (u - c);
        return [-a * b * c / norm, (a * b + b * c + c * a) / norm, -(a + b + c) / norm, 1 / norm];
    }
}
