using PluginSpectra.Harness.Plugins;
using PluginSpectra.Harness.Regulators;
using PluginSpectra.Harness.Text;

namespace PluginSpectra.Harness.Studies.Toml;

/// <summary>Reads one [[figures]] table.</summary>
internal sealed class FigureTable(
    SpecResolver resolver, StudyBuilder builder, Mistakes mistakes, Func<TomlNode?, IEnumerable<Oscillator>> casesNamed)
{
    public const int MostPanels = 6;

    private static readonly string[] Common = ["name", "kind", "title", "labels"];

    public StudyFigure Read(TomlNode table, int number)
    {
        FigureKind kind = table.Read("kind", mistakes, Kind);
        table.Allow(mistakes, $"a {Names.Normalize($"{kind}")} figure", KeysOf(kind));

        bool ofSpectra = kind == FigureKind.Spectra;
        string subject = ofSpectra ? "methods" : "regulators";
        string[] specs = table.Read(subject, mistakes, node => node.Texts()) ?? [];
        string[] labels = table.Read("labels", mistakes, node => Labels(node, specs.Length, subject)) ?? specs;
        int[] cases = ofSpectra ? [.. casesNamed(table["cases"]).Select(builder.IndexOf).Distinct()] : [];
        var (panels, perPanel) = ofSpectra ? (cases.Length, "cases") : (specs.Length, subject);
        if (table[subject] is null || panels > MostPanels)
        {
            string needs = $"this figure needs a list of {subject}";
            mistakes.Add(table.Line, $"{needs}, and has room for {MostPanels} {perPanel}.");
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
            table.Read("transitions", mistakes, Flag));
    }

    private static FigureKind Kind(TomlNode node)
    {
        string kind = node.Text();
        string[] kinds = [.. Enum.GetNames<FigureKind>().Select(Names.Normalize)];
        return kinds.Contains(Names.Normalize(kind))
            ? Enum.Parse<FigureKind>(kind, ignoreCase: true)
            : throw new InputException($"a figure cannot be of the kind '{kind}'. {Names.Suggest(kind, kinds)}");
    }

    private static string[] KeysOf(FigureKind kind) => kind switch
    {
        FigureKind.Spectra => [.. Common, "cases", "methods", "omega", "inset", "transitions"],
        FigureKind.Regulator => [.. Common, "regulators"],
        _ => [.. Common, "regulators", "gamma", "omega0-squared", "k-max"],
    };

    private static string[] Labels(TomlNode node, int count, string subject)
    {
        string[] labels = node.Texts();
        return labels.Length == count ? labels : throw new InputException($"give one label for each of the {subject}.");
    }

    private static double[] Interval(TomlNode node)
    {
        double[] ends = [.. node.Texts().Select(text => Numbers.Parse(text, node.Key))];
        return ends is [>= 0 and var from, var to] && from < to
            ? ends
            : throw new InputException($"'{node.Key}' must be two rising frequencies, such as [1, 2].");
    }

    private static bool Flag(TomlNode node) => bool.TryParse(node.Text(), out bool flag)
        ? flag
        : throw new InputException($"{node.Key} must be true or false.");

    private int MethodIndex(string spec)
    {
        string wanted = resolver.Resolve(spec).Identity();
        int index = builder.Methods.ToList().FindIndex(method => method.Identity() == wanted);
        return index >= 0 ? index : throw new InputException(
            $"the study does not run '{spec}'. Add it under [[methods]], or take it out of the figure.");
    }

    private ProfileRequest Profile(string spec, TomlNode table) => ProfileRequest.For(
        resolver.Resolve(spec, PluginKind.Regulator),
        table.ReadPositive("gamma", mistakes),
        table.ReadPositive("omega0-squared", mistakes),
        table.ReadPositive("k-max", mistakes));
}
