using PluginSpectra.Toolkit.Numerics;
using static System.FormattableString;

namespace PluginSpectra.Toolkit.Regulators;

/// <summary>J/k² and (∂J/∂k)/k at the nodes ln(ω/k) = First + i · Step, which resolve them.</summary>
/// <param name="First">ln(ω/k) at the first node.</param>
/// <param name="Step">The spacing in ln ω.</param>
/// <param name="Density">J/k².</param>
/// <param name="Rate">(∂J/∂k)/k at fixed ω.</param>
/// <param name="Checkpoints">Values of ω/k and J/k² that pin the shape down, edges included.</param>
internal sealed record BathSamples(
    double First, double Step, double[] Density, double[] Rate, List<(double X, double Density)> Checkpoints)
{
    // Round choices: the e-folds that the nodes span, their two numbers, and the relative step in k for ∂J/∂k.
    private const double Range = 32;
    private const int Coarse = 1024, Fine = 2048;
    private const double DifferenceStep = 1e-4;

    // Round margins: against the peak, a J that has no tail to add, and one that need not fall. Any other must fall
    // by the last factor over an e-fold.
    private const double NoTail = 1e-12, Negligible = 1e-9, LeastFall = 0.95;

    /// <summary>∫ J/k² and ∫ (∂J/∂k)/k over ln ω below the first node, where J is taken as a power law.</summary>
    public (double Density, double Rate) Below { get; private init; }

    public static BathSamples Take(Bath bath, double k)
    {
        double first = bath.Centre(k) - Range / 2;
        return Take(bath, k, first, Coarse) ?? Take(bath, k, first, Fine)!;
    }

    // Null if a finer spacing might do better.
    private static BathSamples? Take(Bath bath, double k, double first, int count)
    {
        double step = Range / count;
        double[] x = Arrays.Tabulate(count, i => Math.Exp(first + i * step));
        double[] Sample(double scale) => Arrays.Tabulate(count, i => bath.Density(scale, k * x[i]) / (k * k));

        double[] density = Sample(k);
        double peak = Spans.LargestMagnitude(density);
        RequireFiniteMassShift(density, step, peak, k);
        var edges = new Edges(density, first, step, peak);
        if (count == Coarse && (edges.Any || peak == 0))
        {
            return null;
        }

        List<(double, double)> checkpoints = new(Coarse);
        for (int i = 0; i < count; i += count / Coarse)
        {
            checkpoints.Add((x[i], density[i]));
        }

        double[] Smooth(double scale, double[] samples, List<(double, double)>? seen) =>
            edges.Any ? edges.Smooth(samples, ratio => bath.Density(scale, k * ratio) / (k * k), seen) : samples;

        double up = k * (1 + DifferenceStep), down = k * (1 - DifferenceStep);
        double[] above = Smooth(up, Sample(up), null), below = Smooth(down, Sample(down), null);
        static double Slope(double high, double low) => (high - low) / (2 * DifferenceStep);

        density = Smooth(k, density, checkpoints);
        double tailRate = Slope(LowTail(above, step, peak), LowTail(below, step, peak));
        double[] rate = Arrays.Tabulate(count, i => Slope(above[i], below[i]));
        return new BathSamples(first, step, density, rate, checkpoints)
        {
            Below = (LowTail(density, step, peak), tailRate),
        };
    }

    private static double LowTail(double[] density, double step, double peak)
    {
        double power = Math.Log(density[(int)(2 / step)] / density[(int)(1 / step)]);
        return density[0] > NoTail * peak && power > 0 ? density[0] * Math.Exp(-power * step / 2) / power : 0;
    }

    // The mass shift is ∫ J dln ω/π, so over the last e-fold at either end J must be negligible or falling.
    private static void RequireFiniteMassShift(double[] density, double step, double peak, double k)
    {
        int fold = (int)(1 / step);
        bool Falls(double outer, double inner) => outer <= Negligible * peak || outer < LeastFall * inner;
        string? end = !Falls(density[0], density[fold]) ? "0" : !Falls(density[^1], density[^(fold + 1)]) ? "∞" : null;
        if (end is not null)
        {
            throw new InvalidOperationException(
                Invariant($"the bath's mass shift ∫J/ω dω diverges at k = {k:G3}; ")
                + Invariant($"J must fall to zero as ω → {end}, at least as a power."));
        }
    }
}
