using MathNet.Numerics.RootFinding;
using PluginSpectra.Harness.Jobs;
using PluginSpectra.Harness.Text;

namespace PluginSpectra.Harness.Scoring.Scans;

/// <summary>One setting on the way to the finest. Distances are in l1.</summary>
/// <param name="Value">Of the step or the size.</param>
/// <param name="Distance">From the finest setting.</param>
/// <param name="NoiseFloor">The distance that the noise of those two alone would give.</param>
/// <param name="Order">From this setting and the next two. Null where noise or rounding hides it.</param>
internal sealed record Refinement(double Value, double Distance, double NoiseFloor, double? Order)
{
    public bool IsWithinNoise => Distance <= Estimate.Significance * NoiseFloor;
}

/// <summary>How a spectrum settles as a step shrinks or a size grows. The coarsest setting comes first.</summary>
internal sealed record Convergence(Scan Slice, double Finest, Refinement[] Refinements)
{
    /// <summary>A round figure above what double precision leaves of a distance.</summary>
    private const double Roundoff = 1e-12;

    // Round limits. Nothing converges as a power this small, or this large.
    private const double LeastOrder = 0.05;
    private const double MostOrder = 100;

    private static readonly string[] Steps = ["step", "timestep", "dt", "dx", "h", "spacing", "tolerance", "tol"];

    private static readonly string[] Sizes =
    [
        "states", "levels", "poles", "depth", "band", "polynomials", "orders", "cutoff", "size", "basis", "points",
        "steps", "samples", "trajectories",
    ];

    public string Option => Slice.Options[0];

    public double[] Orders => [.. Refinements.Select(refinement => refinement.Order).OfType<double>()];

    /// <summary>Null unless the option is a step or a size, with spectra at three values or more.</summary>
    public static Convergence? Of(Scan slice, CaseResults results)
    {
        ScanPoint[] points = Array.FindAll(
            slice.Points, point => point.Values[0] > 0 && results.Spectrum(point.Method) is not null);
        if (points.Length < Scan.FewestValues || FinestLast(slice.Options[0], points, results) is not { } path)
        {
            return null;
        }

        double? Step(int i) => Distance(path[i], path[i + 1], results) is var distance
            && distance > Math.Max(Roundoff, Estimate.Significance * NoiseFloor(path[i], path[i + 1], results))
            ? distance
            : null;

        Refinement Refine(ScanPoint point, int i) => new(
            point.Values[0],
            Distance(point, path[^1], results),
            NoiseFloor(point, path[^1], results),
            i + 2 < path.Length && Step(i) / Step(i + 1) is { } ratio ? Order(path[i..(i + 3)], ratio) : null);

        Refinement[] refinements = [.. path[..^1].Select(Refine)];
        return Array.TrueForAll(refinements, refinement => double.IsFinite(refinement.Distance))
            ? new(slice, path[^1].Values[0], refinements)
            : null;
    }

    // The option's name tells which end is the finest, or else distances that shrink all the way towards one end.
    private static ScanPoint[]? FinestLast(string option, ScanPoint[] rising, CaseResults results)
    {
        if (results.Study.Methods[rising[0].Method].BelongsToRegulator(option))
        {
            return null;
        }

        ScanPoint[] falling = [.. Enumerable.Reverse(rising)];
        string[] words = Names.Normalize(option).Split('-');
        if (words.Intersect(Steps).Any())
        {
            return falling;
        }

        return words.Intersect(Sizes).Any() ? rising : Array.Find([falling, rising], path => Settles(path, results));
    }

    private static bool Settles(ScanPoint[] path, CaseResults results)
    {
        double? Ratio(int i) => Distance(path[i], path[i + 1], results) / Distance(path[i + 1], path[i + 2], results);
        return path.Length > Scan.FewestValues
            && Enumerable.Range(0, path.Length - 2).All(i => Order(path[i..(i + 3)], Ratio(i)!.Value) is not null);
    }

    // An error C hᵖ gives successive distances the ratio (h₀ᵖ − h₁ᵖ)/(h₁ᵖ − h₂ᵖ), where h is the step or 1/size.
    // A slope of the distance from the finest setting would overstate p, since that setting has an error too.
    private static double? Order(ScanPoint[] three, double ratio)
    {
        double coarse = Math.Abs(Math.Log(three[0].Values[0] / three[1].Values[0]));
        double fine = Math.Abs(Math.Log(three[1].Values[0] / three[2].Values[0]));
        double Mismatch(double p) =>
            p * coarse + Math.Log((1 - Math.Exp(-p * coarse)) / (1 - Math.Exp(-p * fine)) / ratio);

        bool bracketed = Mismatch(LeastOrder) < 0 && Mismatch(MostOrder) > 0;
        return bracketed ? Brent.FindRoot(Mismatch, LeastOrder, MostOrder) : null;
    }

    private static double Distance(ScanPoint one, ScanPoint other, CaseResults results) =>
        results.Compare(one.Method, other.Method)!.L1() ?? double.NaN;

    // The mean of |x| is √(2/π) σ for a normal x.
    private static double NoiseFloor(ScanPoint one, ScanPoint other, CaseResults results)
    {
        SpectrumData first = results.Spectrum(one.Method)!, second = results.Spectrum(other.Method)!;
        double[] error = [.. first.Rho.Select((_, i) => double.Hypot(first.Error?[i] ?? 0, second.Error?[i] ?? 0))];
        double weight = Density.Of(results.Omega, second.Rho, first.Rho).Weight;
        return Math.Sqrt(2 / Math.PI) * Density.Of(results.Omega, error, first.Rho).Weight / weight;
    }
}
