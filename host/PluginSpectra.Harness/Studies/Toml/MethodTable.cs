using PluginSpectra.Harness.Jobs;
using PluginSpectra.Harness.Plugins;
using PluginSpectra.Harness.Text;

namespace PluginSpectra.Harness.Studies.Toml;

/// <summary>Expands one [[methods]] table, or one SPEC, into the product of its options' values.</summary>
internal sealed class MethodTable(SpecResolver resolver, Mistakes mistakes)
{
    private const string Everything = "*";
    private const string OptionsSuffix = "-options";

    /// <summary>One SPEC for each value of an option, or none where the option does not apply.</summary>
    private delegate IEnumerable<PluginSpec> Variation(PluginSpec spec);

    public IReadOnlyList<PluginSetting> Read(TomlNode table, params string[] ownKeys)
    {
        if (table.Scalar == Everything)
        {
            return [.. resolver.Catalog.All(PluginKind.Method).Select(method => resolver.Resolve(method.Name))];
        }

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
        var options = (table.Fields?.Values.ToArray() ?? [])
            .Where(field => field.Key != "name" && !ownKeys.Contains(field.Key))
            .SelectMany(field => Flatten(field, method))
            .ToList();

        // The method's own options come first, since they choose the regulators that the others belong to.
        List<PluginSpec> specs = [PluginSpec.Parse(name.Text())];
        foreach (var (key, node) in options.Where(option => !option.Key.Contains('.')))
        {
            specs = Vary(specs, node, OfMethod(key, method, node));
        }

        foreach (var (key, node) in options.Where(option => option.Key.Contains('.')))
        {
            specs = Vary(specs, node, OfRegulator(key, specs, node));
        }

        var settings = specs.Select(spec => mistakes.Try(table.Line, () => resolver.Resolve(spec)));
        return [.. settings.OfType<PluginSetting>()];
    }

    // `options = {…}` holds options whose names the table uses itself, and `regulator-options = {…}` a regulator's.
    private static IEnumerable<(string Key, TomlNode Node)> Flatten(TomlNode field, PluginInfo method)
    {
        if (field.Fields is not { } inner)
        {
            return [(field.Key, field)];
        }

        if (field.Key == "options")
        {
            return inner.Values.Select(node => (node.Key, node));
        }

        return method.FindOption(field.Key.Replace(OptionsSuffix, "")) is { Kind: OptionKind.Regulator } option
            ? inner.Values.Select(node => ($"{option.Name}.{node.Key}", node))
            : [(field.Key, field)];
    }

    private static string[] KeysOf(OptionInfo option) =>
        option.Kind == OptionKind.Regulator ? [option.Name, option.Name + OptionsSuffix] : [option.Name];

    private List<PluginSpec> Vary(List<PluginSpec> specs, TomlNode node, Variation vary)
    {
        List<PluginSpec> Product()
        {
            var varied = specs.SelectMany(spec => vary(spec).DefaultIfEmpty(spec));
            List<PluginSpec> first = [.. varied.Take(StudyLimits.Methods + 1)];
            StudyLimits.Require(
                first.Count, StudyLimits.Methods, "or more method settings", "Scan fewer values, or split the study.");
            return first;
        }

        return mistakes.Try(node.Line, Product) ?? specs;
    }

    private Variation OfMethod(string key, PluginInfo method, TomlNode node)
    {
        if (method.FindOption(key) is not { } option)
        {
            string[] known = [.. method.Options.SelectMany(KeysOf)];
            mistakes.Add(node.Line, known.Contains(key)
                ? $"'{key}' must be a table, such as {{ alpha-prime = 1 }}."
                : $"{method} has no option '{key}'. {Names.Suggest(key, known)}");
            return _ => [];
        }

        string[] values = option.Kind == OptionKind.Regulator ? RegulatorNames(node) : Values(option, method, node);
        return spec => values.Select(value => spec.With(option.Name, value));
    }

    // In a list of regulators, an option applies to those that have it.
    private Variation OfRegulator(string key, List<PluginSpec> specs, TomlNode node)
    {
        string[] path = key.Split('.', 2);
        string slot = path[0], name = path[1];
        PluginInfo? Regulator(PluginSpec spec)
        {
            PluginSetting? method = mistakes.Try(node.Line, () => resolver.Resolve(spec));
            PluginBuild? build = method?.Regulators.GetValueOrDefault(slot);
            return build is null ? null : resolver.Catalog.Get(PluginKind.Regulator, build.Name);
        }

        List<PluginInfo> regulators = [.. specs.Select(Regulator).OfType<PluginInfo>().Distinct()];
        if (regulators.All(regulator => regulator.FindOption(name) is null))
        {
            var known = regulators.SelectMany(regulator => regulator.Options).Select(option => option.Name).Distinct();
            mistakes.Add(node.Line, regulators.Count == 0
                ? $"method '{specs[0].Name}' has no option '{key}'. Remove it."
                : $"{string.Join(" or ", regulators)} has no option '{name}'. {Names.Suggest(name, known)}");
        }

        return spec => Regulator(spec) is { } regulator && regulator.FindOption(name) is { } option
            ? Values(option, regulator, node).Select(value => spec.With($"{slot}.{option.Name}", value))
            : [];
    }

    private string[] RegulatorNames(TomlNode node) => node.Scalar == Everything
        ? [.. resolver.Catalog.All(PluginKind.Regulator).Select(regulator => regulator.Name)]
        : Sweeps.Read(node, mistakes, text => resolver.Catalog.Get(PluginKind.Regulator, text).Name);

    private string[] Values(OptionInfo option, PluginInfo owner, TomlNode node) =>
        Sweeps.Read(node, mistakes, text => option.Parse(text, $"option '{option.Name}' of {owner}").ToString());
}
