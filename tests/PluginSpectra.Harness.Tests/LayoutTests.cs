using NetArchTest.Rules;
using PluginSpectra.Harness.Model;

namespace PluginSpectra.Harness.Tests;

public class LayoutTests
{
    private const string Root = "PluginSpectra.Harness";

    // A folder may use only those before it.
    private static readonly string[] Folders =
    [
        "Text", "Model", "Jobs", "Correlators", "Plugins", "Regulators", "Workers", "Import", "Studies", "Store",
        "Running", "Scoring", "Optimizing", "Reporting", "Authoring",
    ];

    private static IEnumerable<string> Users(string folder, IEnumerable<string> used) => Types
        .InAssembly(typeof(Job).Assembly)
        .That().ResideInNamespace($"{Root}.{folder}")
        .And().HaveDependencyOnAny([.. used.Select(other => $"{Root}.{other}")])
        .GetTypes().Select(type => type.FullName);

    [Fact]
    public void Every_folder_has_its_place_in_the_order()
    {
        var present = typeof(Job).Assembly.GetTypes()
            .Select(type => type.Namespace?.Split('.') is ["PluginSpectra", "Harness", var folder, ..] ? folder : null)
            .OfType<string>();
        Assert.Equal(Folders.Order(), present.Distinct().Order());
    }

    [Fact]
    public void No_folder_uses_a_later_one()
    {
        Assert.NotEmpty(Users("Reporting", ["Scoring"]));
        Assert.All(Folders[..^1], (folder, place) => Assert.Empty(Users(folder, Folders[(place + 1)..])));
    }

    [Fact]
    public void The_table_of_parameters_is_the_oscillators_constructor()
    {
        var arguments = typeof(Oscillator).GetConstructors().Single().GetParameters();
        Assert.Equal(
            arguments.Select(argument => argument.Name!.ToLowerInvariant()),
            Parameter.All.Select(parameter => parameter.Name.Replace("-", "")));

        Oscillator oscillator = Parameter.Oscillator([2, 3, 5, 7]);
        Assert.Equal([2, 3, 5, 7], Parameter.All.Select(parameter => parameter.Of(oscillator)));
    }
}
