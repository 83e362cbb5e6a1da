using System.Reflection;
using McMaster.NETCore.Plugins;
using PluginSpectra.Harness.Jobs;

namespace PluginSpectra.Harness.Plugins.Loading;

/// <summary>The plugins in one worker. Each assembly has its own load context, and shares only the contracts.</summary>
internal sealed class LoadedPlugins(Func<Manifest, IMethod> externalMethod)
{
    private readonly Dictionary<string, Source> sources = [];
    private readonly Lazy<Assembly> formulaEngine = new(() => LoadAssembly(FormulaEngine.AssemblyFile));

    public SourceContents Describe(string path)
    {
        Source source = Load(path);
        return new(source.Plugins.ConvertAll(plugin => plugin.Info), source.Problems);
    }

    public T Get<T>(PluginBuild build)
        where T : IPlugin
    {
        Source source = Load(build.FullSource());
        foreach (var (info, instance) in source.Plugins)
        {
            if (info.Name == build.Name && instance is T found)
            {
                return found;
            }
        }

        PluginProblem? cause = source.Problems.Find(problem => !problem.Loaded);
        throw new PluginFaultException(cause?.ToString() ?? $"'{build.Name}' is no longer in {build.Source}.");
    }

    /// <summary>The values for the plugin's options, with each regulator created and handed over.</summary>
    public OptionValues Options(IPlugin plugin, PluginSetting setting, string prefix = "")
    {
        return new(plugin.Options, plugin.Options.ToDictionary(option => option.Name, ValueOf));

        object? ValueOf(OptionDefinition option)
        {
            if (option.Kind == OptionKind.Regulator)
            {
                return Regulator(setting.Regulators[option.Name], setting, option.Name + ".");
            }

            object? value = setting.Options[prefix + option.Name].Value;
            return option.Kind == OptionKind.WholeNumber && value is double whole ? (int)whole : value;
        }
    }

    public IRegulatorFunction Regulator(PluginBuild build, PluginSetting setting, string prefix = "")
    {
        IRegulator regulator = Get<IRegulator>(build);
        return regulator.Create(Options(regulator, setting, prefix));
    }

    private Source Load(string path)
    {
        if (sources.TryGetValue(path, out Source? known))
        {
            return known;
        }

        Source source = sources[path] = new(path);
        if (Manifest.IsManifest(path))
        {
            source.Attempt(() => AddManifest(source, Manifest.Read(path)));
        }
        else
        {
            source.Attempt(() => AddClasses(source, LoadAssembly(path)));
        }

        return source;
    }

    private void AddManifest(Source source, Manifest manifest)
    {
        List<string> warnings = [];
        IPlugin plugin = manifest.Formula is null
            ? externalMethod(manifest)
            : FormulaEngine.Regulator(formulaEngine.Value, manifest, warnings.Add);
        source.Add(plugin, manifest.Version);
        source.Problems.AddRange(warnings.Select(warning => new PluginProblem(source.Path, warning, Loaded: true)));
    }

    private static void AddClasses(Source source, Assembly assembly)
    {
        Type[] types = Array.FindAll(assembly.GetExportedTypes(), IsPlugin);
        if (types.Length == 0)
        {
            throw new PluginFaultException(
                "it has no public class that implements IMethod or IRegulator. "
                + "Make the class public, or remove the file.");
        }

        string version = assembly.GetName().Version?.ToString(3) ?? "";
        foreach (Type type in types)
        {
            source.Attempt(() => source.Add(Instantiate(type), version));
        }

        if (source.Plugins.Count > 0 && AssemblyInspection.StrayContracts(source.Path) is { } stray)
        {
            source.Problems.Add(stray);
        }
    }

    private static bool IsPlugin(Type type) =>
        !type.IsAbstract && (type.IsAssignableTo(typeof(IMethod)) || type.IsAssignableTo(typeof(IRegulator)));

    private static Assembly LoadAssembly(string path)
    {
        if (Precompiled.TryLoad(path) is { } precompiled)
        {
            return precompiled;
        }

        AssemblyInspection.RequireLoadable(path);
        var loader = PluginLoader.CreateFromAssemblyFile(path, sharedTypes: [typeof(IMethod)]);
        Assembly assembly = loader.LoadDefaultAssembly();

        // A missing library would otherwise show only in the middle of a job.
        foreach (AssemblyName reference in assembly.GetReferencedAssemblies())
        {
            loader.LoadAssembly(reference);
        }

        return assembly;
    }

    private static IPlugin Instantiate(Type type) => type.GetConstructor([]) is { } constructor
        ? (IPlugin)constructor.Invoke(null)
        : throw new PluginFaultException($"the class {type.Name} needs a public constructor without parameters.");

    /// <summary>What came of loading one assembly or manifest.</summary>
    private sealed class Source(string path)
    {
        public string Path => path;

        public List<(PluginInfo Info, IPlugin Instance)> Plugins { get; } = [];

        public List<PluginProblem> Problems { get; } = [];

        public void Add(IPlugin plugin, string version) =>
            Plugins.Add((Declaration.Read(plugin, version, path), plugin));

        public void Attempt(Action load)
        {
            try
            {
                load();
            }
            catch (Exception e)
            {
                Problems.Add(new(path, Failures.Explain(e)));
            }
        }
    }
}
