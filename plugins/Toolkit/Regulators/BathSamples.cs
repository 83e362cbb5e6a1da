using MathNet.Numerics;
using static System.FormattableString;

namespace PluginSpectra.Toolkit.Regulators;

/// <summary>J/k² and (∂J/∂k)/k at the nodes ln(ω/k) = First + i · Step, which resolve them.</summary>
/// <param name="First">ln(ω/k) at the first node.</param>
/// <param name="Step">The spacing in ln ω.</param>
/// <param name="Density">J/k².</param>
/// <param name="Rate">(∂J/∂k)/k at fixed ω.</param>
/// <param name="Checkpoints">Values of ω/k and J/k² that pin the shape down, edges included.</param>
internal sealed record BathSamples(double First, double Step, double[] Density, double[] Rate, List<(double X, double Density)> Checkpoints)
{
    // The nodes span this many e-folds.
    private const double Range = 32;
    private const int Coarse = 1024, Fine = 2048;
    private const double DifferenceStep = 1e-4;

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
        double[] x = Generate.LinearRangeMap(0, 1, count - 1, i => Math.Exp(first + i * step));
        double[] Sample(double scale) => Array.ConvertAll(x, ratio => bath.Density(scale, k * ratio) / (k * k));

        double[] density = Sample(k);
        double peak = density.Max();
        RequireFiniteMassShift(density, step, peak, k);
        var edges = new Edges(density, first, step, peak);
        if (count == Coarse && (edges.Any || peak == 0))
        {
            return null;
        }

        List<(double, double)> checkpoints = [.. x.Zip(density).Where((_, i) => i % (count / Coarse) == 0)];
        double[] Smooth(double scale, double[] samples, List<(double, double)>? seen) =>
            edges.Any ? edges.Smooth(samples, ratio => bath.Density(scale, k * ratio) / (k * k), seen) : samples;

        double[] above = Smooth(k * (1 + DifferenceStep), Sample(k * (1 + DifferenceStep)), null), below = Smooth(k * (1 - DifferenceStep), Sample(k * (1 - DifferenceStep)), null);
        density = Smooth(k, density, checkpoints);
        return new BathSamples(first, step, density, [.. above.Zip(below, (a, b) => (a - b) / (2 * DifferenceStep))], checkpoints)
        {
            Below = (LowTail(density, step, peak), (LowTail(above, step, peak) - LowTail(below, step, peak)) / (2 * DifferenceStep)),
        };
    }

    private static double LowTail(double[] density, double step, double peak)
    {
        double power = Math.Log(density[(int)(2 / step)] / density[(int)(1 / step)]);
        return density[0] > 1e-12 * peak && power > 0 ? density[0] * Math.Exp(-power * step / 2) / power : 0;
    }

    // The mass shift is ∫ J dln ω/π, so over the last e-fold at either end J must be negligible or falling.
    private static void RequireFiniteMassShift(double[] density, double step, double peak, double k)
    {
        int fold = (int)(1 / step);
        bool Falls(double outer, double inner) => outer <= 1e-9 * peak || outer < 0.95 * inner;
        string? end = !Falls(density[0], density[fold]) ? "0" : !Falls(density[^1], density[^(fold + 1)]) ? "∞" : null;
        if (end is not null)
        {
            throw new InvalidOperationException(Invariant($"the bath's mass shift ∫J/ω dω diverges at k = {k:G3}; J must fall to zero as ω → {end}, at least as a power."));
        }
    }
}
