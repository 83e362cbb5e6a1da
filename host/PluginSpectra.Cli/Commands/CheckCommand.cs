using PluginSpectra.Cli.Options;
using PluginSpectra.Harness.Authoring;
using PluginSpectra.Harness.Jobs;
using PluginSpectra.Harness.Plugins;
using PluginSpectra.Harness.Studies;
using PluginSpectra.Harness.Workers;

namespace PluginSpectra.Cli.Commands;

internal sealed class CheckCommand : Command
{
    private const int LongestDetail = 2000;

    private readonly Argument<string> subject = new("PATH")
    {
        Description = "A plugin's folder, assembly or manifest, a folder of plugins, or the SPEC of an installed one",
    };

    public CheckCommand()
        : base("check", "Run a plugin's conformance tests, and explain each failure")
    {
        Add(subject);
        Add(StudyOptions.Seed);
        SetAction(parsed => ToolHost.Run(parsed, (services, cancellation) => Run(parsed, services, cancellation)));
    }

    private int Run(ParseResult parsed, IServiceProvider services, CancellationToken cancellation)
    {
        long seed = StudyOptions.Read(parsed).Seed ?? StudyBuilder.DefaultSeed;
        string path = parsed.GetRequiredValue(subject);
        var (plugins, problems) = Path.Exists(path) ? AtPath(path, services, cancellation) : Installed(path, services);
        foreach (PluginProblem problem in problems)
        {
            Print(new("loading", problem.Loaded ? null : false, $"{problem}"));
        }

        bool passed = problems.All(problem => problem.Loaded);
        foreach (var (kind, setting) in plugins)
        {
            Console.Out.WriteLine($"{Names.Normalize($"{kind}")} {Prose.OneLine(setting.Label)}");
            var checks = kind == PluginKind.Method
                ? services.GetRequiredService<MethodChecks>().Run(setting, seed, cancellation)
                : services.GetRequiredService<RegulatorChecks>().Run(setting, cancellation);
            passed &= Pass(setting, checks);
        }

        return passed ? ExitCode.Done : ExitCode.Failed;
    }

    /// <summary>Prints each result as it comes, and then the output of the first job that failed.</summary>
    private static bool Pass(PluginSetting plugin, IEnumerable<CheckResult> checks)
    {
        List<CheckResult> results = [.. checks.Select(Print)];
        int skipped = results.Count(result => result.Passed is null);

        // Cancellation alone says nothing about the physics.
        if (skipped > 0 && results.Count - skipped <= 1)
        {
            results.Add(Print(new("any physics", false, "it declined every case, so nothing could be tested.")));
        }

        new LogDisplay(Terminal.Note).End(plugin.Label, results.Find(result => result.Log.Length > 0)?.Log ?? []);
        return results.TrueForAll(result => result.Passed != false);
    }

    private static CheckResult Print(CheckResult result)
    {
        string verdict = result.Passed switch { true => "pass", false => "FAIL", null => "skip" };
        Console.Out.WriteLine($"  {verdict}  {result.Name,-18} {Prose.OneLine(result.Detail, LongestDetail)}");
        return result;
    }

    private static Subjects Installed(string text, IServiceProvider services)
    {
        var installed = services.GetRequiredService<PluginCatalog>();
        var spec = PluginSpec.Parse(text);
        PluginInfo plugin = installed.Find(PluginKind.Method, spec.Name)
            ?? installed.Find(PluginKind.Regulator, spec.Name)
            ?? throw new InputException(
                $"'{text}' is neither a file, a folder nor an installed plugin. 'pluginspectra list' shows those.");
        var resolver = new SpecResolver(installed, services.GetRequiredService<Fingerprints>());
        return new([(plugin.Kind, resolver.Resolve(spec, plugin.Kind))], []);
    }

    private static Subjects AtPath(string path, IServiceProvider services, CancellationToken cancellation)
    {
        IReadOnlyList<string> sources = File.Exists(path) ? [Path.GetFullPath(path)] : PluginSearch.In(path);
        if (sources.Count == 0)
        {
            throw new InputException(PluginSearch.NothingIn(path));
        }

        var installedRegulators = services.GetRequiredService<PluginCatalog>().All(PluginKind.Regulator);
        var pool = services.GetRequiredService<WorkerPool>();
        var own = new PluginCatalog(Discovery.Describe(sources, pool, cancellation));
        PluginInfo[] plugins = [.. Enum.GetValues<PluginKind>().SelectMany(own.All)];

        // These come first, and the installed regulators serve a method that needs one.
        var catalog = new PluginCatalog([new SourceContents([.. plugins, .. installedRegulators], [])]);
        var resolver = new SpecResolver(catalog, services.GetRequiredService<Fingerprints>());
        var settings = plugins.Select(plugin => (plugin.Kind, resolver.Resolve(plugin.Name, plugin.Kind)));
        return new([.. settings], own.Problems);
    }

    private sealed record Subjects(
        IReadOnlyList<(PluginKind Kind, PluginSetting Setting)> Plugins, IReadOnlyList<PluginProblem> Problems);
}
