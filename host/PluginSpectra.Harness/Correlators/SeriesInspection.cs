using PluginSpectra.Harness.Model;
using PluginSpectra.Harness.Text;

namespace PluginSpectra.Harness.Correlators;

/// <summary>Refuses a series that cannot be the correlator that it is said to be, and says what limits one.</summary>
internal sealed class SeriesInspection
{
    // A warning is stored as text, and these openings tell its kind.
    public const string NotDecayed = "Its series has not decayed";
    public const string TooCoarse = "Its series is sampled too coarsely";

    /// <summary>A round share of the peak. A cut there leaves ripples of about 0.01 in l1.</summary>
    private const double Decayed = 1e-3;

    // Round numbers: the errors within which one value is noise, and within which the RMS of many is.
    private const double SignificantAlone = 4, SignificantTogether = 2;

    // Round shares: the least and the most of the series that is its end.
    private const double ShortestEnd = 0.02, LongestEnd = 0.25;

    // Round numbers: the phase within which a time is as good as 0, and the steps that may be absent before the first.
    private const double SmallPhase = 0.2;
    private const double MostAbsentSteps = 2.01;

    // Round shares: of the peak that tells a start at 0 from one at the top, and of a mismatch between ±t.
    private const double Half = 0.5;
    private const double Mismatch = 0.1;

    /// <summary>A round share of the stated errors. Independent ones make the values scatter by all of them.</summary>
    private const double LeastScatter = 0.3;

    private readonly TimeSeries series;
    private readonly Oscillator oscillator;
    private readonly double[] times, values;
    private readonly double peak, main;
    private readonly (double From, double Length) step;

    public SeriesInspection(TimeSeries series, Oscillator oscillator)
    {
        (this.series, this.oscillator, times, values) = (series, oscillator, series.Times, series.Values);
        (peak, main) = (values.Max(Math.Abs), TypicalScales.MainFrequency(oscillator));
        step = LongestStep();
    }

    /// <summary>Nyquist's π/Δt, for the longest step before the series has decayed.</summary>
    public double HighestFrequency => Math.PI / step.Length;

    public string Sampling =>
        $"a step of {Numbers.Brief(step.Length)}" + (step.From > times[0] ? $" at t = {Numbers.Brief(step.From)}" : "")
        + $" says nothing above π/Δt = {Numbers.Brief(HighestFrequency)}";

    /// <exception cref="InputException">It starts late, or has another symmetry or sign.</exception>
    public void RequireItsKind()
    {
        bool startsAtZero = times[0] * Math.Max(main, oscillator.Gamma) <= SmallPhase;
        if (!startsAtZero && times[0] > MostAbsentSteps * (times[1] - times[0]))
        {
            throw new InputException(
                $"the series starts at t = {Numbers.Brief(times[0])}, and the transform needs it from t = 0. "
                + "Add the early times, or count the time from the correlator's origin.");
        }

        if (peak == 0)
        {
            throw new InputException("the correlator is zero at all times.");
        }

        bool startsHigh = Math.Abs(values[0]) > Half * peak;
        if ((startsAtZero && startsHigh == series.IsOdd) || series.Mirrored < -Half)
        {
            throw new InputException(series.IsOdd
                ? "a commutator is odd in t and starts at 0, and this series does not. "
                    + "If it is even, it is the statistical or the kubo correlator."
                : "a statistical or kubo correlator is even in t and largest at 0, and this series is not. "
                    + "If it is odd, it is the commutator.");
        }

        // A sample after half a period may rightly have either sign.
        int rise = Array.FindIndex(values, value => Math.Abs(value) > Half * peak);
        if (values[rise] < 0 && times[rise] * main < Math.PI / 2)
        {
            string rule = series.IsOdd ? "i⟨[x(t), x]⟩ starts as +t" : "the correlator is positive at t = 0";
            throw new InputException(
                $"{rule}, but this series starts below zero. Change its sign, for a file with --scale -1.");
        }
    }

    public IEnumerable<string> Warnings(double highestAsked)
    {
        if (Remainder() is > Decayed and var remainder)
        {
            yield return $"{NotDecayed}: at its end, t = {Numbers.Brief(times[^1])}, it still has "
                + $"{Numbers.Brief(100 * remainder, 2)}% of its peak. No window is applied, so ρ has ripples. "
                + "Follow it for longer.";
        }

        double reach = TypicalScales.NeededMax(oscillator);
        if (HighestFrequency < Math.Max(reach, highestAsked))
        {
            string need = HighestFrequency < reach
                ? $"The spectrum reaches to about {Numbers.Brief(reach, 2)}, and what lies above is aliased."
                : $"The grid reaches to {Numbers.Brief(highestAsked)}.";
            yield return $"{TooCoarse}: {Sampling}, so ρ is missing there. {need}";
        }

        if (series.Mirrored is { } share && Math.Abs(share - 1) > Mismatch)
        {
            yield return $"Its negative times do not mirror the positive ones: they hold {Numbers.Brief(share, 2)} "
                + "times what symmetry asks for. Only t ≥ 0 is transformed.";
        }

        if (series is { Errors: { } errors, Batches: [] } && IsSmootherThan(errors))
        {
            yield return "Its series is much smoother than its errors, which are therefore correlated in time. "
                + "They count as independent, so the uncertainties may be far too small.";
        }
    }

    private double Error(int i) => series.Errors?[i] ?? 0;

    private (double From, double Length) LongestStep()
    {
        bool IsAlive(int i) => Math.Abs(values[i]) > Math.Max(Decayed * peak, SignificantAlone * Error(i));
        int steps = Math.Min(Enumerable.Range(0, times.Length).LastOrDefault(IsAlive) + 1, times.Length - 1);

        // Times that are rounded in print make even steps differ, so the first of the longest stands for all.
        double Length(int i) => times[i + 1] - times[i];
        double longest = Enumerable.Range(0, steps).Max(Length);
        return (times[Enumerable.Range(0, steps).First(i => Length(i) > (1 - Mismatch) * longest)], longest);
    }

    // The amplitude over the last period, as a share of the peak. Zero where noise could explain it.
    private double Remainder()
    {
        double length = Math.Clamp(Math.Tau / main, ShortestEnd * times[^1], LongestEnd * times[^1]);
        int[] end = [.. Enumerable.Range(0, times.Length).Where(i => times[i] >= times[^1] - length)];
        double Rms(Func<int, double> value) => Math.Sqrt(end.Average(i => Math.Pow(value(i) / peak, 2)));
        bool isSignal = Rms(i => values[i]) > SignificantTogether * Rms(Error);
        return isSignal ? end.Max(i => Math.Abs(values[i])) / peak : 0;
    }

    // Independent errors σ give second differences of √6 σ, of which half pass 0.67 of that.
    private bool IsSmootherThan(double[] errors)
    {
        double Jitter(int i) => Math.Abs(values[i - 1] - 2 * values[i] + values[i + 1]) / Math.Sqrt(6);
        int inner = values.Length - 2;
        return 2 * Enumerable.Range(1, inner).Count(i => Jitter(i) < LeastScatter * errors[i]) > inner;
    }
}
