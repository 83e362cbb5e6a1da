using PluginSpectra.Harness.Model;
using PluginSpectra.Harness.Text;

namespace PluginSpectra.Harness.Import;

/// <summary>What the user has settled about a file, so that the reader need not.</summary>
internal sealed record ReadingOrder
{
    public IReadOnlyList<string> Columns { get; init; } = [];

    /// <summary>The lines, counted from 1, whose rows are read.</summary>
    public (int First, int Last)? Lines { get; init; }

    /// <summary>Only rows with this value in this column are read.</summary>
    public IReadOnlyList<(string Column, string Value)> Where { get; init; } = [];

    /// <summary>What the value column holds.</summary>
    public Quantity? Quantity { get; init; }

    public static Quantity ParseQuantity(string text) => Quantity.Parse(text) switch
    {
        var known when Quantity.Invertible.Contains(known) => known,
        var imaginary => throw new InputException(
            $"--quantity {imaginary} cannot be scored, since the way back to ρ is ill-posed. "
            + "Continue it with your own method, and score that ρ."),
    };

    public static (int First, int Last) ParseLines(string[] texts)
    {
        int[] ends = Array.ConvertAll(texts, text => (int)Numbers.ParseWhole(text, "--lines", 1, int.MaxValue));
        return ends switch
        {
            [var first] => (first, int.MaxValue),
            [var first, var last] when first <= last => (first, last),
            _ => throw new InputException("--lines takes the first line to read and, if you wish, the last."),
        };
    }

    public static (string Column, string Value) ParseWhere(string text) => text.LastIndexOf('=') is > 0 and int at
        ? (text[..at].Trim(), text[(at + 1)..].Trim())
        : throw new InputException($"--where takes COLUMN=VALUE, such as T=0.5, not '{text}'.");
}
