using PluginSpectra.Harness.Jobs;
using PluginSpectra.Harness.Text;

namespace PluginSpectra.Harness.Plugins;

/// <summary>An <see cref="OptionDefinition"/> in a form that can leave the worker, with the rules for its values.</summary>
internal sealed record OptionInfo(
    string Name, OptionKind Kind, OptionValue Default, string Help, IReadOnlyList<string> Choices, double? Above, double? Minimum, double? Maximum)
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
        _ => string.Join(", ", new[]
        {
            Kind == OptionKind.WholeNumber ? "a whole number" : "a number",
            Above is { } above ? $"above {Numbers.Exact(above)}" : null,
            Minimum is { } minimum ? $"at least {Numbers.Exact(minimum)}" : null,
            Maximum is { } maximum ? $"at most {Numbers.Exact(maximum)}" : null,
        }.OfType<string>()),
    };

    public OptionValue Parse(string text, string what)
    {
        switch (Kind)
        {
            case OptionKind.Choice:
                return new(Choices.FirstOrDefault(choice => Names.Same(choice, text))
                    ?? throw new InputException($"{what} cannot be '{text}'. {Names.Suggest(text, Choices)}"));
            case OptionKind.Flag:
                return bool.TryParse(text, out bool flag) ? new(flag) : throw new InputException($"{what} must be true or false, not '{text}'.");
            case OptionKind.Regulator:
                return new(text);
            case var _ when Default.Value is null && Names.Same(text, OptionValue.Auto):
                return Default;
            default:
                double number = Numbers.Parse(text, what);
                bool wrongKind = Kind == OptionKind.WholeNumber && !(double.IsInteger(number) && Math.Abs(number) <= int.MaxValue);
                return wrongKind || number <= Above || number < Minimum || number > Maximum
                    ? throw new InputException($"{what} must be {Range()}, not {text}.")
                    : new(number);
        }
    }
}
