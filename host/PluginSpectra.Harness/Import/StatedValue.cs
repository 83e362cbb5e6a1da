using System.Text.RegularExpressions;
using PluginSpectra.Harness.Model;

namespace PluginSpectra.Harness.Import;

/// <summary>A parameter of the oscillator as a file states it, with the words that do.</summary>
internal sealed partial record StatedValue(Parameter Parameter, double Value, string Quote)
{
    // A header may round to three digits.
    private const double Rounding = 5e-3;

    /// <summary>Of several lines that state one parameter, the nearest to the numbers counts.</summary>
    public static IEnumerable<StatedValue> In(IEnumerable<string> nearestFirst) => nearestFirst
        .SelectMany(line => Assignment().Matches(line)
            .Select(match => Of(match.Groups[1].Value, Cells.RealPart(match.Groups[2].Value), line))
            .OfType<StatedValue>()
            .GroupBy(stated => stated.Parameter)
            .Where(alike => alike.DistinctBy(stated => stated.Value).Count() == 1)
            .Select(alike => alike.First()))
        .DistinctBy(stated => stated.Parameter);

    /// <summary>Null unless the name is that of a parameter, and the value a number.</summary>
    public static StatedValue? Of(string name, double value, string quote)
    {
        var (parameter, converted) = (name == "T" ? "temperature" : name.ToLowerInvariant().Replace("_", "")) switch
        {
            "lambda" or "lam" or "λ" => (Parameter.Lambda, value),
            "temperature" or "temp" => (Parameter.Temperature, value),
            "beta" or "β" => (Parameter.Temperature, 1 / value),
            "gamma" or "γ" => (Parameter.Gamma, value),
            "omega0" or "w0" or "ω0" or "ω₀" => (Parameter.Omega0Squared, value * value),
            "omega0^2" or "omega0squared" or "omega0-squared" or "ω₀²" => (Parameter.Omega0Squared, value),
            _ => ((Parameter?)null, value),
        };
        return parameter is null || double.IsNaN(value) ? null : new(parameter, converted, quote);
    }

    public bool Contradicts(Oscillator oscillator) =>
        Math.Abs(Value - Parameter.Of(oscillator)) > Rounding * Math.Abs(Parameter.Of(oscillator));

    [GeneratedRegex(@"(?<![\w/*^-])(\p{L}[\w₀²^-]{0,20})\s*[=:]\s*(-?(?>[\d.]+(?:,\d+)?(?:[eEdD][-+]?\d+)?(?:/\d+)?))")]
    private static partial Regex Assignment();
}
