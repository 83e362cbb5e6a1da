using PluginSpectra.Harness.Jobs;
using PluginSpectra.Harness.Text;

namespace PluginSpectra.Harness.Plugins;

/// <summary>An <see cref="OptionDefinition"/> that can leave the worker, with the rules for its values.</summary>
internal sealed record OptionInfo(
    string Name,
    OptionKind Kind,
    OptionValue Default,
    string Help,
    IReadOnlyList<string> Choices,
    double? Above,
    double? Minimum,
    double? Maximum)
{
    public static OptionInfo From(OptionDefinition option) => new(
        option.Name,
        option.Kind,
        new(option.Default is int whole ? (double)whole : option.Default),
        Prose.OneLine(option.Help),
        option.Choices,
        option.Above,
        option.Minimum,
        option.Maximum);

    /// <summary>The allowed values, in words.</summary>
    public string Range() => Kind switch
    {
        OptionKind.Choice => string.Join(" | ", Choices),
        OptionKind.Flag => "true | false",
        OptionKind.Regulator => "a regulator",
        _ => NumberRange(),
    };

    public OptionValue Parse(string text, string what) => Kind switch
    {
        OptionKind.Choice => new(ParseChoice(text, what)),
        OptionKind.Flag => new(ParseFlag(text, what)),
        OptionKind.Regulator => new(text),
        _ when Default.Value is null && Names.Same(text, OptionValue.Auto) => Default,
        _ => new(ParseNumber(text, what)),
    };

    private static bool ParseFlag(string text, string what) => bool.TryParse(text, out bool flag)
        ? flag
        : throw new InputException($"{what} must be true or false, not '{text}'.");

    private string ParseChoice(string text, string what) =>
        Choices.FirstOrDefault(choice => Names.Same(choice, text))
        ?? throw new InputException($"{what} cannot be '{text}'. {Names.Suggest(text, Choices)}");

    private double ParseNumber(string text, string what)
    {
        double number = Numbers.Parse(text, what);
        bool whole = double.IsInteger(number) && Math.Abs(number) <= int.MaxValue;
        bool outOfRange = number <= Above || number < Minimum || number > Maximum;
        if (outOfRange || (Kind == OptionKind.WholeNumber && !whole))
        {
            throw new InputException($"{what} must be {Range()}, not {text}.");
        }

        return number;
    }

    private string NumberRange()
    {
        static string Bound(string words, double? bound) =>
            bound is { } value ? $", {words} {Numbers.Exact(value)}" : "";

        string kind = Kind == OptionKind.WholeNumber ? "a whole number" : "a number";
        return kind + Bound("above", Above) + Bound("at least", Minimum) + Bound("at most", Maximum);
    }
}
