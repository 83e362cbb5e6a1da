using System.Numerics;
using PluginSpectra.Toolkit.Numerics;

namespace PluginSpectra.Toolkit.Matrices;

/// <summary>
/// A reduced model on frequencies that resolve all its lines. Convergence is judged here, never on the user's grid.
/// </summary>
internal sealed class ProbedSpectrum
{
    /// <summary>
    /// From this many times the scale up, G is the free propagator to about one part in Reach⁴, and rounding would
    /// spoil Im G.
    /// </summary>
    private const double Reach = 300;

    // Round limits on the bisection.
    private const int MaxProbes = 50_000, MaxDepth = 40;

    // Empirical: the first probes step by the fine ratio from scale/3 to 20 scale, and by the coarse one outside.
    private const double FineRatio = 1.25, CoarseRatio = 2.5, LinesBelow = 3, LinesAbove = 20;

    // Empirical: the bend that is let pass against Im G, the least against Re G, and the ω²/m² at which all of it is.
    private const double LineBend = 0.2, BackgroundBend = 1e-5, SmoothFrom = 2500;

    private readonly ReducedModel model;
    private readonly double massSquared;
    private readonly double tailAllowance;
    private readonly WorkBudget budget;
    private readonly double[] omega;
    private readonly Complex[] propagator;

    public ProbedSpectrum(ReducedModel model, double massSquared, Accuracy accuracy, WorkBudget budget)
    {
        (this.model, this.massSquared, this.budget) = (model, massSquared, budget);
        tailAllowance = accuracy.TailAllowance;
        double scale = Scale, lowest = Math.Clamp(accuracy.LowestFrequency, 1e-200, scale / 100);
        List<double> ladder = [];
        double Ratio(double at) => at > LinesAbove * scale || at < scale / LinesBelow ? CoarseRatio : FineRatio;
        for (double at = Reach * scale; at > lowest; at /= Ratio(at))
        {
            ladder.Add(at);
        }

        ladder.Add(lowest);
        ladder.Reverse();
        (omega, propagator) = Bisect([.. ladder]);
    }

    public int ModelSize => model.Size;

    /// <summary>
    /// A power of two near the main frequency, so that bases of slightly different mass get the same probes.
    /// </summary>
    private double Scale => Math.ScaleB(1, Math.ILogB(2 * massSquared) / 2);

    public double[] Rho(double[] frequencies, double gamma)
    {
        double far = Reach * Scale;
        Complex[] near = model.Propagator(Array.ConvertAll(frequencies, at => Math.Min(at, far)));
        double[] rho = new double[frequencies.Length];
        for (int i = 0; i < rho.Length; i++)
        {
            double at = frequencies[i];
            rho[i] = at <= far ? near[i].Imaginary / Math.PI : BreitWigner.Rho(at, massSquared, gamma);
        }

        return rho;
    }

    /// <summary>
    /// The l1 distance, or the largest relative change of ρ over the tail's allowance where that is more.
    /// </summary>
    public double DistanceTo(ProbedSpectrum other) => Compare(other, [])[0].Distance;

    /// <summary>
    /// The distance in each band of frequencies between some edges, and the frequency at which ρ changes most there.
    /// </summary>
    public (double Distance, double Omega)[] Compare(ProbedSpectrum other, double[] edges)
    {
        Complex[] theirs = other.At(omega);
        double[] l1 = new double[edges.Length + 1];
        var worst = new (double Distance, double Omega)[l1.Length];
        for (int i = 0, band = 0; i < omega.Length; i++)
        {
            while (band < edges.Length && omega[i] > edges[band])
            {
                band++;
            }

            double change = Math.Abs(propagator[i].Imaginary - theirs[i].Imaginary);
            double span = omega[Math.Min(i + 1, omega.Length - 1)] - omega[Math.Max(i - 1, 0)];
            l1[band] += omega[i] * change / Math.PI * span;
            double relative = change / Math.Abs(propagator[i].Imaginary) / tailAllowance;
            if (!(relative < worst[band].Distance))
            {
                worst[band] = (double.IsFinite(relative) ? relative : double.MaxValue, omega[i]);
            }
        }

        double Larger(double tail, int band) => l1[band] > tail ? l1[band] : tail;
        return Arrays.Tabulate(l1.Length, band => (Larger(worst[band].Distance, band), worst[band].Omega));
    }

    /// <summary>
    /// G at increasing frequencies. Two models of one case share most of their probes, and those are looked up.
    /// </summary>
    private Complex[] At(double[] frequencies)
    {
        var values = new Complex[frequencies.Length];
        List<int> unknown = [];
        for (int i = 0, own = 0; i < frequencies.Length; i++)
        {
            while (own + 1 < omega.Length && omega[own] < frequencies[i])
            {
                own++;
            }

            values[i] = propagator[own];
            if (omega[own] != frequencies[i])
            {
                unknown.Add(i);
            }
        }

        Complex[] computed = Evaluate(Arrays.Tabulate(unknown.Count, k => frequencies[unknown[k]]));
        for (int k = 0; k < computed.Length; k++)
        {
            values[unknown[k]] = computed[k];
        }

        return values;
    }

    /// <summary>
    /// Halves each interval on which G is not nearly straight. Re G betrays a narrow line from afar, where Im G would
    /// not.
    /// </summary>
    private (double[] Omega, Complex[] Propagator) Bisect(double[] points)
    {
        Complex[] values = Evaluate(points);

        // The intervals that are still to be halved, by their lower ends.
        List<int> open = new(Arrays.Tabulate(points.Length - 1, i => i));
        for (int depth = 0; open.Count > 0 && depth < MaxDepth && points.Length < MaxProbes; depth++)
        {
            double[] middles = Arrays.Tabulate(open.Count, k => (points[open[k]] + points[open[k] + 1]) / 2);
            Complex[] computed = Evaluate(middles);
            List<int> halves = [];
            for (int k = 0; k < open.Count; k++)
            {
                Complex bend = computed[k] - (values[open[k]] + values[open[k] + 1]) / 2;
                double background = Slack(middles[k]) * Math.Abs(computed[k].Real);
                double allowed = LineBend * Math.Abs(computed[k].Imaginary) + background;
                if (Math.Abs(bend.Real) + Math.Abs(bend.Imaginary) > allowed)
                {
                    halves.Add(open[k] + k);
                    halves.Add(open[k] + k + 1);
                }
            }

            (points, values, open) = (Interleave(points, middles, open), Interleave(values, computed, open), halves);
        }

        return (points, values);
    }

    /// <summary>Puts each new value after the old one at its place. The places increase.</summary>
    private static T[] Interleave<T>(T[] old, T[] added, List<int> places)
    {
        var merged = new T[old.Length + added.Length];
        for (int i = 0, k = 0; i < old.Length; i++)
        {
            merged[i + k] = old[i];
            if (k < places.Count && places[k] == i)
            {
                merged[i + k + 1] = added[k++];
            }
        }

        return merged;
    }

    /// <summary>
    /// The bend of the smooth background that is let pass. It is more far above the peak, where lines have died out.
    /// </summary>
    private double Slack(double at) => BackgroundBend + Math.Pow(at * at / massSquared / SmoothFrom, 2);

    private Complex[] Evaluate(double[] frequencies)
    {
        budget.Spend(2.0 * frequencies.Length * model.Size * (model.Size + 20));
        return model.Propagator(frequencies);
    }
}
