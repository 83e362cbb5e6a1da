using PluginSpectra.Harness.Plugins;
using PluginSpectra.Harness.Regulators;
using PluginSpectra.Harness.Text;

namespace PluginSpectra.Harness.Studies.Toml;

/// <summary>Reads one [[figures]] table.</summary>
internal sealed class FigureTable(SpecResolver resolver, StudyBuilder builder, Mistakes mistakes, Func<TomlNode?, IEnumerable<Oscillator>> casesNamed)
{
    public const int MostPanels = 6;

    private static readonly string[] Common = ["name", "kind", "title", "labels"];

    public StudyFigure Read(TomlNode table, int number)
    {
        string[] kinds = [.. Enum.GetNames<FigureKind>().Select(Names.Normalize)];
        FigureKind kind = table.Read("kind", mistakes, node => kinds.Contains(Names.Normalize(node.Text()))
            ? Enum.Parse<FigureKind>(node.Text(), ignoreCase: true)
            : throw new InputException($"a figure cannot be of the kind '{node.Text()}'. {Names.Suggest(node.Text(), kinds)}"));
        table.Allow(mistakes, $"a {Names.Normalize($"{kind}")} figure", kind switch
        {
            FigureKind.Spectra => [.. Common, "cases", "methods", "omega", "inset", "transitions"],
            FigureKind.Regulator => [.. Common, "regulators"],
            _ => [.. Common, "regulators", "gamma", "omega0-squared", "k-max"],
        });

        string subject = kind == FigureKind.Spectra ? "methods" : "regulators";
        string[] specs = table.Read(subject, mistakes, node => node.Texts()) ?? [];
        string[] labels = table.Read("labels", mistakes, node => node.Texts() is var texts && texts.Length == specs.Length
            ? texts
            : throw new InputException($"give one label for each of the {subject}.")) ?? specs;
        int[] cases = kind == FigureKind.Spectra ? [.. casesNamed(table["cases"]).Select(builder.IndexOf).Distinct()] : [];
        if (table[subject] is null || (kind == FigureKind.Spectra ? cases.Length : specs.Length) > MostPanels)
        {
            mistakes.Add(table.Line, $"this figure needs a list of {subject}, and has room for {MostPanels} {(kind == FigureKind.Spectra ? "cases" : subject)}.");
        }

        string name = table.Read("name", mistakes, node => node.Text()) ?? $"figure-{number}";
        return new(
            name,
            kind,
            Prose.OneLine(table.Read("title", mistakes, node => node.Text()) ?? name),
            [.. labels.Select(label => Prose.OneLine(label))],
            cases,
            table.Read("methods", mistakes, _ => specs.Select(MethodIndex).ToArray()) ?? [],
            table.Read("regulators", mistakes, _ => specs.Select(spec => Profile(spec, table)).ToArray()) ?? [],
            table.Read("omega", mistakes, Interval),
            table.Read("inset", mistakes, Interval),
            table.Read("transitions", mistakes, node => bool.TryParse(node.Text(), out bool flag) ? flag : throw new InputException("transitions must be true or false.")));
    }

    private static double[] Interval(TomlNode node) => node.Texts().Select(text => Numbers.Parse(text, node.Key)).ToArray() is [>= 0 and var from, var to] && from < to
        ? [from, to]
        : throw new InputException($"'{node.Key}' must be two rising frequencies, such as [1, 2].");

    private int MethodIndex(string spec)
    {
        string wanted = resolver.Resolve(spec).Identity();
        return builder.Methods.ToList().FindIndex(method => method.Identity() == wanted) is >= 0 and int index
            ? index
            : throw new InputException($"the study does not run '{spec}'. Add it under [[methods]], or take it out of the figure.");
    }

    private ProfileRequest Profile(string spec, TomlNode table)
    {
        double? Positive(string key) => table.Read<double?>(key, mistakes, node => Numbers.ParsePositive(node.Text(), key));
        return ProfileRequest.For(resolver.Resolve(spec, PluginKind.Regulator), Positive("gamma"), Positive("omega0-squared"), Positive("k-max"));
    }
}
