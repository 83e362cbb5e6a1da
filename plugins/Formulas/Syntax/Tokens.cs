using System.Text.RegularExpressions;

namespace PluginSpectra.Formulas.Syntax;

internal enum TokenKind
{
    Number,
    Name,
    Symbol,
    End,
}

/// <summary><paramref name="Text"/> is the plain spelling of what stands from Start to End.</summary>
internal sealed record Token(TokenKind Kind, string Text, int Start, int End);

/// <summary>Splits a formula into numbers, names and symbols.</summary>
internal static partial class Tokens
{
    private const string Superscripts = "⁰¹²³⁴⁵⁶⁷⁸⁹";

    public static List<Token> Of(FormulaText formula, Vocabulary vocabulary)
    {
        List<Token> tokens = [];
        string text = formula.Text;
        for (int place = 0; place < text.Length;)
        {
            if (char.IsWhiteSpace(text[place]))
            {
                place++;
                continue;
            }

            tokens.AddRange(Next(formula, place, vocabulary));
            place = tokens[^1].End;
        }

        tokens.Add(new(TokenKind.End, "", text.Length, text.Length));
        return tokens;
    }

    private static Token[] Next(FormulaText formula, int start, Vocabulary vocabulary)
    {
        Match match = Pattern().Match(formula.Text, start);
        int end = start + match.Length;
        if (match.Groups["number"].Success)
        {
            return [new(TokenKind.Number, match.Value.Replace("*^", "e"), start, end)];
        }

        if (match.Groups["name"] is { Success: true } name)
        {
            string word = vocabulary.HyphenatedOption(formula, name.Index) ?? name.Value;
            return [new(TokenKind.Name, word, start, name.Index + word.Length)];
        }

        if (match.Groups["raised"].Success)
        {
            string digits = string.Concat(match.Value.Select(digit => Superscripts.IndexOf(digit)));
            return [new(TokenKind.Symbol, "^", start, start), new(TokenKind.Number, digits, start, end)];
        }

        if (!match.Success)
        {
            throw formula.Mistake(
                start, "this character has no meaning here. A formula has numbers, names, + - * / ^ and brackets.");
        }

        string symbol = match.Value switch
        {
            "**" => "^",
            "−" or "–" => "-",
            "×" or "·" or "⋅" => "*",
            var plain => plain,
        };
        return [new(TokenKind.Symbol, symbol, start, end)];
    }

    // A number may have Mathematica's exponent *^ and Python's suffix j, and a name may have a Python module before it.
    [GeneratedRegex(
        """
        \G(?: (?<number> (?:[0-9]+\.?[0-9]*|\.[0-9]+) (?:(?:[eE]|\*\^)[-+]?[0-9]+)? (?:j\b)? )
            | (?:(?:np|numpy|math|cmath)\.)? (?<name> \\\[[A-Za-z]+\] | [\p{L}_][\p{L}0-9_]* )
            | (?<raised> [⁰¹²³⁴⁵⁶⁷⁸⁹]+ )
            | \*\* | [-+*/^,()\[\]{}−–×·⋅] )
        """,
        RegexOptions.IgnorePatternWhitespace)]
    private static partial Regex Pattern();
}
