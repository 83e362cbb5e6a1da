using System.Reflection;
using System.Runtime.Loader;

namespace PluginSpectra.Harness.Plugins.Loading;

/// <summary>
/// A published tool carries the shipped plugins twice: as they were built, which gives the same stored keys on every
/// platform, and compiled to machine code, which is what runs. Each has its own context, but they share their
/// libraries, since .NET uses a file's machine code in only one context.
/// </summary>
internal sealed class Precompiled(string name) : AssemblyLoadContext(name)
{
    private static readonly string Folder = Path.Combine(AppContext.BaseDirectory, "precompiled");
    private static readonly Precompiled Libraries = new("libraries");

    /// <summary>Null unless the plugin is ours, and every assembly in its folder has a compiled twin.</summary>
    public static Assembly? TryLoad(string path)
    {
        bool isOurs = PluginSearch.IsShipped(path) || path == FormulaEngine.AssemblyFile;
        if (!isOurs || !Directory.Exists(Folder))
        {
            return null;
        }

        string file = Path.GetFileName(path);
        return Array.TrueForAll(Directory.GetFiles(Path.GetDirectoryName(path)!, "*.dll"), HasTwin)
            ? new Precompiled(file).LoadFromAssemblyPath(Path.Combine(Folder, file))
            : null;
    }

    /// <summary>Null leaves the contracts, Math.NET and .NET itself to the tool's own context.</summary>
    protected override Assembly? Load(AssemblyName assemblyName)
    {
        string library = Path.Combine(Folder, $"{assemblyName.Name}.dll");
        return File.Exists(library) ? Libraries.LoadFromAssemblyPath(library) : null;
    }

    private static bool HasTwin(string assembly)
    {
        string file = Path.GetFileName(assembly);
        string[] places = [Path.Combine(Folder, file), Path.Combine(AppContext.BaseDirectory, file)];
        string? twin = Array.Find(places, File.Exists);
        return twin is not null && BuildStamp(assembly) is { } stamp && BuildStamp(twin) == stamp;
    }

    // The PE header's time stamp. The C# compiler puts a hash of the code there, and compiling to machine code keeps
    // it. PEReader would take 12 ms to load.
    private static int? BuildStamp(string assembly)
    {
        const int HeaderPointer = 0x3C, StampInHeader = 8;
        using var image = new BinaryReader(File.OpenRead(assembly));
        try
        {
            image.BaseStream.Position = HeaderPointer;
            image.BaseStream.Position = (long)image.ReadUInt32() + StampInHeader;
            return image.ReadInt32();
        }
        catch (EndOfStreamException)
        {
            return null;
        }
    }
}
