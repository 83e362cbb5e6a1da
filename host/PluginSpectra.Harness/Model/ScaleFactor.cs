using PluginSpectra.Harness.Text;

namespace PluginSpectra.Harness.Model;

/// <summary>The factors between the conventions for a spectral function.</summary>
internal static class ScaleFactor
{
    private static readonly (string Text, double Value)[] Sizes = [("2", 2), ("pi", Math.PI), ("2pi", Math.Tau)];

    public static IReadOnlyList<(string Text, double Value)> Conventions { get; } =
    [
        .. Sizes.Concat(Sizes.Select(size => (Text: $"1/{size.Text}", Value: 1 / size.Value))).Prepend((Text: "1", Value: 1.0))
            .SelectMany(size => new[] { size, ($"-{size.Text}", -size.Value) }),
    ];

    /// <summary>A number other than zero, or a convention such as -1/pi or 1/2pi.</summary>
    public static double Parse(string text)
    {
        string plain = string.Concat(text.ToLowerInvariant().Replace("π", "pi").Where(c => c is not ('(' or ')' or '*' or ' ')));
        double value = Conventions.FirstOrDefault(factor => factor.Text == plain) is { Text: not null } known ? known.Value : Numbers.Parse(text, "--scale");
        return value != 0 ? value : throw new InputException("--scale must not be zero.");
    }

    public static string Text(double value) => Conventions.FirstOrDefault(factor => Math.Abs(factor.Value / value - 1) < 1e-12).Text ?? Numbers.Brief(value, 12);
}
