using System.Globalization;
using System.Text.RegularExpressions;

namespace PluginSpectra.Harness.Text;

/// <summary>Numbers as users type and read them, the same in every locale.</summary>
internal static partial class Numbers
{
    /// <summary>Reads a finite number such as 0.5, 1e-3 or 1/32.</summary>
    public static double Parse(string text, string what)
    {
        string[] parts = text.Replace('−', '-').Split('/');
        double denominator = 1;
        if (parts.Length <= 2 && TryParse(parts[0], out double numerator) && (parts.Length == 1 || TryParse(parts[1], out denominator)))
        {
            return double.IsFinite(numerator / denominator) && double.IsFinite(denominator)
                ? numerator / denominator + 0.0
                : throw new InputException($"{what} must be a finite number, not '{text}'.");
        }

        throw new InputException(
            DecimalComma().IsMatch(text) ? $"{what}: '{text}' is ambiguous. Write '{text.Replace(',', '.')}' for one number, or '{text.Replace(',', ' ')}' for two."
            : text.Contains(',') ? $"{what}: '{text}' is not a number. Use a decimal point, and separate values with spaces."
            : $"{what} must be a finite number, such as 0.5, 1e-3 or 1/32, not '{text}'.");
    }

    public static double ParsePositive(string text, string what) =>
        Parse(text, what) is > 0 and var value ? value : throw new InputException($"{what} must be positive, not {text}.");

    public static long ParseWhole(string text, string what, long minimum, long maximum)
    {
        if (long.TryParse(text, NumberStyles.Integer, CultureInfo.InvariantCulture, out long whole))
        {
            return whole >= minimum && whole <= maximum ? whole : throw OutOfRange();
        }

        double value = Parse(text, what);
        return double.IsInteger(value) && value >= minimum && value <= Math.Min(maximum, 1e15) ? (long)value : throw OutOfRange();

        InputException OutOfRange() => new($"{what} must be a whole number from {minimum} to {maximum}, not {text}.");
    }

    /// <summary>The shortest text that reads back as the same number.</summary>
    public static string Exact(double value) => Tidy(value.ToString("R", CultureInfo.InvariantCulture));

    /// <summary>Drops the rounding noise of arithmetic, so that 7 × 0.02 is 0.14.</summary>
    public static double Round(double value, int digits) => double.Parse(value.ToString($"G{digits}", CultureInfo.InvariantCulture), CultureInfo.InvariantCulture);

    /// <summary>For a reader: a few significant digits, and a dash for no value.</summary>
    public static string Brief(double? value, int digits = 3) =>
        value is not { } number ? "-"
        : Math.Abs(number) is >= 1 and < 1e6 ? Exact(Round(number, digits))
        : Tidy(number.ToString($"G{digits}", CultureInfo.InvariantCulture));

    public static string Percent(double share) => $"{Brief(100 * share)}%";

    /// <summary>"1 job" or "3 jobs".</summary>
    public static string Count(long count, string noun) => $"{count:N0} {noun}{(count == 1 ? "" : "s")}";

    private static string Tidy(string number) => number.Contains('E') ? number.Replace("E-0", "e-").Replace("E+0", "e").Replace("E+", "e").Replace('E', 'e') : number;

    private static bool TryParse(string text, out double value) => double.TryParse(text, NumberStyles.Float, CultureInfo.InvariantCulture, out value);

    [GeneratedRegex(@"^\s*[-+]?\d+,\d+([eE][-+]?\d+)?\s*$")]
    private static partial Regex DecimalComma();
}
