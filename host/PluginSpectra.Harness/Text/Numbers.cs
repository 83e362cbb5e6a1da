using System.Globalization;
using System.Text.RegularExpressions;

namespace PluginSpectra.Harness.Text;

/// <summary>Numbers as users type and read them, the same in every locale.</summary>
internal static partial class Numbers
{
    /// <summary>Up to here a double holds every whole number: the power of ten below 2^53.</summary>
    public const double LargestWhole = 1e15;

    /// <summary>Reads a finite number such as 0.5, 1e-3 or 1/32.</summary>
    public static double Parse(string text, string what)
    {
        string[] parts = text.Replace('−', '-').Split('/');
        string below = parts.Length > 1 ? parts[1] : "1";
        if (parts.Length > 2 || !TryParse(parts[0], out double numerator) || !TryParse(below, out double denominator))
        {
            throw new InputException(WhyNoNumber(text, what));
        }

        // Adding zero turns −0 into 0.
        double value = numerator / denominator + 0.0;
        return double.IsFinite(value) && double.IsFinite(denominator)
            ? value
            : throw new InputException($"{what} must be a finite number, not '{text}'.");
    }

    public static double ParsePositive(string text, string what)
    {
        double value = Parse(text, what);
        return value > 0 ? value : throw new InputException($"{what} must be positive, not {text}.");
    }

    public static long ParseWhole(string text, string what, long minimum, long maximum)
    {
        if (long.TryParse(text, NumberStyles.Integer, CultureInfo.InvariantCulture, out long whole))
        {
            return whole >= minimum && whole <= maximum ? whole : throw OutOfRange();
        }

        double value = Parse(text, what);
        bool inRange = value >= minimum && value <= Math.Min(maximum, LargestWhole);
        return inRange && double.IsInteger(value) ? (long)value : throw OutOfRange();

        InputException OutOfRange() => new($"{what} must be a whole number from {minimum} to {maximum}, not {text}.");
    }

    /// <summary>The shortest text that reads back as the same number.</summary>
    public static string Exact(double value) => Tidy(value.ToString("R", CultureInfo.InvariantCulture));

    /// <summary>Drops the rounding noise of arithmetic, so that 7 × 0.02 is 0.14.</summary>
    public static double Round(double value, int digits) =>
        double.Parse(value.ToString($"G{digits}", CultureInfo.InvariantCulture), CultureInfo.InvariantCulture);

    /// <summary>For a reader: a few significant digits, and a dash for no value.</summary>
    public static string Brief(double? value, int digits = 3)
    {
        if (value is not { } number)
        {
            return "-";
        }

        bool writtenOut = Math.Abs(number) is >= 1 and < 1e6;
        return writtenOut
            ? Exact(Round(number, digits))
            : Tidy(number.ToString($"G{digits}", CultureInfo.InvariantCulture));
    }

    public static string Percent(double share) => $"{Brief(100 * share)}%";

    /// <summary>"1 job" or "3 jobs".</summary>
    public static string Count(long count, string noun) => $"{count:N0} {noun}{(count == 1 ? "" : "s")}";

    private static string WhyNoNumber(string text, string what)
    {
        if (DecimalComma().IsMatch(text))
        {
            string one = text.Replace(',', '.'), two = text.Replace(',', ' ');
            return $"{what}: '{text}' is ambiguous. Write '{one}' for one number, or '{two}' for two.";
        }

        return text.Contains(',')
            ? $"{what}: '{text}' is not a number. Use a decimal point, and separate values with spaces."
            : $"{what} must be a finite number, such as 0.5, 1e-3 or 1/32, not '{text}'.";
    }

    private static string Tidy(string number) => number.Contains('E')
        ? number.Replace("E-0", "e-").Replace("E+0", "e").Replace("E+", "e").Replace('E', 'e')
        : number;

    private static bool TryParse(string text, out double value) =>
        double.TryParse(text, NumberStyles.Float, CultureInfo.InvariantCulture, out value);

    [GeneratedRegex(@"^\s*[-+]?\d+,\d+([eE][-+]?\d+)?\s*$")]
    private static partial Regex DecimalComma();
}
