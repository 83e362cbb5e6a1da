using PluginSpectra.Formulas.Algebra;
using PluginSpectra.Formulas.Evaluation;
using PluginSpectra.Formulas.Syntax;

namespace PluginSpectra.Formulas;

/// <summary>
/// The regulator of a plugin.json with a formula. The host finds this class by <see cref="IRegulator"/>, and relies on
/// the order of its constructor's parameters.
/// </summary>
public sealed class FormulaRegulator : IRegulator
{
    private const string AlphaPrime = "alpha-prime";

    private static readonly OptionDefinition Counterterm =
        OptionDefinition.Number(AlphaPrime, 0.25, "the regulating mass² in units of k²; it regulates when positive");

    private readonly FormulaText formula;

    /// <param name="name">The regulator's name.</param>
    /// <param name="description">If it is empty, the formula stands in for it.</param>
    /// <param name="text">The formula.</param>
    /// <param name="isBath">Whether it gives J_k(ω), and not R_k(ω).</param>
    /// <param name="declared">The options that it may use.</param>
    /// <param name="warn">Takes what is suspect, but no mistake.</param>
    /// <exception cref="FormatException">There is a mistake, and the message is ready for users.</exception>
    public FormulaRegulator(
        string name, string description, string text, bool isBath, OptionDefinition[] declared, Action<string> warn)
    {
        formula = new(text, isBath);
        Name = name;
        Description = description.Length > 0 ? description : $"{(isBath ? 'J' : 'R')} = {text}";
        bool addsCounterterm = isBath && !Array.Exists(declared, IsCounterterm);
        Options = addsCounterterm ? [Counterterm, .. declared] : declared;

        var vocabulary = new Vocabulary(Values(new OptionValues(Options)), isBath);
        Parser.Parse(formula, vocabulary);
        foreach (OptionDefinition option in declared)
        {
            if (!vocabulary.WasUsed(option.Name) && !(isBath && IsCounterterm(option)))
            {
                warn($"its option '{option.Name}' is not in the formula, and so has no effect. Use it, or remove it.");
            }
        }
    }

    public string Name { get; }

    public string Description { get; }

    public IReadOnlyList<OptionDefinition> Options { get; }

    public IRegulatorFunction Create(OptionValues options)
    {
        Dictionary<string, double> values = Values(options);
        Node parsed = Parser.Parse(formula, new(values, formula.IsBath));
        if (formula.IsBath)
        {
            Node density = Simplifier.Simplify(parsed, constant => RealArithmetic.Compile(constant)(0, 0));
            return new BathFunction(density, values[Options.First(IsCounterterm).Name]);
        }

        var tape = new Tape(Simplifier.Simplify(parsed, constant => new Tape(constant).At(0, 0).Value));
        return tape.IsAnalytic ? new AnalyticRetardedFunction(tape) : new RetardedFunction(tape);
    }

    private static bool IsCounterterm(OptionDefinition option) =>
        option.Name.Replace('_', '-').Equals(AlphaPrime, StringComparison.OrdinalIgnoreCase);

    private static double Value(OptionDefinition option, OptionValues values) => option switch
    {
        { Kind: OptionKind.Number, Default: not null } => values.Number(option.Name),
        { Kind: OptionKind.WholeNumber, Default: not null } => values.WholeNumber(option.Name),
        _ => throw new FormatException(
            $"the option '{option.Name}' of a formula must have the type number or integer, and a default."),
    };

    private Dictionary<string, double> Values(OptionValues values) =>
        Options.ToDictionary(option => option.Name, option => Value(option, values));
}
