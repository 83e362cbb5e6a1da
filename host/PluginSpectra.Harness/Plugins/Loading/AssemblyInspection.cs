using System.Reflection.Metadata;
using System.Reflection.PortableExecutable;
using System.Text.Json;

namespace PluginSpectra.Harness.Plugins.Loading;

/// <summary>Finds what would stop an assembly from running, from its files alone.</summary>
internal static class AssemblyInspection
{
    public const string Rebuild = "Build it again with 'dotnet build NAME -o DIR/NAME', and keep that folder whole.";

    private static readonly System.Reflection.AssemblyName Contracts = typeof(IMethod).Assembly.GetName();
    private static readonly string ContractsFile = $"{Contracts.Name}.dll";

    /// <exception cref="PluginFaultException">The assembly cannot run.</exception>
    public static void RequireLoadable(string path)
    {
        if (!File.Exists(path))
        {
            throw new PluginFaultException($"{Path.GetFileName(path)} is missing. {Rebuild}");
        }

        if (ContractsVersion(path) is { } wanted && wanted > Contracts.Version)
        {
            throw new PluginFaultException(
                $"it was built for newer contracts ({wanted.ToString(3)}) "
                + $"than this tool has ({Contracts.Version!.ToString(3)}). "
                + "Update pluginspectra, or rebuild the plugin against this version.");
        }

        if (Dependencies(path).FirstOrDefault(file => !File.Exists(Beside(path, file))) is { } absent)
        {
            throw new PluginFaultException(MissingDependency(absent));
        }
    }

    public static string MissingDependency(string name) =>
        $"its dependency {name} is missing or damaged. {Rebuild}";

    public static PluginProblem? StrayContracts(string path)
    {
        if (!File.Exists(Beside(path, ContractsFile)))
        {
            return null;
        }

        string message = $"its stray copy of {ContractsFile} is ignored. Delete that file, "
            + "and reference the contracts with Private=\"false\" and ExcludeAssets=\"runtime\".";
        return new(path, message, Loaded: true);
    }

    private static string Beside(string path, string file) => Path.Combine(Path.GetDirectoryName(path)!, file);

    private static Version? ContractsVersion(string path)
    {
        try
        {
            using var image = new PEReader(File.OpenRead(path));
            MetadataReader metadata = image.GetMetadataReader();
            foreach (AssemblyReferenceHandle handle in metadata.AssemblyReferences)
            {
                AssemblyReference reference = metadata.GetAssemblyReference(handle);
                if (metadata.GetString(reference.Name) == Contracts.Name)
                {
                    return reference.Version;
                }
            }

            return null;
        }
        catch (Exception e) when (e is BadImageFormatException or InvalidOperationException)
        {
            throw new PluginFaultException($"{Path.GetFileName(path)} is corrupt, or not a .NET assembly. {Rebuild}");
        }
    }

    // NAME.deps.json lists each library's files under targets/FRAMEWORK/LIBRARY/runtime.
    private static List<string> Dependencies(string path)
    {
        string listing = Path.ChangeExtension(path, ".deps.json");
        if (!File.Exists(listing))
        {
            return [];
        }

        try
        {
            using var document = JsonDocument.Parse(File.ReadAllText(listing));
            List<string> files = [];
            foreach (JsonProperty target in document.RootElement.GetProperty("targets").EnumerateObject())
            {
                foreach (JsonProperty library in target.Value.EnumerateObject())
                {
                    files.AddRange(RuntimeFiles(library.Value));
                }
            }

            return files.FindAll(file => file != ContractsFile && file.EndsWith(".dll", StringComparison.Ordinal));
        }
        catch (Exception e) when (e is JsonException or KeyNotFoundException or InvalidOperationException)
        {
            throw new PluginFaultException($"{Path.GetFileName(listing)} is corrupt. {Rebuild}");
        }
    }

    private static IEnumerable<string> RuntimeFiles(JsonElement library) =>
        library.TryGetProperty("runtime", out JsonElement runtime)
            ? runtime.EnumerateObject().Select(file => Path.GetFileName(file.Name))
            : [];
}
