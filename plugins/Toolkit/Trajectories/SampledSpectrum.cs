using PluginSpectra.Contracts;
using static System.FormattableString;

namespace PluginSpectra.Toolkit.Trajectories;

/// <summary>ρ(ω) and its errors, from the samples so far.</summary>
internal sealed class SampledSpectrum(LangevinProblem problem, Periodogram periodogram, IReadOnlyList<LagLadder.Zone> zones, FrequencyGrid grid)
{
    /// <summary>On a larger grid the batches are merged into 8, to save memory.</summary>
    private const int LargeGrid = 200_000;

    private readonly Hopping hopping = new(problem);
    private double? expectedL1;

    /// <summary>√(2/π) ∫ωσ / ∫ωρ over the sampled part of the grid.</summary>
    public double ExpectedL1 => expectedL1 ??= IntegrateErrors();

    public Spectrum ToSpectrum(IEnumerable<string> warnings, CancellationToken cancellation)
    {
        int merged = grid.Count > LargeGrid ? 4 : 1;
        double[] values = new double[grid.Count], errors = new double[grid.Count];
        double[][] batches = [.. Enumerable.Range(0, Batches.Count / merged).Select(_ => new double[grid.Count])];
        List<int> missing = [];
        for (int i = 0; i < grid.Count; i++)
        {
            cancellation.ThrowIfCancellationRequested();
            double omega = grid[i];
            if (omega > problem.Band && problem.Tail is { } tail)
            {
                (values[i], errors[i]) = tail(omega);
                Array.ForEach(batches, batch => batch[i] = values[i]);
            }
            else if (omega <= problem.Band && Power(omega) is { } power)
            {
                double scale = problem.RhoPerPower(omega);
                var (mean, error) = power.Estimate();
                (values[i], errors[i]) = (scale * mean, scale * error);
                for (int batch = 0; batch < Batches.Count; batch++)
                {
                    batches[batch / merged][i] += scale * power[batch] / merged;
                }
            }
            else
            {
                values[i] = double.NaN;
                missing.Add(i);
            }
        }

        if (missing.Count == grid.Count)
        {
            throw new DeclinedException($"all {Explain(missing).First()[..^1]}: raise the temperature, or ask for frequencies nearer to the peak.");
        }

        return new Spectrum(values) { Errors = errors, Batches = batches, Missing = missing, Warnings = [.. problem.Warnings, .. warnings, .. Explain(missing)], Diagnostics = Diagnostics() };
    }

    /// <summary>Points closer than a bin add nothing, and are skipped.</summary>
    private double IntegrateErrors()
    {
        List<(double Omega, double Rho, double Error)> points = [];
        double next = 0;
        foreach (double omega in grid.AsSpan())
        {
            if (omega >= next && omega <= problem.Band)
            {
                next = omega + periodogram.Segment.Bin;
                if (Power(omega)?.Estimate() is var (mean, error))
                {
                    double scale = problem.RhoPerPower(omega);
                    points.Add((omega, scale * mean, scale * error));
                }
            }
        }

        double noise = 0, weight = 0;
        for (int i = 0; i < points.Count; i++)
        {
            double width = points.Count == 1 ? 1 : points[Math.Min(i + 1, points.Count - 1)].Omega - points[Math.Max(i - 1, 0)].Omega;
            double measure = width * (points[i].Omega / points[^1].Omega);
            noise += measure * points[i].Error;
            weight += measure * Math.Abs(points[i].Rho);
        }

        return noise == 0 ? 0 : Math.Sqrt(2 / Math.PI) * noise / weight;
    }

    /// <summary>Null where the segments are too short, or where hops too rare to sample could outweigh the error bar.</summary>
    private Batches? Power(double omega)
    {
        foreach (var zone in zones)
        {
            if (omega >= zone.From)
            {
                var power = zone.Window.Power(periodogram, omega);
                bool rareHops = problem.Well.Minimum > 0 && periodogram.Hops < Hopping.Enough;
                return rareHops && hopping.PowerBound(omega) > problem.Tolerance * power.Estimate().Mean ? null : power;
            }
        }

        return null;
    }

    private IEnumerable<string> Explain(List<int> missing)
    {
        double[] slow = [.. missing.Select(i => grid[i]).TakeWhile(omega => omega <= problem.Band)];
        if (slow.Length > 0)
        {
            string cause = problem.Well.Minimum > 0 ? "hopping between the wells" : "the relaxation";
            yield return Invariant($"{slow.Length} frequencies from {slow[0]:G3} to {slow[^1]:G3} are missing, because {cause} is too slow to sample.");
        }

        if (missing.Count > slow.Length)
        {
            yield return Invariant($"{missing.Count - slow.Length} frequencies above {problem.Band:G3} are missing, because the signal there is too faint or too fast to sample.");
        }
    }

    private Dictionary<string, double> Diagnostics() => new(problem.Diagnostics)
    {
        ["expected-l1"] = ExpectedL1,
        ["trajectories"] = periodogram.Trajectories,
        ["samples"] = Math.Round(periodogram.Steps),
        ["time-step"] = periodogram.Segment.Step,
        ["segment-time"] = periodogram.Segment.Duration,
        ["lag-time"] = zones[0].Lag,
        ["band"] = problem.Band,
    };
}
