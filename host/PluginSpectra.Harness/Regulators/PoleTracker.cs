using System.Numerics;
using PluginSpectra.Contracts.RegulatorConditions;

namespace PluginSpectra.Harness.Regulators;

/// <summary>
/// Follows the zeros of D(ω) along k. A regulator can add infinitely many, so those far below the real axis are left
/// out.
/// </summary>
internal sealed class PoleTracker(IAnalyticRegulatorFunction regulator, RegulatedFreePropagator propagator)
{
    // Empirical, in units of scale + k: how far a pole may lie from where its track leads, and how far below the axis.
    private const double LargestMiss = 0.15, Deepest = 1.25;

    // Round margins in the same units: two roots that are one, a search that has run away, and a D that is zero.
    private const double Coincident = 1e-6, RunAway = 1e3, Residual = 1e-5;

    // Round limits on a search: its iterations, and its first and last relative steps, each with a floor at ω = 0.
    private const int Iterations = 60;
    private const double FirstStep = 1e-2, FirstFloor = 1e-6, LastStep = 1e-11, LastFloor = 1e-3;

    /// <summary>The scales run from high to low, where a regulator's own poles are easiest to pick up.</summary>
    public IReadOnlyList<PoleTrack> Follow(IEnumerable<double> scales)
    {
        List<List<(double K, Complex Omega)>> tracks = [], open = [];
        foreach (double k in scales)
        {
            Complex[] expected = [.. open.Select(track => Extrapolate(track, k))];
            List<Complex> poles = Poles(k, expected);
            var pairs = from i in Enumerable.Range(0, open.Count)
                        from pole in poles
                        let miss = Complex.Abs(pole - expected[i])
                        where miss < LargestMiss * (propagator.Scale + k)
                        orderby miss
                        select (Track: open[i], Pole: pole);
            List<List<(double K, Complex Omega)>> continued = [];
            foreach (var (track, pole) in pairs.ToList())
            {
                if (!continued.Contains(track) && poles.Remove(pole))
                {
                    track.Add((k, pole));
                    continued.Add(track);
                }
            }

            var born = poles.OrderByDescending(pole => pole.Real)
                .Select(pole => new List<(double K, Complex Omega)> { (k, pole) })
                .ToList();
            tracks.AddRange(born);
            open = [.. continued, .. born];
        }

        return tracks.ConvertAll(ToColumns);
    }

    private static PoleTrack ToColumns(List<(double K, Complex Omega)> track) => new(
        [.. track.Select(point => point.K)],
        [.. track.Select(point => point.Omega.Real)],
        [.. track.Select(point => point.Omega.Imaginary)]);

    private static Complex Extrapolate(List<(double K, Complex Omega)> track, double k)
    {
        if (track is not [.., var before, var last])
        {
            return track[^1].Omega;
        }

        return last.Omega + (last.Omega - before.Omega) * ((k - last.K) / (last.K - before.K));
    }

    private List<Complex> Poles(double k, Complex[] expected)
    {
        double size = propagator.Scale + k;

        // Searches start on half circles at round multiples of both scales.
        double[] radii = [0.3 * k, 0.9 * k, 1.5 * k, 0.1 * propagator.Scale, propagator.Scale, size];
        var seeds = from radius in radii
                    where radius > 0
                    from eighth in Enumerable.Range(-2, 5)
                    select Complex.FromPolarCoordinates(radius, eighth * Math.PI / 4);
        List<Complex> poles = [];
        foreach (Complex seed in expected.Concat(seeds))
        {
            if (Root(k, seed) is { } root && root.Imaginary > -Deepest * size)
            {
                // Poles pair up as ω and −ω*.
                double frequency = Math.Abs(root.Real);
                var right = new Complex(frequency < Coincident * size ? 0 : frequency, root.Imaginary);
                if (!poles.Exists(known => Complex.Abs(known - right) < Coincident * size))
                {
                    poles.AddRange(right.Real == 0 ? [right] : [right, -Complex.Conjugate(right)]);
                }
            }
        }

        return poles;
    }

    // The zero of the Möbius function through the last three points. Unlike Newton's step, it finds a zero that hugs a
    // pole of R.
    private Complex? Root(double k, Complex seed)
    {
        double spread = FirstStep * (Complex.Abs(seed) + FirstFloor * propagator.Scale);
        Complex a = seed + spread, b = seed + new Complex(0, spread), c = seed - spread / 2;
        Complex fa = D(k, a), fb = D(k, b), fc = D(k, c);
        for (int i = 0; i < Iterations && Complex.IsFinite(fc); i++)
        {
            Complex numerator = (c - a) * (c - b) * fc * (fa - fb);
            Complex denominator = (c - a) * (fb - fc) * fa - (c - b) * (fa - fc) * fb;
            Complex step = fc == 0 ? 0 : numerator / denominator;
            if (!Complex.IsFinite(step) || Complex.Abs(c + step) > RunAway * (propagator.Scale + k))
            {
                return null;
            }

            (a, fa, b, fb, c) = (b, fb, c, fc, c + step);
            fc = D(k, c);
            if (Complex.Abs(step) <= LastStep * (Complex.Abs(c) + LastFloor * propagator.Scale))
            {
                return Complex.Abs(fc) < Residual * Math.Pow(propagator.Scale + k, 2) ? c : null;
            }
        }

        return null;
    }

    private Complex D(double k, Complex omega) => propagator.Free(omega) + (k == 0 ? 0 : regulator.ValueAt(k, omega));
}
