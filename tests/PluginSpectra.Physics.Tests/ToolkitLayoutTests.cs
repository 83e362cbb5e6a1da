using System.Reflection.Metadata;
using System.Reflection.PortableExecutable;
using PluginSpectra.Methods.Classical;
using PluginSpectra.Methods.Exact;
using PluginSpectra.Methods.Frg;
using PluginSpectra.Methods.Gsa;
using PluginSpectra.Methods.Heom;
using PluginSpectra.Methods.Kramers;
using PluginSpectra.Methods.TwoLoop;

namespace PluginSpectra.Physics.Tests;

public class ToolkitLayoutTests
{
    private const string Toolkit = "PluginSpectra.Toolkit.";

    [Theory]
    [InlineData(typeof(FrgMethod), "Loops")]
    [InlineData(typeof(TwoLoopMethod), "Loops")]
    [InlineData(typeof(ClassicalMethod), "Trajectories")]
    [InlineData(typeof(GsaMethod), "Trajectories")]
    [InlineData(typeof(ExactMethod), "Matrices")]
    [InlineData(typeof(KramersMethod), "Matrices")]
    [InlineData(typeof(HeomMethod), "Matrices")]
    public void A_method_uses_one_folder_of_the_toolkit_besides_the_numerics(Type method, string folder)
    {
        using var assembly = new PEReader(File.OpenRead(method.Assembly.Location));
        var metadata = assembly.GetMetadataReader();
        var used = metadata.TypeReferences
            .Select(type => metadata.GetString(metadata.GetTypeReference(type).Namespace))
            .Where(name => name.StartsWith(Toolkit, StringComparison.Ordinal));
        Assert.Equal([Toolkit + folder], used.Except([Toolkit + "Numerics"]));
    }
}
