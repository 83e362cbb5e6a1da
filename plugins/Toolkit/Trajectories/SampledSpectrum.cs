using PluginSpectra.Contracts;
using PluginSpectra.Toolkit.Numerics;
using static System.FormattableString;

namespace PluginSpectra.Toolkit.Trajectories;

/// <summary>ρ(ω) and its errors, from the samples so far.</summary>
internal sealed class SampledSpectrum(
    LangevinProblem problem, Periodogram periodogram, IReadOnlyList<LagLadder.Zone> zones, FrequencyGrid grid)
{
    /// <summary>
    /// On a larger grid only the means of four batches are built, to save memory: on a million frequencies, all 32
    /// raise a worker's peak from 0.7 to 1.2 GB. How many are stored is the host's choice, and it keeps fewer still.
    /// </summary>
    private const int LargeGrid = 200_000;

    // Round limits: a relative error above the first, and above this multiple of the tolerance, earns a warning.
    private const double RoughError = 0.25, RoughMultiple = 10;

    private readonly Hopping hopping = new(problem);
    private L1Error? error;

    /// <summary>The error over the sampled part of the grid.</summary>
    public L1Error Error => error ??= L1Error.Of(Outline());

    /// <summary>2∫ωρ dω over the band, on frequencies that resolve every line whatever the grid.</summary>
    public double Weight()
    {
        double spacing = 1 / zones[0].Lag;
        double Density(double omega) => 2 * omega * (Rho(omega)?.Estimate().Mean ?? 0);
        int count = (int)(problem.Band / spacing);
        return spacing * Threads.Map(count, periodogram.Cores, i => Density((i + 0.5) * spacing)).Sum();
    }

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
            else if (omega <= problem.Band && Rho(omega) is { } rho)
            {
                (values[i], errors[i]) = rho.Estimate();
                for (int batch = 0; batch < Batches.Count; batch++)
                {
                    batches[batch / merged][i] += rho[batch] / merged;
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
            string cause = Explain(missing).First().TrimEnd('.');
            throw new DeclinedException(
                $"{cause}, which leaves none: raise the temperature, or ask for frequencies nearer to the peak.");
        }

        return new Spectrum(values)
        {
            Errors = errors,
            Batches = batches,
            Missing = missing,
            Warnings = [.. problem.Warnings, .. warnings, .. Explain(missing), .. DoubtRareEvents(values, errors)],
            Diagnostics = Diagnostics(),
        };
    }

    /// <summary>ρ at the points of the grid that differ: those closer than a bin add nothing.</summary>
    private List<(double Omega, Batches Rho)> Outline()
    {
        List<double> omegas = [];
        foreach (double omega in grid.AsSpan())
        {
            if (omega <= problem.Band && (omegas.Count == 0 || omega >= omegas[^1] + periodogram.Segment.Bin))
            {
                omegas.Add(omega);
            }
        }

        var rho = Threads.Map(omegas.Count, periodogram.Cores, i => Rho(omegas[i]));
        List<(double Omega, Batches Rho)> points = new(rho.Length);
        for (int i = 0; i < rho.Length; i++)
        {
            if (rho[i] is { } value)
            {
                points.Add((omegas[i], value));
            }
        }

        return points;
    }

    /// <summary>
    /// Null where the segments are too short, or where hops too rare to sample could outweigh the error bar.
    /// </summary>
    private Batches? Rho(double omega)
    {
        foreach (var zone in zones)
        {
            if (omega >= zone.From)
            {
                var power = zone.Window.Power(periodogram, omega);
                bool rareHops = problem.Well.Minimum > 0 && periodogram.Hops < Hopping.Enough;
                bool doubtful = rareHops && hopping.PowerBound(omega) > problem.Tolerance * power.Estimate().Mean;
                return doubtful ? null : problem.RhoPerPower(omega) * power;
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
            yield return Invariant($"{slow.Length} of the frequencies up to {slow[^1]:G3} have no value, ")
                + Invariant($"because {cause} is too slow to sample.");
        }

        if (missing.Count > slow.Length)
        {
            yield return Invariant($"the frequencies above {problem.Band:G3} have no value, ")
                + "because the signal there is too faint or too fast to sample.";
        }
    }

    /// <summary>
    /// Where a few bursts make the signal, a run that missed the largest has both a low value and a small error bar.
    /// </summary>
    private IEnumerable<string> DoubtRareEvents(double[] values, double[] errors)
    {
        double limit = Math.Max(RoughError, RoughMultiple * problem.Tolerance);
        double[] rough = [.. grid.Where((_, i) => errors[i] > limit * Math.Abs(values[i]))];
        if (rough.Length > 0)
        {
            yield return Invariant($"{rough.Length} of the values from ω = {rough[0]:G3} to {rough[^1]:G3} rest on a ")
                + "few rare events, so their error bars are rough.";
        }
    }

    private Dictionary<string, double> Diagnostics() => new(problem.Diagnostics)
    {
        ["expected-l1"] = Error.Expected,
        ["trajectories"] = periodogram.Trajectories,
        ["samples"] = Math.Round(periodogram.Steps),
        ["time-step"] = periodogram.Segment.Step,
        ["segment-time"] = periodogram.Segment.Duration,
        ["lag-time"] = zones[0].Lag,
        ["band"] = problem.Band,
    };
}
