using System.Text.RegularExpressions;

namespace PluginSpectra.Harness.Import;

/// <summary>Complex numbers, which most programs write with a space or a comma inside.</summary>
internal static partial class ComplexNumbers
{
    private const string Size = @"(?>(?:\d+/\d+|\d+\.?\d*|\.\d+)(?:`[\d.]*)?(?:(?:[eEdD]|\*\^)[-+]?\d+)?|nan|NaN)";
    private const string Real = $"[-+]?{Size}";

    // After a space only Mathematica's I counts: a lone i is how gnuplot marks a point that is in range.
    private const string Unit = @"(?:\*?(?:im|i|j)|\s?\*?\s?I)(?!\w)";

    /// <summary>The line with each complex number as one word, 1+2j.</summary>
    public static string Joined(string line)
    {
        if (!line.AsSpan().ContainsAny("ijI(["))
        {
            return line;
        }

        return Sum().Replace(Pair().Replace(line, "${re}+${im}j"), "${re}${sign}${im}j");
    }

    /// <summary>The two parts of a word of <see cref="Joined"/>, or null.</summary>
    public static (string Real, string Imaginary)? Parts(string cell)
    {
        if (Word().Match(cell) is not { Success: true, Groups: var parts })
        {
            return null;
        }

        string imaginary = $"{parts["sign"]}{parts["im"]}".Replace("++", "+").Replace("+-", "-");
        return (parts["re"].Success ? parts["re"].Value : "0", imaginary);
    }

    // Fortran's and C++'s (1.0, 2.0), and Mathematica's Complex[1., 2.].
    [GeneratedRegex($@"(?:(?<![\w)])\(|Complex\[)\s*(?<re>{Real})\s*,\s*(?<im>{Real})\s*[)\]]")]
    private static partial Regex Pair();

    // Julia's 1.0 + 2.0im, MATLAB's 1.0 + 2.0i and Mathematica's 1. + 2.*I.
    [GeneratedRegex($@"(?<![\w.])(?<re>{Real}) *(?<sign>[-+]) *(?<im>{Real}){Unit}")]
    private static partial Regex Sum();

    [GeneratedRegex($@"^\(?(?:(?<re>{Real})(?<sign>[-+]))?(?<im>{Real}){Unit}\)?$")]
    private static partial Regex Word();
}
