using System.Globalization;

namespace PluginSpectra.Formulas.Syntax;

/// <summary>
/// Recursive descent, with the precedence of Python and Mathematica: -w^2 is −(w²), and 2^3^2 is 2⁹.
/// <code>
/// sum     = product {("+" | "-") product}
/// product = signed {("*" | "/") signed | power}
/// signed  = ("+" | "-") signed | power
/// power   = atom ["^" signed]
/// atom    = number | name | function "(" sum {"," sum} ")" | "(" sum ")"
/// </code>
/// </summary>
internal sealed class Parser(FormulaText formula, Vocabulary vocabulary)
{
    private static readonly Dictionary<string, string> Brackets = new() { ["("] = ")", ["["] = "]", ["{"] = "}" };

    private readonly List<Token> tokens = Tokens.Of(formula, vocabulary);
    private int position, depth;

    private Token Next => tokens[position];

    private bool AtBracket => Brackets.ContainsKey(Next.Text);

    /// <exception cref="FormatException">There is a mistake, which the message shows at its place.</exception>
    public static Node Parse(FormulaText formula, Vocabulary vocabulary)
    {
        if (formula.Text.Length > FormulaText.MostCharacters)
        {
            throw new FormatException(
                $"'{formula.Key}' has {formula.Text.Length} characters, and the limit is "
                + $"{FormulaText.MostCharacters}. Shorten it, or write the regulator in C#.");
        }

        var parser = new Parser(formula, vocabulary);
        Node whole = parser.Sum();
        return parser.Next.Kind == TokenKind.End ? whole : throw parser.Stray();
    }

    private Node Sum()
    {
        Node sum = Product();
        while (Next.Text is "+" or "-")
        {
            Operation operation = Take().Text == "+" ? Operation.Add : Operation.Subtract;
            sum = new Binary(operation, sum, Product());
        }

        return sum;
    }

    private Node Product()
    {
        Node product = Signed();
        bool afterDivision = false;
        while (true)
        {
            if (Next.Text is "*" or "/")
            {
                afterDivision = Take().Text == "/";
                product = afterDivision ? product / Signed() : product * Signed();
            }
            else if (Next.Kind is TokenKind.Number or TokenKind.Name || AtBracket)
            {
                RequireClearProduct(afterDivision);
                product *= Power();
            }
            else
            {
                return product;
            }
        }
    }

    // Factors side by side multiply, where that has only one reading.
    private void RequireClearProduct(bool afterDivision)
    {
        if (Next.Kind == TokenKind.Number)
        {
            throw Mistake(Next, "an operator is missing before this number. Write * or ^.");
        }

        if (afterDivision)
        {
            throw Mistake(Next, "a/b c is ambiguous. Write a/(b*c), or a/b*c.");
        }
    }

    private Node Signed()
    {
        if (Next.Text is not ("+" or "-"))
        {
            return Power();
        }

        return Take().Text == "-" ? -Nested(Signed) : Nested(Signed);
    }

    private Node Power()
    {
        Node basis = Atom();
        if (Next.Text != "^")
        {
            return basis;
        }

        Token caret = Take();
        Node exponent = Nested(Signed);
        Token last = tokens[position - 1];
        bool isSuperscript = caret.Start == caret.End;
        bool runsOn = last.Kind != TokenKind.Symbol && last.End == Next.Start;
        if (runsOn && !isSuperscript && Next.Kind == TokenKind.Name)
        {
            throw Mistake(Next, "a^2b is ambiguous. Write a^(2*b), or a^2*b.");
        }

        return new Binary(Operation.Power, basis, exponent);
    }

    private Node Atom()
    {
        Token token = Next;
        if (AtBracket)
        {
            return Enclosed(1, token)[0];
        }

        Node atom = token.Kind switch
        {
            TokenKind.Number => Literal(Take()),
            TokenKind.Name => Named(Take()),
            TokenKind.End => throw Mistake(token, "it ends where a number, a name or a bracket must follow."),
            _ => throw Mistake(token, $"a number, a name or a bracket must come before '{token.Text}'."),
        };
        if (formula.IsBath && atom is Number { Value.Imaginary: not 0 })
        {
            throw Mistake(token, "a bath's spectral density is real. For R itself, use the key 'retarded'.");
        }

        return atom;
    }

    private Number Literal(Token token)
    {
        double value = double.Parse(token.Text.TrimEnd('j'), CultureInfo.InvariantCulture);
        if (!double.IsFinite(value))
        {
            throw Mistake(token, "this number is too large. The limit is 1e308.");
        }

        return new(token.Text.EndsWith('j') ? new Complex(0, value) : value);
    }

    private Node Named(Token name)
    {
        Function? ofOne = Vocabulary.FunctionOfOne(name.Text);
        Operation? ofTwo = Vocabulary.FunctionOfTwo(name.Text);
        bool isFunction = ofOne is not null || ofTwo is not null;
        if (!isFunction || !AtBracket)
        {
            return vocabulary.Value(name.Text) ?? throw Unknown(name, isFunction);
        }

        if (vocabulary.Knows(name.Text))
        {
            throw Mistake(name, $"'{name.Text}' is both a function and an option. Rename the option.");
        }

        if (ofOne is { } function)
        {
            return new Call(function, Enclosed(1, name)[0]);
        }

        List<Node> pair = Enclosed(2, name);
        return new Binary(ofTwo!.Value, pair[0], pair[1]);
    }

    private List<Node> Enclosed(int count, Token owner)
    {
        Token opening = Take();
        List<Node> parts = [Nested(Sum)];
        while (owner != opening && Next.Text == ",")
        {
            Take();
            parts.Add(Nested(Sum));
        }

        string closing = Brackets[opening.Text];
        if (Next.Kind == TokenKind.End)
        {
            throw Mistake(opening, $"this '{opening.Text}' is never closed. Add a '{closing}'.");
        }

        if (Next.Text != closing)
        {
            throw Next.Text == ","
                ? Stray()
                : Mistake(Next, $"the '{opening.Text}' at character {opening.Start + 1} needs a '{closing}'.");
        }

        Take();
        string wanted = count == 1 ? "one argument" : "two arguments";
        return parts.Count == count
            ? parts
            : throw Mistake(owner, $"'{owner.Text}' takes {wanted}, not {parts.Count}.");
    }

    private Node Nested(Func<Node> read)
    {
        if (++depth > FormulaText.DeepestNesting)
        {
            throw Mistake(Next, $"it nests deeper than the limit of {FormulaText.DeepestNesting}. Simplify it.");
        }

        Node node = read();
        depth--;
        return node;
    }

    private Token Take() => tokens[position++];

    private FormatException Unknown(Token name, bool isFunction)
    {
        if (isFunction)
        {
            return Mistake(name, $"a function needs brackets straight after its name, as in {name.Text}(w/k).");
        }

        string functions = AtBracket ? $" The functions are {Vocabulary.FunctionList}." : "";
        return Mistake(
            name,
            $"'{name.Text}' is unknown. The names are {vocabulary.NameList}, and 'options' declares more.{functions}");
    }

    private FormatException Stray() => Next.Text == ","
        ? Mistake(Next, "a comma only separates a function's arguments. Write a decimal point, as in 0.5.")
        : Mistake(Next, $"this '{Next.Text}' closes no bracket. Remove it, or open one.");

    private FormatException Mistake(Token token, string cause) => formula.Mistake(token.Start, cause);
}
