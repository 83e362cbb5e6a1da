using PluginSpectra.Harness.Text;

namespace PluginSpectra.Harness.Model;

/// <summary>The factors between the conventions for a spectral function.</summary>
internal static class ScaleFactor
{
    private static readonly (string Text, double Value)[] Sizes = [("2", 2), ("pi", Math.PI), ("2pi", Math.Tau)];

    private static readonly (string Text, double Value)[] Positive =
        [("1", 1), .. Sizes, .. Sizes.Select(size => ($"1/{size.Text}", 1 / size.Value))];

    public static IReadOnlyList<(string Text, double Value)> Conventions { get; } =
        [.. Positive.SelectMany(factor => new[] { factor, ($"-{factor.Text}", -factor.Value) })];

    /// <summary>A number other than zero, or a convention such as -1/pi or 1/2pi.</summary>
    public static double Parse(string text)
    {
        string plain = string.Concat(text.ToLowerInvariant().Replace("π", "pi").Where(c => !"()* ".Contains(c)));
        var (name, known) = Conventions.FirstOrDefault(factor => factor.Text == plain);
        double value = name is null ? Numbers.Parse(text, "--scale") : known;
        return value != 0 ? value : throw new InputException("--scale must not be zero.");
    }

    public static string Text(double value) =>
        Conventions.FirstOrDefault(factor => Math.Abs(factor.Value / value - 1) < 1e-12).Text
        ?? Numbers.Brief(value, 12);
}
