using System.Runtime.CompilerServices;
using PluginSpectra.Toolkit.Matrices;

namespace PluginSpectra.Methods.Heom;

/// <summary>
/// The operators of the hierarchy, each by the parity of the sector that it maps into.
/// They keep ρ Hermitian, so they act on the real matrix R = Re ρ + Im ρ. With p = iP, and for any real symmetric S,
/// −i[S, ρ] becomes −[S, Rᵀ] and −i[p, ρ] becomes [P, R].
/// </summary>
internal sealed class Superoperators
{
    private readonly double gamma;
    private readonly double temperature;
    private readonly WorkBudget budget;

    /// <summary>K = (γ/2)xP − γT*x², by a and then by c − a + 2·band.</summary>
    private readonly double[,] oneSided;

    public Superoperators(Bath bath, Levels levels, WorkBudget budget)
    {
        (gamma, temperature, Levels, this.budget) = (bath.Gamma, bath.Temperature, levels, budget);
        oneSided = new double[levels.Count, 4 * levels.Band + 1];
        for (int a = 0; a < levels.Count; a++)
        {
            for (int b = levels.Lowest(a); b <= levels.Highest(a); b += 2)
            {
                for (int c = levels.Lowest(b); c <= levels.Highest(b); c += 2)
                {
                    double weight = levels.Frequency(b, c) / 2 - temperature;
                    oneSided[a, c - a + 2 * levels.Band] += gamma * levels.X(a, b) * levels.X(b, c) * weight;
                }
            }
        }

        Sectors = [new(levels, 0), new(levels, 1)];
        BandMatrix On(Sector sector) =>
            new(sector.Count, sector.Count, (i, row) => FillLiouvillian(sector, i, row), budget);
        Liouvillian = [On(Sectors[0]), On(Sectors[1])];
        FromDeeper = [Commutator(0, 1, -gamma - bath.Crossover), Commutator(1, 1, -gamma - bath.Crossover)];
        FromShallower = [Commutator(0, 1, bath.Crossover - gamma), Commutator(1, 1, bath.Crossover - gamma)];
    }

    public Levels Levels { get; }

    public Sector[] Sectors { get; }

    /// <summary>L₀ = −i[H, ·] − (iγ/2)[x, {p, ·}] − γT*[x, [x, ·]].</summary>
    public BandMatrix[] Liouvillian { get; }

    /// <summary>−i[p + (γ + κ)x, ·].</summary>
    public BandMatrix[] FromDeeper { get; }

    /// <summary>−i[p + (γ − κ)x, ·].</summary>
    public BandMatrix[] FromShallower { get; }

    /// <summary>i[x, ·].</summary>
    public BandMatrix Kick(int parity) => Commutator(parity, 0, 1);

    /// <summary>(L₀R)_ab = −ω_ab R_ba + (KR + RKᵀ)_ab + γ Σ x_ac x_bd (2T* − (ω_ac + ω_bd)/2) R_cd.</summary>
    private void FillLiouvillian(Sector sector, int index, BandMatrix.RowBuilder row)
    {
        var (a, b) = sector.Elements[index];
        int reach = 2 * Levels.Band;
        Add(sector, row, b, a, -Levels.Frequency(a, b));
        for (int step = -reach; step <= reach; step += 2)
        {
            Add(sector, row, a + step, b, oneSided[a, reach + step]);
            Add(sector, row, a, b + step, oneSided[b, reach + step]);
        }

        for (int c = Levels.Lowest(a); c <= Levels.Highest(a); c += 2)
        {
            double left = gamma * Levels.X(a, c), thermal = 2 * temperature - Levels.Frequency(a, c) / 2;
            for (int d = Levels.Lowest(b); d <= Levels.Highest(b); d += 2)
            {
                Add(sector, row, c, d, left * Levels.X(b, d) * (thermal - Levels.Frequency(b, d) / 2));
            }
        }
    }

    /// <summary>momentum·[P, R] + position·[x, Rᵀ], where P_ac = ω_ac x_ac.</summary>
    private BandMatrix Commutator(int parity, double momentum, double position)
    {
        Sector target = Sectors[parity], source = Sectors[1 - parity];
        void Fill(int index, BandMatrix.RowBuilder row)
        {
            var (a, b) = target.Elements[index];
            for (int c = Levels.Lowest(a); c <= Levels.Highest(a); c += 2)
            {
                Add(source, row, c, b, momentum * Levels.Frequency(a, c) * Levels.X(a, c));
                Add(source, row, b, c, position * Levels.X(a, c));
            }

            for (int d = Levels.Lowest(b); d <= Levels.Highest(b); d += 2)
            {
                Add(source, row, a, d, momentum * Levels.Frequency(b, d) * Levels.X(b, d));
                Add(source, row, d, a, -position * Levels.X(b, d));
            }
        }

        return new BandMatrix(target.Count, source.Count, Fill, budget);
    }

    /// <summary>Elements outside the band count as zero. Those outside the levels come with a zero value.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static void Add(Sector sector, BandMatrix.RowBuilder row, int c, int d, double value)
    {
        if (value != 0 && sector.InBand(c, d))
        {
            row.Add(sector.IndexOf(c, d), value);
        }
    }
}
