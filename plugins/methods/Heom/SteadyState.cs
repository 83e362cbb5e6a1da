using PluginSpectra.Contracts;
using PluginSpectra.Toolkit.Matrices;
using PluginSpectra.Toolkit.Numerics;

namespace PluginSpectra.Methods.Heom;

/// <summary>The even solution of Lρ = 0 with unit trace.</summary>
internal sealed class SteadyState
{
    // Round limits on GMRES: its steps and restarts, its relative residual, and a drift ‖Lρ‖/shift that serves as well.
    private const int Steps = 80, Restarts = 6;
    private const double Tolerance = 1e-10, MostDrift = 1e-9;

    // The preconditioner's shift, as a round share of the rate at which the energy relaxes.
    private const double ShiftShare = 0.1;

    // A round floor on the first guess's temperature, far above the rounding of a doublet's splitting.
    private const double ColdestStart = 1e-6;

    private readonly Levels levels;
    private readonly Sector sector;

    /// <summary>
    /// Corrects the closed oscillator's thermal state. L keeps the trace, so Lδ = −Lρ has a solution although L is
    /// singular. This gives back the memory of the equations' factorizations, so they cannot sweep afterwards.
    /// </summary>
    public SteadyState(Oscillator oscillator, Superoperators operators, HierarchyEquations even, WorkBudget budget)
    {
        (levels, sector, Values) = (operators.Levels, operators.Sectors[0], new double[even.Size]);
        double temperature = Math.Max(oscillator.Temperature, ColdestStart);
        for (int a = 0; a < levels.Count; a++)
        {
            Values[sector.IndexOf(a, a)] = Math.Exp(-levels.Frequency(a, 0) / temperature);
        }

        // The energy relaxes at the rate γ if underdamped, and 1/γ if overdamped.
        double shift = ShiftShare * Math.Min(oscillator.Gamma, 1 / oscillator.Gamma);
        void Sweep(Span<double> v, Span<double> z, Span<double> defect)
        {
            even.Sweep(shift, v, z, defect);
            Panels.AddScaled(defect, -shift, z);
        }

        var top = budget.Memory.Top;
        var gmres = new Gmres(even.Size, budget);
        Span<double> drift = budget.Memory.Take(even.Size);
        even.Apply(Values, drift);
        double goal = Math.Max(Tolerance * Kernels.Norm(drift), MostDrift * shift);
        for (int restart = 0; restart < Restarts; restart++)
        {
            gmres.Solve(Sweep, drift, goal / 2 / Kernels.Norm(drift), Steps);
            Panels.AddScaled(Values, 1, drift);
            Kernels.Scale(Values, 1 / Arrays.Sum(Arrays.Tabulate(levels.Count, a => Values[sector.IndexOf(a, a)])));
            even.Apply(Values, drift);
            if (Kernels.Norm(drift) <= goal)
            {
                budget.Memory.Top = top;
                return;
            }
        }

        throw new OutOfReachException("its steady state does not settle");
    }

    public double[] Values { get; }

    /// <summary>⟨x²⟩.</summary>
    public double Variance => Kernels.Dot(Arrays.Tabulate(sector.Count, SquaredPosition), Values);

    private double SquaredPosition(int element)
    {
        var (a, b) = sector.Elements[element];
        double sum = 0;
        for (int c = levels.Lowest(a); c <= levels.Highest(a); c += 2)
        {
            sum += levels.X(a, c) * levels.X(c, b);
        }

        return sum;
    }
}
