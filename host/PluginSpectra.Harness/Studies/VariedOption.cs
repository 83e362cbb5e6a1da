using PluginSpectra.Harness.Jobs;
using PluginSpectra.Harness.Plugins;
using PluginSpectra.Harness.Text;

namespace PluginSpectra.Harness.Studies;

/// <summary>An option that is optimized between two bounds. A position runs from 0 to 1 between them.</summary>
internal sealed record VariedOption(string Key, double From, double To, bool IsWhole)
{
    /// <summary>A simplex is no use in many more dimensions.</summary>
    public const int Most = 6;

    // Round numbers: positive bounds a decade apart are searched in the logarithm, and a range has so many values.
    private const double LogarithmicRatio = 10;
    private const double FewestValues = 500;
    private const int LogarithmicDigits = 3;

    /// <summary>Reads each KEY FROM TO, and refuses bounds that the method would.</summary>
    public static VariedOption[] Parse(string[][] uses, PluginSetting method, SpecResolver resolver)
    {
        StudyLimits.Require(uses.Length, Most, "varied options", "Fix some of them in the SPEC.");
        VariedOption[] options = Array.ConvertAll(uses, words => Parse(words, method, resolver));
        return options.CountBy(option => option.Key).FirstOrDefault(key => key.Value > 1).Key is { } twice
            ? throw new InputException($"--vary names '{twice}' twice. Keep one.")
            : options;
    }

    public bool IsLogarithmic() => From > 0 && To >= LogarithmicRatio * From;

    public double Position(double value) =>
        IsLogarithmic() ? Math.Log(value / From) / Math.Log(To / From) : (value - From) / (To - From);

    /// <summary>Rounded to a few digits, so that a SPEC reads well, and a search meets its stored points.</summary>
    public double Value(double position)
    {
        if (position is <= 0 or >= 1)
        {
            return position <= 0 ? From : To;
        }

        double value = IsLogarithmic() ? From * Math.Pow(To / From, position) : double.Lerp(From, To, position);
        double unit = Math.Pow(10, Math.Floor(Math.Log10((To - From) / FewestValues)));
        double rounded = IsLogarithmic()
            ? Numbers.Round(value, LogarithmicDigits)
            : Numbers.Round(Math.Round(value / unit) * unit, 14);
        return Math.Clamp(IsWhole ? Math.Round(value) : rounded, From, To) + 0.0;
    }

    /// <summary>So far along in position, within the bounds. A whole number moves by one at least.</summary>
    public double Moved(double value, double step)
    {
        // Rounding has taken a value off its lattice, and its neighbour would miss the point that is stored there.
        double position = Position(value) + step, onLattice = Math.Round(position / step) * step;
        double moved = Value(Math.Abs(position - onLattice) < 1 / FewestValues ? onLattice : position);
        return IsWhole && moved == value ? Math.Clamp(value + Math.Sign(step), From, To) : moved;
    }

    private static VariedOption Parse(string[] words, PluginSetting method, SpecResolver resolver)
    {
        if (words is not [var typed, var from, var to])
        {
            throw new InputException("--vary needs an option and its two bounds, such as '--vary alpha-prime 0.02 1'.");
        }

        string key = OptionScan.FullKey(method, typed) ?? throw new InputException(
            $"--vary: '{method.Label}' has no option '{typed}'. {OptionScan.Advice(typed, [method])}");
        OptionInfo option = resolver.Catalog.Get(PluginKind.Method, method.Plugin.Name).FindOption(key)
            ?? OfRegulator(key.Split('.', 2));
        if (option.Kind is not (OptionKind.Number or OptionKind.WholeNumber))
        {
            throw new InputException($"--vary: '{key}' is no number. Try its values with 'compare --scan {key} …'.");
        }

        double low = Bound(from), high = Bound(to);
        return low < high && double.IsFinite(high - low)
            ? new(key, low, high, option.Kind == OptionKind.WholeNumber)
            : throw new InputException($"--vary {typed}: give the lower bound first, and then a higher one.");

        OptionInfo OfRegulator(string[] path) =>
            resolver.Catalog.Get(PluginKind.Regulator, method.Regulators[path[0]].Name).FindOption(path[1])!;

        double Bound(string text) => option.Parse(text, $"a bound of '{key}'").Value as double?
            ?? throw new InputException($"a bound of '{key}' must be a number, not '{text}'.");
    }
}
