using PluginSpectra.Harness.Jobs;
using PluginSpectra.Harness.Plugins;
using PluginSpectra.Harness.Text;

namespace PluginSpectra.Harness.Studies.Toml;

/// <summary>Expands one [[methods]] table, or one SPEC, into the product of its options' values.</summary>
internal sealed class MethodTable(SpecResolver resolver, Mistakes mistakes)
{
    private const string Everything = "*";
    private const string OptionsSuffix = "-options";

    public IReadOnlyList<PluginSetting> Read(TomlNode table, params string[] ownKeys)
    {
        if ((table.Fields is null ? table : table["name"]) is not { } name)
        {
            mistakes.Add(table.Line, "a method needs a name, such as name = \"classical\".");
            return [];
        }

        if (mistakes.Try(name.Line, () => resolver.Resolve(name.Text())) is not { } plain)
        {
            return [];
        }

        PluginInfo method = resolver.Catalog.Get(PluginKind.Method, plain.Plugin.Name);
        TomlNode[] fields = [.. (table.Fields?.Values.ToArray() ?? []).Where(field => field.Key != "name" && !ownKeys.Contains(field.Key))];
        var options = fields.SelectMany(field => Flatten(field, method)).ToLookup(option => option.Key.Contains('.'));
        List<PluginSpec> specs = [PluginSpec.Parse(name.Text())];
        foreach (var (key, node) in options[false])
        {
            specs = Vary(specs, node, method.FindOption(key) is { } option ? Own(option, method, node) : Unknown(key, method, node));
        }

        foreach (var (key, node) in options[true])
        {
            specs = Vary(specs, node, OfRegulator(key, specs, node));
        }

        return [.. specs.Select(spec => mistakes.Try(table.Line, () => resolver.Resolve(spec))).OfType<PluginSetting>()];
    }

    // `options = {…}` holds options whose names the table uses itself, and `regulator-options = {…}` those of a regulator.
    private static IEnumerable<(string Key, TomlNode Node)> Flatten(TomlNode field, PluginInfo method) => field switch
    {
        { Key: "options", Fields: { } own } => own.Values.Select(node => (node.Key, node)),
        { Fields: { } inner } when method.FindOption(field.Key.Replace(OptionsSuffix, "")) is { Kind: OptionKind.Regulator } option =>
            inner.Values.Select(node => ($"{option.Name}.{node.Key}", node)),
        _ => [(field.Key, field)],
    };

    private List<PluginSpec> Vary(List<PluginSpec> specs, TomlNode node, Func<PluginSpec, IEnumerable<PluginSpec>> vary) => mistakes.Try(node.Line, () =>
    {
        List<PluginSpec> varied = [.. specs.SelectMany(spec => vary(spec).DefaultIfEmpty(spec)).Take(StudyLimits.Methods + 1)];
        StudyLimits.Require(varied.Count, StudyLimits.Methods, "or more method settings", "Scan fewer values, or split the study.");
        return varied;
    }) ?? specs;

    private Func<PluginSpec, IEnumerable<PluginSpec>> Own(OptionInfo option, PluginInfo method, TomlNode node)
    {
        string[] values = option.Kind != OptionKind.Regulator ? Values(option, method, node)
            : node.Scalar == Everything ? [.. resolver.Catalog.All(PluginKind.Regulator).Select(regulator => regulator.Name)]
            : Sweeps.Read(node, mistakes, text => resolver.Catalog.Get(PluginKind.Regulator, text).Name);
        return spec => values.Select(value => spec.With(option.Name, value));
    }

    private Func<PluginSpec, IEnumerable<PluginSpec>> Unknown(string key, PluginInfo method, TomlNode node)
    {
        var known = method.Options.SelectMany(option => option.Kind == OptionKind.Regulator ? [option.Name, option.Name + OptionsSuffix] : new[] { option.Name });
        mistakes.Add(node.Line, known.Contains(key) ? $"'{key}' must be a table, such as {{ alpha-prime = 1 }}." : $"{method} has no option '{key}'. {Names.Suggest(key, known)}");
        return _ => [];
    }

    // In a list of regulators, an option applies to those that have it.
    private Func<PluginSpec, IEnumerable<PluginSpec>> OfRegulator(string key, List<PluginSpec> specs, TomlNode node)
    {
        string[] path = key.Split('.', 2);
        PluginInfo? Regulator(PluginSpec spec) => mistakes.Try(node.Line, () => resolver.Resolve(spec))?.Regulators.GetValueOrDefault(path[0]) is { } build
            ? resolver.Catalog.Get(PluginKind.Regulator, build.Name)
            : null;
        PluginInfo[] regulators = [.. specs.Select(Regulator).OfType<PluginInfo>().Distinct()];
        if (regulators.All(regulator => regulator.FindOption(path[1]) is null))
        {
            var known = regulators.SelectMany(regulator => regulator.Options).Select(option => option.Name).Distinct();
            mistakes.Add(node.Line, regulators.Length == 0
                ? $"method '{specs[0].Name}' has no option '{key}'. Remove it."
                : $"{string.Join(" or ", regulators.AsEnumerable())} has no option '{path[1]}'. {Names.Suggest(path[1], known)}");
        }

        return spec => Regulator(spec) is { } regulator && regulator.FindOption(path[1]) is { } option
            ? Values(option, regulator, node).Select(value => spec.With($"{path[0]}.{option.Name}", value))
            : [];
    }

    private string[] Values(OptionInfo option, PluginInfo owner, TomlNode node) =>
        Sweeps.Read(node, mistakes, text => option.Parse(text, $"option '{option.Name}' of {owner}").ToString());
}
