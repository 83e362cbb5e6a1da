using PluginSpectra.Cli.Options;
using PluginSpectra.Harness.Authoring;
using PluginSpectra.Harness.Plugins;

namespace PluginSpectra.Cli.Commands;

internal sealed class NewCommand : Command
{
    private static readonly string[] Kinds = ["method", "regulator"];
    private static readonly string[] Languages = ["csharp", "python", "formula"];

    public NewCommand()
        : base("new", "Write a plugin project into ./NAME, which builds and runs as it is")
    {
        var kindWord = new Argument<string>("KIND") { Description = string.Join(" or ", Kinds) };
        var nameWord = new Argument<string>("NAME") { Description = "The plugin's name" };
        var language = Flags.One(
            "--language", "LANGUAGE", "csharp, python for a method, or formula for a regulator [default: csharp]");
        Add(kindWord);
        Add(nameWord);
        Add(language);
        SetAction(parsed => ToolHost.Run(parsed, (services, _) =>
        {
            string kindName = OneOf(Kinds, parsed.GetRequiredValue(kindWord), "kind of plugin");
            var kind = Enum.Parse<PluginKind>(kindName, ignoreCase: true);
            string languageName = parsed.GetValue(language)?.Replace("#", "sharp") ?? Languages[0];
            string template = OneOf(Languages, languageName, "template for the language");
            string name = parsed.GetRequiredValue(nameWord);
            PluginInfo? taken = services.GetRequiredService<PluginCatalog>().Find(kind, name);
            if (taken is not null && PluginSearch.IsShipped(taken.Source))
            {
                throw new InputException($"the {taken} ships with the tool. Choose another name.");
            }

            Console.Out.Write(template switch
            {
                "python" => Python(kind, name),
                "formula" => Formula(kind, name),
                _ => CSharp(kind, name),
            });
            return ExitCode.Done;
        }));
    }

    private static string OneOf(string[] known, string typed, string what) =>
        Array.Find(known, word => Names.Same(word, typed))
        ?? throw new InputException($"there is no {what} '{typed}'. {Names.Suggest(typed, known)}");

    private static string Python(PluginKind kind, string name)
    {
        if (kind != PluginKind.Method)
        {
            throw new InputException(
                "a regulator cannot be in Python, since the flow calls it at every step. "
                + "Use --language formula, or leave it out for C#.");
        }

        Scaffold.WritePython(name);
        return NextSteps(name, "", name, name.ToLowerInvariant());
    }

    private static string Formula(PluginKind kind, string name)
    {
        if (kind != PluginKind.Regulator)
        {
            throw new InputException(
                "only a regulator can be a formula. Use --language python, or leave it out for C#.");
        }

        Scaffold.WriteFormula(name);
        return NextSteps(name, "", name, $"frg:regulator={name.ToLowerInvariant()}");
    }

    private static string CSharp(PluginKind kind, string name)
    {
        Scaffold.WriteCSharp(kind, name);
        string spec = (kind == PluginKind.Method ? "" : "frg:regulator=") + name.ToLowerInvariant();
        return NextSteps(name, $"  dotnet build {name} -o my-plugins/{name}\n", $"my-plugins/{name}", spec);
    }

    private static string NextSteps(string name, string build, string folder, string spec) =>
        $"Wrote {name}. Next:\n{build}"
        + $"  pluginspectra check {folder}\n"
        + $"  pluginspectra compare --plugins {folder} --method {spec} gsa frg\n";
}
