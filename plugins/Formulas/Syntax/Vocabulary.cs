namespace PluginSpectra.Formulas.Syntax;

/// <summary>The names that a formula may use.</summary>
internal sealed class Vocabulary
{
    public static readonly Number Euler = new(Math.E);

    private static readonly Dictionary<string, Node> Reserved = Spellings<Node>(
        StringComparer.Ordinal,
        (new Scale(), "k"),
        (new Frequency(), @"w ω omega Omega \[Omega]"),
        (new Number(Complex.ImaginaryOne), "i I"),
        (new Number(Math.PI), @"pi Pi PI π \[Pi]"),
        (Euler, "e E"));

    private static readonly Dictionary<string, Function> Functions = Spellings(
        StringComparer.OrdinalIgnoreCase,
        [
            .. Enum.GetValues<Function>().Select(function => (function, function.ToString())),
            (Function.Log, "ln"),
            (Function.Asin, "arcsin"),
            (Function.Acos, "arccos"),
            (Function.Atan, "arctan"),
            (Function.Asinh, "arcsinh arsinh"),
            (Function.Acosh, "arccosh arcosh"),
            (Function.Atanh, "arctanh artanh"),
            (Function.Dawson, "DawsonF dawsn"),
            (Function.Sign, "sgn"),
            (Function.Theta, "θ step heaviside HeavisideTheta UnitStep"),
        ]);

    private static readonly Dictionary<string, Operation> Pairings = Spellings(
        StringComparer.OrdinalIgnoreCase,
        (Operation.Power, "pow power"),
        (Operation.Min, "min"),
        (Operation.Max, "max"));

    private readonly Dictionary<string, double> options;
    private readonly Dictionary<string, string> optionNames = [];
    private readonly HashSet<string> used = [];
    private readonly bool isReal;

    /// <exception cref="FormatException">A formula could not tell an option from another name.</exception>
    public Vocabulary(Dictionary<string, double> options, bool isReal)
    {
        (this.options, this.isReal) = (options, isReal);
        foreach (string name in options.Keys)
        {
            if (Reserved.ContainsKey(name) || !optionNames.TryAdd(Plain(name), name))
            {
                throw new FormatException($"the name of the option '{name}' is already taken in a formula. Rename it.");
            }
        }
    }

    public static string FunctionList =>
        string.Join(", ", Enum.GetNames<Function>().Concat(["pow", "min", "max"])).ToLowerInvariant();

    public string NameList => string.Join(", ", options.Keys.Prepend(isReal ? "k, w, pi, e" : "k, w, i, pi, e"));

    public static Function? FunctionOfOne(string name) => Functions.TryGetValue(name, out var found) ? found : null;

    public static Operation? FunctionOfTwo(string name) => Pairings.TryGetValue(name, out var found) ? found : null;

    public bool WasUsed(string option) => used.Contains(option);

    public bool Knows(string name) => Reserved.ContainsKey(name) || optionNames.ContainsKey(Plain(name));

    public Node? Value(string name)
    {
        if (Reserved.TryGetValue(name, out Node? reserved))
        {
            return reserved;
        }

        if (!optionNames.TryGetValue(Plain(name), out string? option))
        {
            return null;
        }

        used.Add(option);
        return new Number(options[option]);
    }

    /// <summary>The option whose name, hyphens and all, starts at this place.</summary>
    public string? HyphenatedOption(FormulaText formula, int place)
    {
        string rest = formula.Text[place..];
        bool StandsHere(string name) => rest.StartsWith(name, StringComparison.OrdinalIgnoreCase)
            && (rest.Length == name.Length || !char.IsLetterOrDigit(rest[name.Length]));

        string? option = options.Keys.Where(name => name.Contains('-') && StandsHere(name)).MaxBy(name => name.Length);
        if (option is not null && option.Split('-').All(part => Knows(part) || part.All(char.IsAsciiDigit)))
        {
            throw formula.Mistake(
                place,
                $"this could be the option or a difference. Write {option.Replace('-', '_')}, "
                + $"or {option.Replace("-", " - ")}.");
        }

        return option;
    }

    // Mathematica allows no '_' in a name, and spells α as \[Alpha].
    private static string Plain(string name) => string.Concat(name.Where(char.IsLetterOrDigit)).ToLowerInvariant();

    private static Dictionary<string, T> Spellings<T>(StringComparer comparer, params (T Meaning, string Words)[] all)
    {
        var pairs = all.SelectMany(entry => entry.Words.Split(' '), (entry, word) => (word, entry.Meaning));
        return pairs.ToDictionary(comparer);
    }
}
