using PluginSpectra.Cli.Options;
using PluginSpectra.Harness.Jobs;
using PluginSpectra.Harness.Optimizing;
using PluginSpectra.Harness.Plugins;
using PluginSpectra.Harness.Scoring;
using PluginSpectra.Harness.Studies;
using PluginSpectra.Harness.Studies.Toml;

namespace PluginSpectra.Cli.Commands;

internal sealed class OptimizeCommand : Command
{
    private readonly Option<string> method =
        Flags.One("--method", "SPEC", "The method, with the options that stay fixed");

    private readonly Option<string[]> vary =
        Flags.Many("--vary", "KEY FROM TO", "An option to optimize, and its bounds. Repeat it for several");

    private readonly Option<string> minimize = Flags.One(
        "--minimize",
        "SCORE",
        $"What to minimize, averaged over the cases: {string.Join(", ", OptimizationTask.Goals)} [default: l1]");

    private readonly Option<string> cases = Flags.One(
        "--cases", "STUDY", "Take the cases of a study file, or of a built-in study: 'benchmarks' has the paper's six");

    private readonly Option<bool> quick =
        Flags.Switch("--quick", "Find only the optimum: no second point, and no fits that leave a case out");

    public OptimizeCommand()
        : base("optimize", "Find the best values of a method's options, and write a report and optimum.json")
    {
        vary.HelpName = "KEY FROM TO";
        method.Required = vary.Required = true;
        this.AddAll(method, vary, minimize, cases, quick);
        this.AddAll([.. StudyOptions.All, .. OutputOptions.Common, OutputOptions.DryRun, .. SlurmOptions.All]);
        SetAction(parsed => ToolHost.Run(parsed, (services, cancellation) => Run(parsed, services, cancellation)));
    }

    private int Run(ParseResult parsed, IServiceProvider services, CancellationToken cancellation)
    {
        var resolver = services.GetRequiredService<SpecResolver>();
        StudyOverrides given = StudyOptions.Read(parsed);
        PluginSetting start = resolver.Resolve(parsed.GetRequiredValue(method));
        StudyCase[]? borrowed = parsed.GetValue(cases) is { } file
            ? StudyFile.Read(BuiltInStudies.Text(file), file, resolver, given).Study.Cases
            : null;
        Study Compare(params IEnumerable<PluginSetting> methods) => StudyBuilder.Comparison(
            $"The best options of {start.Label}", methods, given, resolver, cases: borrowed);

        var task = new OptimizationTask(
            Compare(start),
            start,
            VariedOption.Parse([.. parsed.Uses(vary)], start, resolver),
            OptimizationTask.ParseGoal(parsed.GetValue(minimize) ?? Score.L1.Name),
            spec => resolver.Resolve(spec))
        {
            OnlyTheOptimum = parsed.GetValue(quick),
        };
        var driver = services.GetRequiredService<StudyDriver>();
        if (parsed.GetValue(OutputOptions.DryRun))
        {
            Terminal.Note("The search starts with these jobs, and the rest depend on their results.");
            return driver.Run(parsed, new(Compare(task.Starts().Select(task.At))), cancellation);
        }

        Optimization found = services.GetRequiredService<OptimizationDriver>().Run(parsed, task, cancellation);

        // A method that fails as it was given would fail the run.
        string?[] specs = [found.Optimum.Spec, found.Other?.Spec, found.Given is null ? null : found.Method];
        var points = specs.OfType<string>().Select(spec => resolver.Resolve(spec)).DistinctBy(one => one.Identity());
        return driver.Run(parsed, new(Compare(points) with { Optimization = found }), cancellation);
    }
}
