using System.Collections;
using static System.FormattableString;

namespace PluginSpectra.Contracts;

/// <summary>One or more positive, finite, strictly increasing frequencies. They need not be evenly spaced.</summary>
public sealed class FrequencyGrid : IReadOnlyList<double>
{
    private readonly double[] frequencies;

    /// <exception cref="ArgumentException">There are none, or they are not positive, finite and increasing.</exception>
    public FrequencyGrid(IEnumerable<double> frequencies)
    {
        this.frequencies = [.. frequencies];
        if (this.frequencies.Length == 0)
        {
            throw new ArgumentException("a frequency grid needs at least one frequency.");
        }

        double previous = 0;
        foreach (double omega in this.frequencies)
        {
            if (!double.IsFinite(omega) || omega <= previous)
            {
                throw new ArgumentException(
                    Invariant($"frequencies must be positive, finite and increasing, but {omega} follows {previous}."));
            }

            previous = omega;
        }
    }

    public int Count => frequencies.Length;

    /// <summary>The highest frequency.</summary>
    public double Max => frequencies[^1];

    /// <summary>The spacing of a grid made by <see cref="Uniform"/>, and null for any other.</summary>
    public double? Step { get; private init; }

    public double this[int index] => frequencies[index];

    /// <summary>The grid step, 2·step, … count·step.</summary>
    public static FrequencyGrid Uniform(double step, int count) =>
        new(Enumerable.Range(1, count).Select(i => i * step)) { Step = step };

    public ReadOnlySpan<double> AsSpan() => frequencies;

    public IEnumerator<double> GetEnumerator() => ((IEnumerable<double>)frequencies).GetEnumerator();

    IEnumerator IEnumerable.GetEnumerator() => GetEnumerator();
}
