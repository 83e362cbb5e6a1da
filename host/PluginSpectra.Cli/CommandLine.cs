using System.CommandLine.Parsing;
using System.Text;
using PluginSpectra.Cli.Commands;
using PluginSpectra.Cli.Options;

namespace PluginSpectra.Cli;

/// <summary>Parses the arguments, runs one command, and turns what goes wrong into a line and an exit code.</summary>
internal static class CommandLine
{
    public static int Run(string[] args)
    {
        Console.OutputEncoding = new UTF8Encoding(encoderShouldEmitUTF8Identifier: false);
        RootCommand root = new("Scores real-time methods for spectral functions against exact benchmarks.")
        {
            new CompareCommand(), new SpectrumCommand(), new RunCommand(), new ReportCommand(), new ListCommand(),
            new ScoreCommand(), new NewCommand(), new CheckCommand(), new PolesCommand(), new OptimizeCommand(),
            new SlurmTaskCommand(),
        };
        WorkerOptions.AddTo(root);
        HelpWithExamples.AddTo(root);
        try
        {
            string[] words = args.Length == 0 ? ["--help"] : args;
            ParseResult parsed = root.Parse(words, new() { ResponseFileTokenReplacer = null });
            RefuseMistakes(parsed);
            return parsed.Invoke(new() { EnableDefaultExceptionHandler = false });
        }
        catch (Exception e) when (e is InputException or IOException or UnauthorizedAccessException)
        {
            Array.ForEach(e.Message.Split('\n'), Terminal.Error);
            return ExitCode.BadInput;
        }
        catch (OperationCanceledException)
        {
            Terminal.Note("Interrupted.");
            return ExitCode.Interrupted;
        }
    }

    private static void RefuseMistakes(ParseResult parsed)
    {
        Command command = parsed.CommandResult.Command;
        if (command is RootCommand && parsed.UnmatchedTokens is [var unknown, ..] && !unknown.StartsWith('-'))
        {
            string advice = Names.Suggest(unknown, Visible(command.Subcommands));
            throw new InputException($"there is no command '{Prose.OneLine(unknown)}'. {advice}");
        }

        if (SwallowedOption(parsed) is { } mistyped)
        {
            var options = command.Options.Union(parsed.RootCommandResult.Command.Options);
            string advice = Names.Suggest(mistyped, Visible(options));
            throw new InputException($"'{command.Name}' has no option '{Prose.OneLine(mistyped)}'. {advice}");
        }

        if (parsed.Errors is [var error, ..])
        {
            string help = command is RootCommand ? "--help" : $"{command.Name} --help";
            throw new InputException($"{Prose.OneLine(error.Message)} See 'pluginspectra {help}'.");
        }
    }

    // An option with several values takes a mistyped one that follows it for one more.
    private static string? SwallowedOption(ParseResult parsed)
    {
        var forSbatch = parsed.GetResult(SlurmOptions.Further)?.Tokens.Select(token => token.Value) ?? [];
        var values = parsed.Tokens.Where(token => token.Type == TokenType.Argument).Select(token => token.Value);
        return values.Except(forSbatch).FirstOrDefault(word => word is ['-', '-', _, ..])?.Split('=')[0];
    }

    private static IEnumerable<string> Visible(IEnumerable<Symbol> symbols) =>
        symbols.Where(symbol => !symbol.Hidden).Select(symbol => symbol.Name);
}
