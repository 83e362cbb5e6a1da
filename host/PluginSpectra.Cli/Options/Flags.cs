using System.CommandLine.Parsing;

namespace PluginSpectra.Cli.Options;

/// <summary>Options are declared as text and parsed by the harness, whose messages name the cause.</summary>
internal static class Flags
{
    public static Option<string> One(string name, string value, string help) =>
        new(name) { HelpName = value, Description = help };

    public static Option<string[]> Many(string name, string value, string help) => new(name)
    {
        HelpName = value + "...",
        Description = help,
        AllowMultipleArgumentsPerToken = true,
        Arity = ArgumentArity.OneOrMore,
    };

    public static Option<bool> Switch(string name, string help) =>
        new(name) { Description = help, Arity = ArgumentArity.Zero };

    public static string[] All(this ParseResult parsed, Option<string[]> option) => parsed.GetValue(option) ?? [];

    /// <summary>The words after each use of an option that may be repeated.</summary>
    public static IEnumerable<string[]> Uses(this ParseResult parsed, Option<string[]> option) =>
        from token in parsed.Tokens.Index()
        where token.Item.Type == TokenType.Option && token.Item.Value == option.Name
        let words = parsed.Tokens.Skip(token.Index + 1).TakeWhile(next => next.Type == TokenType.Argument)
        select words.Select(word => word.Value).ToArray();

    public static double? Positive(this ParseResult parsed, Option<string> option) =>
        parsed.GetValue(option) is { } text ? Numbers.ParsePositive(text, option.Name) : null;

    public static long? Whole(this ParseResult parsed, Option<string> option, long minimum, long maximum) =>
        parsed.GetValue(option) is { } text ? Numbers.ParseWhole(text, option.Name, minimum, maximum) : null;

    public static void AddAll(this Command command, params IEnumerable<Option> options)
    {
        foreach (Option option in options)
        {
            command.Add(option);
        }
    }
}
