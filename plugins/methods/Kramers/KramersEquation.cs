using System.Numerics;
using PluginSpectra.Contracts;
using PluginSpectra.Toolkit.Matrices;

namespace PluginSpectra.Methods.Kramers;

/// <summary>
/// The Kramers equation at T = 1 for the amplitudes of φ_i(x)He_n(p), with i + n odd:
/// ċ_(i,n) = −nγ c_(i,n) + Σ_j (√(n + 1) D_ji c_(j,n+1) − √n D_ij c_(j,n−1)).
/// Eliminating one order n after another is the matrix continued fraction.
/// </summary>
internal sealed class KramersEquation : ILinearResponse
{
    private readonly BandMatrix generator;
    private readonly BandResolvent real, complex;

    public KramersEquation(Oscillator oscillator, int polynomials, int orders, WorkBudget budget)
    {
        var basis = new BoltzmannPolynomials(new Well(oscillator), polynomials);

        List<(int I, int N)> states = [];
        int[] starts = new int[orders];
        for (int n = 0; n < orders; n++)
        {
            starts[n] = states.Count;
            for (int i = 1 - n % 2; i < polynomials; i += 2)
            {
                states.Add((i, n));
            }
        }

        void Fill(int index, BandMatrix.RowBuilder row)
        {
            var (i, n) = states[index];
            row.Add(index, -n * oscillator.Gamma);
            for (int step = 1; step <= 3; step += 2)
            {
                if (n + 1 < orders && i - step >= 0)
                {
                    row.Add(starts[n + 1] + (i - step) / 2, Math.Sqrt(n + 1) * basis.Derivative(i - step, i));
                }

                if (n > 0 && i + step < polynomials)
                {
                    row.Add(starts[n - 1] + (i + step) / 2, -Math.Sqrt(n) * basis.Derivative(i, i + step));
                }
            }
        }

        generator = new BandMatrix(states.Count, states.Count, Fill, budget);
        (real, complex) = (new(generator, isReal: true, budget), new(generator, isReal: false, budget));
        (Kick, Position) = (new double[generator.ColumnCount], new double[generator.ColumnCount]);
        Reversal = new double[Kick.Length];
        states.ConvertAll(state => state.N % 2 == 0 ? 1.0 : -1).CopyTo(Reversal);
        Kick[starts[1]] = 1;
        Position[0] = Math.Sqrt(basis.Variance);
        MassSquared = Math.Pow(basis.Derivative(0, 1), 2) + Math.Pow(basis.Derivative(0, 3), 2);
    }

    public double[] Kick { get; }

    public double[] Position { get; }

    public double[]? Reversal { get; }

    public double MassSquared { get; }

    public void Apply(Span<double> state, Span<double> change)
    {
        change.Clear();
        generator.AddProduct(state, state[Kick.Length..], change, change[Kick.Length..]);
    }

    public void Resolve(Complex shift, Span<double> state)
    {
        BandResolvent resolvent = shift.Imaginary == 0 ? real : complex;
        resolvent.Factor(shift);
        resolvent.Solve(state, state[Kick.Length..]);
    }
}
