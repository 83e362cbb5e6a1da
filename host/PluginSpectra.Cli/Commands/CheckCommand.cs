using PluginSpectra.Cli.Options;
using PluginSpectra.Harness.Authoring;
using PluginSpectra.Harness.Jobs;
using PluginSpectra.Harness.Plugins;
using PluginSpectra.Harness.Studies;
using PluginSpectra.Harness.Workers;

namespace PluginSpectra.Cli.Commands;

internal sealed class CheckCommand : Command
{
    public CheckCommand()
        : base("check", "Run a plugin's conformance tests, and explain each failure")
    {
        var path = new Argument<string>("PATH") { Description = "A plugin's folder, assembly or manifest, a folder of plugins, or the SPEC of an installed one" };
        Add(path);
        Add(StudyOptions.Seed);
        SetAction(parsed => ToolHost.Run(parsed, (services, cancellation) =>
        {
            long seed = StudyOptions.Read(parsed).Seed ?? StudyBuilder.DefaultSeed;
            var (subjects, problems) = Find(parsed.GetRequiredValue(path), services, cancellation);
            problems.ForEach(problem => Print(new("loading", problem.Loaded ? null : false, $"{problem}")));
            bool passed = problems.TrueForAll(problem => problem.Loaded);
            foreach (var (kind, setting) in subjects)
            {
                Console.Out.WriteLine($"{Names.Normalize($"{kind}")} {Prose.OneLine(setting.Label)}");
                var checks = kind == PluginKind.Method
                    ? services.GetRequiredService<MethodChecks>().Run(setting, seed, cancellation)
                    : services.GetRequiredService<RegulatorChecks>().Run(setting, cancellation);
                List<CheckResult> results = [.. checks.Select(Print)];

                // Cancellation alone says nothing about the physics.
                if (results.Exists(result => result.Passed is null) && results.Count(result => result.Passed is not null) <= 1)
                {
                    results.Add(Print(new("any physics", false, "it declined every case, so nothing could be tested.")));
                }

                passed &= results.TrueForAll(result => result.Passed != false);
            }

            return passed ? ExitCode.Done : ExitCode.Failed;
        }));
    }

    private static CheckResult Print(CheckResult result)
    {
        Console.Out.WriteLine($"  {result.Passed switch { true => "pass", false => "FAIL", null => "skip" }}  {result.Name,-18} {Prose.OneLine(result.Detail, 2000)}");
        return result;
    }

    private static (List<(PluginKind Kind, PluginSetting Setting)> Subjects, List<PluginProblem> Problems) Find(string path, IServiceProvider services, CancellationToken cancellation)
    {
        var installed = services.GetRequiredService<PluginCatalog>();
        var fingerprints = services.GetRequiredService<Fingerprints>();
        if (!Path.Exists(path))
        {
            var spec = PluginSpec.Parse(path);
            PluginInfo plugin = installed.Find(PluginKind.Method, spec.Name) ?? installed.Find(PluginKind.Regulator, spec.Name)
                ?? throw new InputException($"'{path}' is neither a file, a folder nor an installed plugin. 'pluginspectra list' shows those.");
            return ([(plugin.Kind, new SpecResolver(installed, fingerprints).Resolve(spec, plugin.Kind))], []);
        }

        IReadOnlyList<string> sources = File.Exists(path) ? [Path.GetFullPath(path)] : PluginSearch.In(path) is [_, ..] found ? found : throw new InputException(PluginSearch.NothingIn(path));
        var own = Discovery.Catalog(sources, services.GetRequiredService<WorkerPool>(), cancellation);
        PluginInfo[] plugins = [.. Enum.GetValues<PluginKind>().SelectMany(own.All)];

        // These come first, and the installed regulators serve a method that needs one.
        var resolver = new SpecResolver(new([new([.. plugins, .. installed.All(PluginKind.Regulator)], [])]), fingerprints);
        return ([.. plugins.Select(plugin => (plugin.Kind, resolver.Resolve(plugin.Name, plugin.Kind)))], [.. own.Problems]);
    }
}
