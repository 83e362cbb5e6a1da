using PluginSpectra.Harness.Text;

namespace PluginSpectra.Harness.Correlators;

/// <summary>A correlator at times from 0 on, after the checks that need no physics.</summary>
internal sealed record TimeSeries(CorrelatorKind Kind, double[] Times, double[] Values, double[]? Errors)
{
    /// <summary>As many as one polynomial of <see cref="Interpolation"/> takes.</summary>
    private const int FewestTimes = 8;

    /// <summary>A round share of a step. A loop that adds up steps from −t misses 0 by less.</summary>
    private const double Rounding = 1e-6;

    /// <summary>None, or at least two.</summary>
    public double[][] Batches { get; private init; } = [];

    /// <summary>The multiple of this series that the negative times hold, or null where they hold none.</summary>
    public double? Mirrored { get; private init; }

    public bool IsOdd => Kind == CorrelatorKind.Commutator;

    /// <exception cref="InputException">It is no series.</exception>
    public static TimeSeries From(Correlator correlator)
    {
        RequireWellFormed(correlator);
        double[] times = [.. correlator.Times];
        int nearest = Enumerable.Range(0, times.Length).MinBy(i => Math.Abs(times[i]));
        if (Math.Abs(times[nearest]) < Rounding * Math.Abs(times[nearest] - times[nearest == 0 ? 1 : nearest - 1]))
        {
            times[nearest] = 0;
        }

        TimeSeries later = Side(correlator, times, 1), earlier = Side(correlator, times, -1);
        if (later.Times.Length >= FewestTimes)
        {
            return later with { Mirrored = later.ShareIn(earlier) };
        }

        return earlier.Times.Length >= FewestTimes ? earlier : throw TooShort();
    }

    private static InputException TooShort() =>
        new($"a correlator needs values at {FewestTimes} times or more, on one side of t = 0.");

    // C(−t) = ∓C(t) brings the negative side over.
    private static TimeSeries Side(Correlator correlator, double[] times, int side)
    {
        var all = Enumerable.Range(0, times.Length);
        int[] kept = [.. (side > 0 ? all : all.Reverse()).Where(i => side * times[i] >= 0)];
        double[] Pick(IReadOnlyList<double> values, int sign) => Array.ConvertAll(kept, i => sign * values[i]);

        int parity = correlator.Kind == CorrelatorKind.Commutator ? side : 1;
        double[][] batches = correlator.Batches.Count > 1 ? [.. correlator.Batches.Select(b => Pick(b, parity))] : [];
        double[]? errors = correlator.Errors is { } given ? Pick(given, 1) : null;
        errors = batches.Length > 0 ? Scatter.Errors(batches) : errors;
        return new(correlator.Kind, Pick(times, side), Pick(correlator.Values, parity), errors) { Batches = batches };
    }

    private static void RequireWellFormed(Correlator correlator)
    {
        IReadOnlyList<double> times = correlator.Times;
        void Require(IReadOnlyList<double> values, string noun)
        {
            if (values.Count != times.Count)
            {
                string count = Numbers.Count(values.Count, noun);
                throw new InputException($"the correlator has {count} for {Numbers.Count(times.Count, "time")}.");
            }

            foreach (int i in Enumerable.Range(0, times.Count).Where(i => !double.IsFinite(values[i])))
            {
                throw new InputException($"the correlator's {noun} number {i + 1} is {values[i]}, and not finite.");
            }
        }

        Require(times, "time");
        Require(correlator.Values, "value");
        Require(correlator.Errors ?? times, "error");
        correlator.Batches.ToList().ForEach(batch => Require(batch, "batch value"));
        if (times.Count < FewestTimes)
        {
            throw TooShort();
        }

        if (correlator.Errors?.Any(error => error < 0) == true)
        {
            throw new InputException("the correlator has a negative standard error.");
        }

        foreach (var (last, time) in times.Zip(times.Skip(1)).Where(pair => pair.Second <= pair.First))
        {
            throw new InputException($"the correlator's times must increase, but {time} follows {last}.");
        }
    }

    // By least squares. A retarded function is zero before t = 0, and says nothing there.
    private double? ShareIn(TimeSeries other)
    {
        double overlap = 0, norm = 0;
        foreach (var (time, value) in other.Times.Zip(other.Values).Where(p => p.First > 0 && p.First <= Times[^1]))
        {
            double own = Interpolation.At(Times, Values, time);
            (overlap, norm) = (overlap + own * value, norm + own * own);
        }

        return overlap != 0 && norm > 0 ? overlap / norm : null;
    }
}
