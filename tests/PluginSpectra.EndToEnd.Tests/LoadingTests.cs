using System.Reflection.Metadata;
using System.Reflection.Metadata.Ecma335;
using System.Reflection.PortableExecutable;

namespace PluginSpectra.EndToEnd.Tests;

public sealed class LoadingTests : Workspace
{
    private const string Contracts = "PluginSpectra.Contracts";

    [Fact]
    public void Each_broken_plugin_gets_its_cure_and_the_others_load()
    {
        foreach (string name in new[] { "corrupt", "lacking", "newer", "stray", "twin" })
        {
            Copy(Built.Fixture("OldLibrary"), $"plugins/{name}");
        }

        Copy(Built.Fixture("CrashOnLoad"), "plugins/crashing");
        Write("plugins/corrupt/OldLibrary.dll", "MZ, and then nothing");
        File.Delete(PathOf("plugins/lacking/MathNet.Numerics.dll"));
        RaiseContractsVersion(PathOf("plugins/newer/OldLibrary.dll"));
        File.Copy(Path.Combine(Built.ToolFolder, $"{Contracts}.dll"), PathOf($"plugins/stray/{Contracts}.dll"));
        Write("plugins/unparsed/plugin.json", "{\n\"command\": [python3]\n}");
        Write("plugins/misspelt/plugin.json", """{ "comand": ["sh"] }""");
        Write("plugins/unfound/plugin.json", """{ "command": ["no-such-program"] }""");

        string[] lines = Tool("list --plugins plugins").Expect(0).Out.Split('\n');
        void Says(string plugin, string pattern) =>
            Assert.Matches(pattern, lines.First(line => line.Contains($"plugin '{plugin}'")));
        Says("corrupt", "is corrupt.*Build it again");
        Says("lacking", "MathNet.Numerics.dll is missing.*Build it again");
        Says("newer", @"newer contracts \(99\.\d+\.0\).*Update pluginspectra");
        Says("stray", "loaded, but its stray copy.*Delete that file");
        Says("twin", "duplicate name.*stray.*Rename");
        Says("crashing", "exited with code 7.*constructor");
        Says("unparsed", "plugin.json:2: this is not valid JSON");
        Says("misspelt", "Did you mean 'command'");
        Says("unfound", "no-such-program.*PATH");

        Assert.Contains(
            "plugin 'corrupt'", Tool("compare --audit none --plugins plugins --method old-library").Expect(0).Err);
    }

    [Theory]
    [InlineData("home/.pluginspectra/plugins/mine", "", true)]
    [InlineData("elsewhere/mine", "elsewhere", true)]
    [InlineData("mine", ":", false)]
    [InlineData("plugins/mine", "", false)]
    [InlineData(".", "", false)]
    public void Plugins_are_found_at_home_and_through_the_variable_but_not_in_the_working_directory(
        string place, string variable, bool found)
    {
        Copy(Built.Fixture("OldLibrary"), place);
        Variables["PLUGINSPECTRA_PLUGINS"] = variable;
        Assert.Equal(found, Tool("list").Expect(0).Out.Contains("old-library"));
    }

    // A row of the AssemblyRef table starts with the major version.
    private static void RaiseContractsVersion(string path)
    {
        byte[] bytes = File.ReadAllBytes(path);
        using var image = new PEReader(new MemoryStream(bytes));
        MetadataReader metadata = image.GetMetadataReader();
        int row = metadata.AssemblyReferences.ToList()
            .FindIndex(handle => metadata.GetString(metadata.GetAssemblyReference(handle).Name) == Contracts);
        int table = image.PEHeaders.MetadataStartOffset + metadata.GetTableMetadataOffset(TableIndex.AssemblyRef);
        bytes[table + row * metadata.GetTableRowSize(TableIndex.AssemblyRef)] = 99;
        File.WriteAllBytes(path, bytes);
    }
}
