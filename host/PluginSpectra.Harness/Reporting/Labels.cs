using PluginSpectra.Harness.Jobs;
using PluginSpectra.Harness.Model;
using PluginSpectra.Harness.Plugins;
using PluginSpectra.Harness.Scoring;
using PluginSpectra.Harness.Studies;
using PluginSpectra.Harness.Text;

namespace PluginSpectra.Harness.Reporting;

/// <summary>Short names for a study's methods and cases, which leave out what a reader can do without.</summary>
internal sealed class Labels
{
    /// <summary>The SPECs stay as typed while none is longer: a ranking then still fits 80 columns.</summary>
    private const int LongestSpec = 24;

    private readonly string[] methods;
    private readonly Dictionary<Parameter, double> usual = [];
    private readonly Parameter[] varying;

    public Labels(Study study)
    {
        Study = study;
        string[] specs = Array.ConvertAll(study.Methods, method => method.Label);
        string[] brief = Array.Exists(specs, spec => spec.Length > LongestSpec)
            ? Array.ConvertAll(study.Methods, method => Shortened(method))
            : specs;
        var namesakes = brief.Zip(specs).ToLookup(pair => pair.First, pair => pair.Second);
        methods = [.. brief.Select((name, i) => namesakes[name].Distinct().Count() > 1 ? specs[i] : name)];

        var values = Parameter.All.ToDictionary(
            parameter => parameter, parameter => study.Cases.CountBy(entry => parameter.Of(entry.Oscillator)).ToList());
        varying = [.. Parameter.All.Where(parameter => values[parameter].Count > 1)];
        foreach (var (parameter, counts) in values)
        {
            if (counts.MaxBy(pair => pair.Value) is var (value, count) && 2 * count > study.Cases.Length)
            {
                usual[parameter] = value;
            }
        }
    }

    public Study Study { get; }

    /// <summary>The parameters in which the cases differ.</summary>
    public IReadOnlyList<Parameter> Varying => varying;

    /// <summary>A sentence with the parameters that the names of the cases leave out.</summary>
    public string Setting()
    {
        string values = string.Join(", ", Parameter.All.Where(usual.ContainsKey).Select(key => Value(key, usual[key])));
        if (Study.Cases.Length == 1 || Study.HasUnlikeGrids())
        {
            return $"At {values}.";
        }

        string cases = Numbers.Count(Study.Cases.Length, "case");
        string exceptions = Array.Exists(varying, usual.ContainsKey) ? " unless stated" : "";
        return usual.Count == 0 ? $"{cases}." : $"{cases}, at {values}{exceptions}.";
    }

    public static string Option(string name) => name.Split('.')[^1].Replace("alpha-prime", "α′");

    public static string Values(Oscillator oscillator, IEnumerable<Parameter> parameters) =>
        string.Join(", ", parameters.Select(parameter => Value(parameter, parameter.Of(oscillator))));

    /// <summary>As the user gave it.</summary>
    public string Spec(int method) => Study.Methods[method].Label;

    public string Method(int method) => methods[method];

    /// <summary>The short name, without these options.</summary>
    public string Without(int method, string[] options) => Shortened(Study.Methods[method], options);

    public string Methods(IEnumerable<Standing> standings) =>
        Prose.List(standings.Select(standing => Method(standing.Method)));

    /// <summary>The same, with what it stands for.</summary>
    public string Yardstick(int method) => Study.Methods[method].Plugin.Name == Audit.TrueSystem
        ? $"{Method(method)}, the true open system"
        : Method(method);

    public string Case(Oscillator oscillator)
    {
        bool IsUsual(Parameter parameter) =>
            usual.TryGetValue(parameter, out double value) && value == parameter.Of(oscillator);

        Parameter[] unusual = Array.FindAll(varying, parameter => !IsUsual(parameter));
        Parameter[] telling = unusual.Length > 0 ? unusual : varying;
        return Values(oscillator, telling.Length > 0 ? telling : Parameter.All);
    }

    public string Case(int index) => Study.HasUnlikeGrids()
        ? $"the grid of {Method(Study.Cases[index].Methods[0])}"
        : Case(Study.Cases[index].Oscillator);

    /// <summary>Semicolons part them, since a case's name may hold commas.</summary>
    public string Cases(IEnumerable<int> indices) => Prose.List(indices.Select(Case), separator: "; ");

    private static string Value(Parameter parameter, double value) => $"{parameter.Symbol} = {Numbers.Brief(value, 6)}";

    // "frg:regulator=drude,regulator.alpha-prime=1" is "frg drude α′=1": a word speaks for itself, and a number not.
    private static string Shortened(PluginSetting method, params string[] without)
    {
        if (ImportedData.Of(method) is not null)
        {
            return method.Label;
        }

        var spec = PluginSpec.Parse(method.Label).Without(without);
        string Piece((string Key, string Value) option)
        {
            string key = Names.Normalize(option.Key);
            bool isWord = method.Options.GetValueOrDefault(key).Value is string word && Names.IsValid(word);
            return isWord ? option.Value : $"{Option(key)}={option.Value}";
        }

        string shortened = string.Join(' ', spec.Options.Select(Piece).Prepend(spec.Name));
        return shortened.Length < spec.Text.Length || without.Length > 0 ? shortened : method.Label;
    }
}
