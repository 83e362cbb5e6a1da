using System.CommandLine.Help;
using System.CommandLine.Invocation;

namespace PluginSpectra.Cli;

/// <summary>The usual help, and then examples of the command.</summary>
internal sealed class HelpWithExamples(HelpAction usual) : SynchronousCommandLineAction
{
    // The root shows each command's first.
    private static readonly (string Arguments, string Purpose)[] Examples =
    [
        ("compare", "The paper's methods in its central case"),
        ("compare --method classical frg:regulator=drude --temperature 0.5 1 2", "Two methods in three cases"),
        ("compare --benchmark heom --pdf", "Against the true open system, with figures for a paper"),
        ("compare --method frg --max l1=0.5 --baseline old", "Fail if it is too far off, or has got worse"),
        ("compare --method frg --scan alpha-prime 0.05 0.1 0.2 0.5 1", "Each score against an option"),
        ("compare --method exact --scan states 10 14 20 28", "Convergence in a basis size"),
        ("spectrum --method heom --temperature 0.5", "One spectrum, as CSV"),
        ("spectrum --method exact --quantity euclidean --noise 1e-3", "Test data for analytic continuation"),
        ("spectrum --method kramers --quantity kubo --time-max 100", "A correlator in real time"),
        ("run paper", "Every figure of the paper"),
        ("run leaderboard --plugins my-plugins", "Every method, and yours, on the standard suite"),
        ("run regulators --temperature 1 --out scan", "Regulator dependence at another temperature"),
        ("run regulators --print", "A study file to start from"),
        ("report results --pdf", "The last report again, with its figures as PDF"),
        ("list", "What is installed, with every option"),
        ("score rho.dat --temperature 0.5", "A spectrum that you computed elsewhere"),
        ("score rho.csv --columns w ImG --scale 1/pi", "The same from named columns, in another convention"),
        ("score xx.dat --quantity commutator", "A correlator in time, which the tool transforms"),
        ("new method Mine --language python", "A method to start from"),
        ("new regulator Bath", "A regulator to start from"),
        ("check Mine", "Test the plugin in the folder Mine"),
        ("poles --regulator drude:alpha-prime=-0.5 --gamma 0.5", "Where a regulator turns acausal"),
        ("optimize --method frg --vary alpha-prime 0.02 1 --benchmark heom", "The best value of an option"),
        ("optimize --method frg --vary alpha-prime 0.02 1 --minimize sensitivity", "The least sensitive value"),
    ];

    public override bool ClearsParseErrors => true;

    public static void AddTo(RootCommand root)
    {
        HelpOption help = root.Options.OfType<HelpOption>().Single();
        help.Action = new HelpWithExamples((HelpAction)help.Action!);
    }

    public override int Invoke(ParseResult parseResult)
    {
        int exitCode = usual.Invoke(parseResult);
        Command command = parseResult.CommandResult.Command;
        var byCommand = Examples.ToLookup(example => example.Arguments.Split(' ')[0]);
        var shown = command is RootCommand ? byCommand.Select(all => all.First()) : byCommand[command.Name];
        var lines = shown.Select(example => $"  # {example.Purpose}\n  pluginspectra {example.Arguments}\n");
        Console.Out.Write($"Examples:\n{string.Concat(lines)}");
        return exitCode;
    }
}
