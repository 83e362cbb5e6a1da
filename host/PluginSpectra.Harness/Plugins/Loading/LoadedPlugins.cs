using System.Reflection;
using McMaster.NETCore.Plugins;
using PluginSpectra.Harness.Jobs;
using PluginSpectra.Harness.Text;

namespace PluginSpectra.Harness.Plugins.Loading;

/// <summary>The plugins inside one worker. Each assembly has its own load context, and shares only the contracts.</summary>
internal sealed class LoadedPlugins(Func<Manifest, IMethod> externalMethod)
{
    private readonly Dictionary<string, (List<(PluginInfo Info, IPlugin Instance)> Plugins, List<PluginProblem> Problems)> sources = [];

    public SourceContents Describe(string source)
    {
        var (plugins, problems) = Load(source);
        return new(plugins.ConvertAll(plugin => plugin.Info), problems);
    }

    public T Get<T>(PluginBuild build)
        where T : IPlugin
    {
        var (plugins, problems) = Load(build.FullSource());
        return plugins.Where(plugin => plugin.Info.Name == build.Name).Select(plugin => plugin.Instance).OfType<T>().FirstOrDefault()
            ?? throw new PluginFaultException(problems.Find(problem => !problem.Loaded)?.ToString() ?? $"'{build.Name}' is no longer in {build.Source}.");
    }

    /// <summary>The values for the plugin's options, with each regulator created and handed over.</summary>
    public OptionValues Options(IPlugin plugin, PluginSetting setting, string prefix = "") =>
        new(plugin.Options, plugin.Options.ToDictionary(option => option.Name, option => (option.Kind, setting.Options[prefix + option.Name].Value) switch
        {
            (OptionKind.Regulator, _) => Regulator(setting.Regulators[option.Name], setting, option.Name + "."),
            (OptionKind.WholeNumber, double whole) => (int)whole,
            (_, var value) => value,
        }));

    public IRegulatorFunction Regulator(PluginBuild build, PluginSetting setting, string prefix = "")
    {
        IRegulator regulator = Get<IRegulator>(build);
        return regulator.Create(Options(regulator, setting, prefix));
    }

    /// <summary>One line on an exception from a plugin's code.</summary>
    public static string Explain(Exception exception) => Prose.OneLine(Unwrap(exception) switch
    {
        (PluginFaultException or InputException or DeclinedException or FlowDivergedException) and var known => known.Message,
        FileNotFoundException { FileName: { } name } when name.Contains("Version=") => AssemblyInspection.MissingDependency(name.Split(',')[0]),
        FileLoadException { FileName: { } name } => AssemblyInspection.MissingDependency(name.Split(',')[0]),
        BadImageFormatException { FileName: { } name } => AssemblyInspection.MissingDependency(name.Split(',')[0]),
        OutOfMemoryException => "it ran out of memory.",
        var other => $"it threw {other.GetType().Name}: {other.Message.TrimEnd('.')}{Place(other)}.",
    });

    public static Exception Unwrap(Exception exception) => exception switch
    {
        ReflectionTypeLoadException { LoaderExceptions: [{ } first, ..] } => Unwrap(first),
        AggregateException or TargetInvocationException or TypeInitializationException when exception.InnerException is { } inner => Unwrap(inner),
        _ => exception,
    };

    private static string Place(Exception exception) =>
        Array.Find(new System.Diagnostics.StackTrace(exception, fNeedFileInfo: true).GetFrames(), frame => frame.GetFileName() is not null) is { } frame
            ? $" ({Path.GetFileName(frame.GetFileName())}:{frame.GetFileLineNumber()})"
            : "";

    private (List<(PluginInfo Info, IPlugin Instance)> Plugins, List<PluginProblem> Problems) Load(string source)
    {
        if (sources.TryGetValue(source, out var loaded))
        {
            return loaded;
        }

        sources[source] = loaded = ([], []);
        Attempt(() =>
        {
            if (Manifest.IsManifest(source))
            {
                var manifest = Manifest.Read(source);
                Add(externalMethod(manifest), manifest.Version);
                return;
            }

            Assembly assembly = LoadAssembly(source);
            Type[] types = Array.FindAll(assembly.GetExportedTypes(), type => !type.IsAbstract && (type.IsAssignableTo(typeof(IMethod)) || type.IsAssignableTo(typeof(IRegulator))));
            foreach (Type type in types.Length > 0 ? types : throw new PluginFaultException("it has no public class that implements IMethod or IRegulator. Make the class public, or remove the file."))
            {
                Attempt(() => Add(Instantiate(type), assembly.GetName().Version?.ToString(3) ?? ""));
            }

            if (loaded.Plugins.Count > 0 && AssemblyInspection.StrayContracts(source) is { } stray)
            {
                loaded.Problems.Add(stray);
            }
        });
        return loaded;

        void Add(IPlugin plugin, string version) => loaded.Plugins.Add((Declaration.Read(plugin, version, source), plugin));

        void Attempt(Action load)
        {
            try
            {
                load();
            }
            catch (Exception e)
            {
                loaded.Problems.Add(new(source, Explain(e)));
            }
        }
    }

    private static Assembly LoadAssembly(string path)
    {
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
}
