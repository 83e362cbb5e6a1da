using System.Numerics;

namespace PluginSpectra.Harness.Regulators;

/// <summary>Follows the zeros of D(ω) along k. A regulator can add infinitely many, so those far below the real axis are left out.</summary>
internal sealed class PoleTracker(IAnalyticRegulatorFunction regulator, RegulatedPropagator propagator)
{
    private const int Iterations = 60;
    private const double Coincident = 1e-6;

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
                        where miss < 0.15 * (propagator.Scale + k)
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

            var born = poles.OrderByDescending(pole => pole.Real).Select(pole => new List<(double K, Complex Omega)> { (k, pole) }).ToList();
            tracks.AddRange(born);
            open = [.. continued, .. born];
        }

        return [.. tracks.Select(track => new PoleTrack([.. track.Select(point => point.K)], [.. track.Select(point => point.Omega.Real)], [.. track.Select(point => point.Omega.Imaginary)]))];
    }

    private static Complex Extrapolate(List<(double K, Complex Omega)> track, double k) =>
        track is [.., var before, var last] ? last.Omega + (last.Omega - before.Omega) * ((k - last.K) / (last.K - before.K)) : track[^1].Omega;

    private List<Complex> Poles(double k, Complex[] expected)
    {
        double size = propagator.Scale + k;
        double[] radii = [0.3 * k, 0.9 * k, 1.5 * k, 0.1 * propagator.Scale, propagator.Scale, size];
        var seeds = from radius in radii
                    where radius > 0
                    from eighth in Enumerable.Range(-2, 5)
                    select Complex.FromPolarCoordinates(radius, eighth * Math.PI / 4);
        List<Complex> poles = [];
        foreach (Complex seed in expected.Concat(seeds))
        {
            if (Root(k, seed) is { } root && root.Imaginary > -1.25 * size)
            {
                // Poles pair up as ω and −ω*.
                var right = new Complex(Math.Abs(root.Real) < Coincident * size ? 0 : Math.Abs(root.Real), root.Imaginary);
                if (!poles.Exists(known => Complex.Abs(known - right) < Coincident * size))
                {
                    poles.AddRange(right.Real == 0 ? [right] : [right, -Complex.Conjugate(right)]);
                }
            }
        }

        return poles;
    }

    // The zero of the Möbius function through the last three points. Unlike Newton's step, it finds a zero that hugs a pole of R.
    private Complex? Root(double k, Complex seed)
    {
        double spread = 1e-2 * (Complex.Abs(seed) + 1e-6 * propagator.Scale);
        Complex a = seed + spread, b = seed + new Complex(0, spread), c = seed - spread / 2;
        Complex fa = D(k, a), fb = D(k, b), fc = D(k, c);
        for (int i = 0; i < Iterations && Complex.IsFinite(fc); i++)
        {
            Complex step = fc == 0 ? 0 : (c - a) * (c - b) * fc * (fa - fb) / ((c - a) * (fb - fc) * fa - (c - b) * (fa - fc) * fb);
            if (!Complex.IsFinite(step) || Complex.Abs(c + step) > 1e3 * (propagator.Scale + k))
            {
                return null;
            }

            (a, fa, b, fb, c) = (b, fb, c, fc, c + step);
            fc = D(k, c);
            if (Complex.Abs(step) <= 1e-11 * (Complex.Abs(c) + 1e-3 * propagator.Scale))
            {
                return Complex.Abs(fc) < 1e-5 * Math.Pow(propagator.Scale + k, 2) ? c : null;
            }
        }

        return null;
    }

    private Complex D(double k, Complex omega) => propagator.Free(omega) + (k == 0 ? 0 : regulator.ValueAt(k, omega));
}
