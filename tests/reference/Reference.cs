using System.Globalization;

namespace PluginSpectra.Tests;

/// <summary>The paper's six cases, as computed by independent NumPy and SciPy solvers.</summary>
internal static class Reference
{
    public static FrequencyGrid Grid { get; } = FrequencyGrid.Uniform(0.02, 750);

    /// <summary>λ and T.</summary>
    public static TheoryData<double, double> Cases { get; } =
        new() { { 4, 0.5 }, { 4, 1 }, { 4, 2 }, { 4, 4 }, { 4, 32 }, { 1.0 / 32, 32 } };

    public static Oscillator Oscillator(double lambda, double temperature) => new(lambda, temperature, 0.06, 1);

    public static double[] Column(double lambda, double temperature, string name) =>
        Column(FormattableString.Invariant($"lambda{lambda}_T{temperature}.csv"), name);

    /// <summary>The spectrum of a method that the paper does not have.</summary>
    public static double[] BeyondThePaper(double lambda, double temperature, string name) =>
        Column(FormattableString.Invariant($"lambda{lambda}_T{temperature}_beyond.csv"), name);

    public static double[] Column(string file, string name)
    {
        string path = Path.Combine(AppContext.BaseDirectory, "reference", file);
        string[][] rows = [.. File.ReadLines(path).Select(line => line.Split(','))];
        int column = Array.IndexOf(rows[0], name);
        return [.. rows.Skip(1).Select(row => double.Parse(row[column], CultureInfo.InvariantCulture))];
    }

    /// <summary>∫ω|ρ − ρ_ref| / ∫ω|ρ_ref|, written apart from the harness's own score.</summary>
    public static double L1(FrequencyGrid grid, IReadOnlyList<double> rho, IReadOnlyList<double> reference) =>
        Integrate(grid, i => grid[i] * Math.Abs(rho[i] - reference[i]))
        / Integrate(grid, i => grid[i] * Math.Abs(reference[i]));

    /// <summary>2∫ωρ, plus the Ohmic tail 2γ/(πL).</summary>
    public static double SumRule(FrequencyGrid grid, IReadOnlyList<double> rho, double gamma) =>
        2 * Integrate(grid, i => grid[i] * rho[i]) + 2 * gamma / (Math.PI * grid.Max);

    /// <summary>The largest distance from 1 of the mean ρ/ρ_ref over a unit of ω, from 3 to 15.</summary>
    public static double TailDeviation(IReadOnlyList<double> rho, IReadOnlyList<double> reference) =>
        Enumerable.Range(3, 12)
            .Max(unit => Math.Abs(Enumerable.Range(50 * unit, 50).Average(i => rho[i] / reference[i]) - 1));

    /// <summary>The trapezoid rule over a function of the grid index.</summary>
    public static double Integrate(FrequencyGrid grid, Func<int, double> f) =>
        Enumerable.Range(1, grid.Count - 1).Sum(i => (f(i) + f(i - 1)) / 2 * (grid[i] - grid[i - 1]));
}
