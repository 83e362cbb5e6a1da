using PluginSpectra.Harness.Model;
using PluginSpectra.Harness.Text;

namespace PluginSpectra.Harness.Studies;

/// <summary>
/// Values for some of the oscillator's parameters. The cases are their product, and the rest keep their defaults.
/// </summary>
internal sealed record CaseSweep(IReadOnlyDictionary<string, double[]> Values)
{
    public static CaseSweep Default { get; } = new(new Dictionary<string, double[]>());

    /// <summary>Reads one value, and refuses it if no oscillator could have it.</summary>
    public static double Parse(string parameter, string text)
    {
        double value = Numbers.Parse(text, parameter);
        _ = new CaseSweep(new Dictionary<string, double[]> { [parameter] = [value] }).Cases();
        const double Least = 1 / StudyLimits.Magnitude, Most = StudyLimits.Magnitude;
        if (value != 0 && Math.Abs(value) is < Least or > Most)
        {
            throw new InputException(
                $"{parameter} = {text} is past the limit: "
                + $"its size must lie between {Numbers.Brief(Least)} and {Numbers.Brief(Most)}. Rescale the case.");
        }

        return value;
    }

    public CaseSweep OverriddenBy(CaseSweep other) =>
        new(other.Values.UnionBy(Values, pair => pair.Key).ToDictionary());

    public Oscillator[] Cases()
    {
        double[][] axes = [.. Parameter.All.Select(Axis)];
        StudyLimits.RequireCases(axes.Aggregate(1.0, (count, axis) => count * axis.Length));
        try
        {
            IEnumerable<double[]> product = [[]];
            foreach (double[] axis in axes)
            {
                product = from earlier in product from value in axis select (double[])[.. earlier, value];
            }

            return [.. product.Select(Parameter.Oscillator)];
        }
        catch (ArgumentException e)
        {
            throw new InputException(e.Message);
        }
    }

    private double[] Axis(Parameter parameter) =>
        Values.TryGetValue(parameter.Name, out double[]? values) ? [.. values.Distinct()] : [parameter.Default];
}
