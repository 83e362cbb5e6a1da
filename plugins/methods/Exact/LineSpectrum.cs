using PluginSpectra.Contracts;
using PluginSpectra.Toolkit.Matrices;

namespace PluginSpectra.Methods.Exact;

/// <summary>The thermal transitions of the closed oscillator in one basis.</summary>
internal sealed class LineSpectrum
{
    /// <summary>The relative error of ρ at any one frequency may be this many times the l1 error.</summary>
    private const double TailAllowance = 100;

    // Round margins: the share of the tolerance for the lines left out, and a frequency's rounding over an energy's.
    private const double OmittedShare = 1e-3, RoundingMargin = 8;

    private readonly double gamma;
    private readonly double rounding;

    public LineSpectrum(Oscillator oscillator, int size, double tolerance, CancellationToken cancellation)
    {
        var states = new Eigenstates(new Well(oscillator), size, cancellation);
        (gamma, rounding) = (oscillator.Gamma, RoundingMargin * states.Rounding);
        (Size, GroundEnergy) = (size, states.Energy(0));
        double[] population = states.Populations(oscillator.Temperature);
        double negligible = OmittedShare * tolerance / size;

        // Two faint lines in a row end a level, since one of each pair is faint in a double well. Four faint levels end
        // the list.
        for (int n = 0, faintLevels = 0; n < size && population[n] > 0 && faintLevels < 4; n++)
        {
            cancellation.ThrowIfCancellationRequested();
            int before = Lines.Count;
            for (int m = n + 1, faintLines = 0; m < size && faintLines < 2; m += 2)
            {
                // A doublet split by less than rounding is degenerate, and has no line.
                double gap = states.Energy(m) - states.Energy(n), frequency = gap > rounding ? gap : 0;
                double x = states.Position(n, m), temperature = oscillator.Temperature;
                double imbalance = population[n] * (temperature == 0 ? 1 : OneMinusExp(frequency / temperature));
                var line = new Line(n, m, frequency, 2 * imbalance * frequency * x * x);
                faintLines = Math.Max(line.Weight, Prominence(line, line.Weight)) < negligible ? faintLines + 1 : 0;
                if (faintLines == 0)
                {
                    Lines.Add(line);
                }
            }

            faintLevels = Lines.Count == before ? faintLevels + 1 : 0;
            states.Forget(n);
        }
    }

    public int Size { get; }

    public double GroundEnergy { get; }

    /// <summary>By N, and then by M.</summary>
    public List<Line> Lines { get; } = [];

    /// <summary>The l1 error from the rounding of the frequencies, which no basis mends.</summary>
    public double RoundingError => ShiftError(rounding) + 1e-15 * Size;

    /// <summary>The frequency that halves the sum rule.</summary>
    public double MainFrequency
    {
        get
        {
            double below = 0, half = Lines.Sum(line => line.Weight) / 2;
            return Lines.OrderBy(line => line.Frequency).First(line => (below += line.Weight) >= half).Frequency;
        }
    }

    /// <summary>Whether the <see cref="MainFrequency"/> is below this one, which needs no sorting.</summary>
    public bool LiesBelow(double frequency)
    {
        double excess = 0;
        foreach (Line line in Lines)
        {
            excess += line.Frequency < frequency ? line.Weight : -line.Weight;
        }

        return excess >= 0;
    }

    /// <summary>
    /// A bound on the l1 distance to another basis, line by line, raised where a faint line in the tail has not
    /// settled.
    /// </summary>
    public double DistanceTo(LineSpectrum other)
    {
        double l1 = 0, tail = 0, total = 0;
        int next = 0;
        foreach (Line line in Lines)
        {
            for (; next < other.Lines.Count && other.Lines[next].Order < line.Order; next++)
            {
                l1 += other.Lines[next].Weight;
            }

            double change = line.Weight;
            if (next < other.Lines.Count && other.Lines[next].Order == line.Order)
            {
                Line partner = other.Lines[next++];
                double shift = Math.Max(Math.Abs(line.Frequency - partner.Frequency) - rounding - other.rounding, 0);
                change = Math.Abs(line.Weight - partner.Weight) + line.Weight * ShiftError(shift);
            }

            // The weight of a narrow doublet inherits the rounding of its frequency.
            change = Math.Max(change - 4 * line.Weight * (rounding + other.rounding) / line.Frequency, 0);
            l1 += change;
            total += line.Weight;
            tail = Math.Max(tail, Prominence(line, change));
        }

        for (; next < other.Lines.Count; next++)
        {
            l1 += other.Lines[next].Weight;
        }

        return Math.Max(l1 + Math.Abs(1 - total), tail);
    }

    /// <summary>1 − e^(−x), without cancellation.</summary>
    private static double OneMinusExp(double x) => x < 1 ? 2 * Math.Exp(-x / 2) * Math.Sinh(x / 2) : 1 - Math.Exp(-x);

    /// <summary>The l1 distance between two lines of unit weight.</summary>
    private double ShiftError(double shift) => Math.Min(2, 4 * shift / (Math.PI * gamma));

    /// <summary>
    /// A change of weight against the line and the wing of the main peak under it.
    /// That wing is as high as a line of weight γ²/ω² above the peak, and γ²ω² below it.
    /// </summary>
    private double Prominence(Line line, double change)
    {
        double squared = line.Frequency * line.Frequency + 1e-6;
        return change / (line.Weight + gamma * gamma / (squared + 1 / squared)) / TailAllowance;
    }
}
