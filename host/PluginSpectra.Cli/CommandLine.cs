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
            new ScoreCommand(), new NewCommand(), new CheckCommand(), new PolesCommand(), new SlurmTaskCommand(),
        };
        WorkerOptions.AddTo(root);
        try
        {
            ParseResult parsed = root.Parse(args.Length == 0 ? ["--help"] : args, new() { ResponseFileTokenReplacer = null });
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
        string[] options = [.. command.Options.Union(parsed.RootCommandResult.Command.Options).Where(option => !option.Hidden).Select(option => option.Name)];

        // An option with several values would otherwise swallow a mistyped one that follows it.
        var words = parsed.Tokens.Where(token => token.Type == System.CommandLine.Parsing.TokenType.Argument).Select(token => token.Value)
            .Except(parsed.GetResult(SlurmOptions.Further)?.Tokens.Select(token => token.Value) ?? []);
        if (command is RootCommand && parsed.UnmatchedTokens is [var unknown, ..] && !unknown.StartsWith('-'))
        {
            throw new InputException($"there is no command '{Prose.OneLine(unknown)}'. {Names.Suggest(unknown, command.Subcommands.Where(known => !known.Hidden).Select(known => known.Name))}");
        }

        if (words.FirstOrDefault(word => word is ['-', '-', _, ..])?.Split('=')[0] is { } mistyped)
        {
            throw new InputException($"'{command.Name}' has no option '{Prose.OneLine(mistyped)}'. {Names.Suggest(mistyped, options)}");
        }

        if (parsed.Errors is [var error, ..])
        {
            throw new InputException($"{Prose.OneLine(error.Message)} See 'pluginspectra {(command is RootCommand ? "" : command.Name + " ")}--help'.");
        }
    }
}
