using System.Reflection;
using System.Reflection.Metadata;
using System.Reflection.PortableExecutable;
using System.Runtime.CompilerServices;
using PluginSpectra.Methods.Centroid;
using PluginSpectra.Methods.Classical;
using PluginSpectra.Methods.Exact;
using PluginSpectra.Methods.Frg;
using PluginSpectra.Methods.Gsa;
using PluginSpectra.Methods.Heom;
using PluginSpectra.Methods.Kramers;
using PluginSpectra.Methods.TwoLoop;
using PluginSpectra.Methods.TwoPi;
using PluginSpectra.Methods.Wightman;
using PluginSpectra.Toolkit;

namespace PluginSpectra.Physics.Tests;

public class ToolkitLayoutTests
{
    private const string Toolkit = "PluginSpectra.Toolkit.";

    [Theory]
    [InlineData(typeof(ClassicalMethod))]
    [InlineData(typeof(WightmanMethod))]
    [InlineData(typeof(CentroidMethod))]
    [InlineData(typeof(TwoLoopMethod))]
    [InlineData(typeof(TwoPiMethod))]
    public void A_method_on_the_public_faces_is_no_friend_of_the_toolkit(Type method)
    {
        var friends = typeof(Keldysh).Assembly.GetCustomAttributes<InternalsVisibleToAttribute>();
        Assert.DoesNotContain(method.Assembly.GetName().Name, friends.Select(friend => friend.AssemblyName));
    }

    [Theory]
    [InlineData(typeof(FrgMethod), "Loops")]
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
