using System.Numerics;
using System.Runtime.CompilerServices;

namespace PluginSpectra.Contracts.RegulatorConditions;

/// <summary>G = −1/D with D(ω) = ω² + iγω − ω₀² + R_k(ω), where ω₀² and γ do not flow.</summary>
internal sealed class RegulatedFreePropagator(IRegulatorFunction regulator, double gamma, double omega0Squared)
{
    // Round choices for the scan in k, in units of the scale: its ends, its density, and where its bisection stops.
    private const double FirstK = 1e-3, LastK = 1e4, ScalesPerDecade = 12;
    private const double KAccuracy = 1e-5, SmallestK = 1e-9;

    // Round choices for the frequencies: their reach below and above the scales, and their density. The upper reach
    // is raised by the same factor, up to its limit, until D ≈ ω².
    private const double ReachBelow = 1e-5, ReachAbove = 1e3, MostReach = 1e15, FrequenciesPerDecade = 30;

    // Round limits: an interval is halved while D turns by more than this tangent on it, about half a radian.
    private const double LargestTurn = 0.55;
    private const int MostHalvings = 60, MostIntervals = 200_000;

    private readonly RegulatorSampling sampling = new(regulator);

    /// <summary>The frequency on which the free propagator varies.</summary>
    public double Scale { get; } = Math.Sqrt(Math.Abs(omega0Squared)) + gamma;

    /// <summary>The causality scan ends here.</summary>
    public double HighestScale => LastK * Scale;

    public Complex Free(Complex omega) => omega * omega + Complex.ImaginaryOne * gamma * omega - omega0Squared;

    /// <summary>
    /// The lowest k at which G is acausal, or null if there is none up to <see cref="HighestScale"/>.
    /// </summary>
    public double? AcausalFrom(CancellationToken cancellation = default)
    {
        if (!IsCausal(0))
        {
            return 0;
        }

        double first = FirstK * Scale, range = HighestScale / first, causal = 0;
        int steps = (int)Math.Ceiling(ScalesPerDecade * Math.Log10(range));
        for (int i = 0; i <= steps; i++)
        {
            cancellation.ThrowIfCancellationRequested();
            double k = first * Math.Pow(range, (double)i / steps);
            if (!IsCausal(k))
            {
                return Bisect(causal, k);
            }

            causal = k;
        }

        return null;
    }

    /// <summary>Whether G has no pole in the upper half-plane, and R does not outgrow ω².</summary>
    public bool IsCausal(double k)
    {
        double lowest = ReachBelow * Math.Min(Scale, k > 0 ? k : Scale), logStep = Math.Log(10) / FrequenciesPerDecade;
        for (double reach = ReachAbove; reach <= MostReach; reach *= ReachAbove)
        {
            ReadOnlySpan<double> omega = sampling.Ladder(lowest, reach * (Scale + k), logStep);
            Span<Complex> d = Inverse(k, omega);
            if (d[^1].Real > Math.Abs(d[^1].Imaginary))
            {
                return UpperPoles(k, omega, d) == 0;
            }
        }

        return false;
    }

    private double Bisect(double causal, double acausal)
    {
        while (acausal - causal > KAccuracy * acausal && acausal > SmallestK * Scale)
        {
            double middle = (causal + acausal) / 2;
            (causal, acausal) = IsCausal(middle) ? (middle, acausal) : (causal, middle);
        }

        return acausal;
    }

    /// <summary>
    /// The argument principle. D(−ω) = D(ω)*, and the arc at infinity turns ω² by 2π,
    /// so D has 1 + φ/π zeros above the real axis, where φ is its turn from ω = 0 to ∞.
    /// </summary>
    private int UpperPoles(double k, ReadOnlySpan<double> omega, ReadOnlySpan<Complex> d)
    {
        int wraps = 0, halfTurns = (int)Math.Round((d[^1].Phase - d[0].Phase) / Math.PI);
        List<Arc> unresolved = [];
        for (int n = 1; n < omega.Length; n++)
        {
            if (!StaysAboveTheAxis(d[n - 1], d[n]))
            {
                wraps += WrapsIfResolved(new(omega[n - 1], omega[n], d[n - 1], d[n]), unresolved);
            }
        }

        for (int pass = 0; pass < MostHalvings && unresolved.Count is > 0 and < MostIntervals; pass++)
        {
            double[] middles = new double[unresolved.Count];
            for (int i = 0; i < middles.Length; i++)
            {
                middles[i] = (unresolved[i].Low + unresolved[i].High) / 2;
            }

            Span<Complex> between = Inverse(k, middles);
            List<Arc> halves = [];
            for (int i = 0; i < middles.Length; i++)
            {
                wraps += WrapsIfResolved(unresolved[i] with { High = middles[i], AtHigh = between[i] }, halves);
                wraps += WrapsIfResolved(unresolved[i] with { Low = middles[i], AtLow = between[i] }, halves);
            }

            unresolved = halves;
        }

        foreach (Arc interval in unresolved)
        {
            wraps += interval.Wraps;
        }

        return 1 + 2 * wraps + halfTurns;
    }

    // The usual interval: resolved, and with no crossing of the real axis.
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static bool StaysAboveTheAxis(Complex low, Complex high) =>
        !double.IsNegative(low.Imaginary) && !double.IsNegative(high.Imaginary) && IsSmall(Turn(low, high));

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static bool IsSmall(Complex turn) => Math.Abs(turn.Imaginary) <= LargestTurn * turn.Real;

    // Its phase is the angle by which D turns.
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static Complex Turn(Complex low, Complex high) => high * Complex.Conjugate(low);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static int WrapsIfResolved(Arc interval, List<Arc> unresolved)
    {
        if (IsSmall(Turn(interval.AtLow, interval.AtHigh)))
        {
            return interval.Wraps;
        }

        unresolved.Add(interval);
        return 0;
    }

    // In units of (scale + k)², so that products cannot overflow. A regulator need not be defined at k = 0.
    private Span<Complex> Inverse(double k, ReadOnlySpan<double> omega)
    {
        Span<Complex> d = k == 0 ? new Complex[omega.Length] : sampling.Sample(k, omega);
        double unit = 1 / ((Scale + k) * (Scale + k));
        for (int n = 0; n < omega.Length; n++)
        {
            double re = omega[n] * omega[n] - omega0Squared + d[n].Real, im = gamma * omega[n] + d[n].Imaginary;
            d[n] = new Complex(unit * re, unit * im);
        }

        return d;
    }

    private readonly record struct Arc(double Low, double High, Complex AtLow, Complex AtHigh)
    {
        /// <summary>+1 if D crosses the negative real axis anticlockwise, and −1 if clockwise.</summary>
        public int Wraps => (double.IsNegative(AtLow.Imaginary), double.IsNegative(AtHigh.Imaginary)) switch
        {
            (false, true) when Turn(AtLow, AtHigh).Imaginary > 0 => 1,
            (true, false) when Turn(AtLow, AtHigh).Imaginary < 0 => -1,
            _ => 0,
        };
    }
}
