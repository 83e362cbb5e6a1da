using PluginSpectra.Harness.Jobs;
using PluginSpectra.Harness.Model;
using PluginSpectra.Harness.Plugins;
using PluginSpectra.Harness.Text;

namespace PluginSpectra.Harness.Studies;

/// <summary>An option, and the values at which every method that has it is run.</summary>
internal sealed record OptionScan(string Key, string[] Values)
{
    /// <summary>The product of the scans. A scan wins over a value in a SPEC.</summary>
    public static List<PluginSetting> Expand(IEnumerable<string> specs, OptionScan[] scans, SpecResolver resolver)
    {
        List<PluginSetting> methods = [.. specs.Select(spec => resolver.Resolve(spec))];
        bool ChoosesRegulator(OptionScan scan) =>
            methods.Exists(method => method.Regulators.Keys.Any(slot => Names.Same(slot, scan.Key)));

        // The regulators come first, since they decide which other options there are.
        HashSet<string> scanned = [];
        foreach (OptionScan scan in scans.OrderByDescending(ChoosesRegulator).ToArray())
        {
            if (!methods.Select(method => FullKey(method, scan.Key)).OfType<string>().Distinct().All(scanned.Add))
            {
                throw new InputException($"--scan names '{scan.Key}' twice. Give all its values at once.");
            }

            methods = scan.Apply(methods, resolver);
        }

        return methods;
    }

    /// <summary>The method's option of that name. A regulator's needs no prefix, where that is unambiguous.</summary>
    public static string? FullKey(PluginSetting method, string key)
    {
        if (method.Options.Keys.FirstOrDefault(option => Names.Same(option, key)) is { } exact)
        {
            return exact;
        }

        string[] nested = [.. method.Options.Keys.Where(option => Names.Same(option.Split('.', 2)[^1], key))];
        return nested.Length <= 1
            ? nested.FirstOrDefault()
            : throw new InputException($"'{key}' is ambiguous. Write {string.Join(" or ", nested)}.");
    }

    /// <summary>What to type instead of a key that none of the methods has.</summary>
    public static string Advice(string key, IEnumerable<PluginSetting> methods) =>
        Parameter.All.FirstOrDefault(parameter => Names.Same(parameter.Name, key)) is { } parameter
            ? $"It belongs to the cases: give its values to --{parameter.Name}."
            : Names.Suggest(key, methods.SelectMany(method => method.Options.Keys).Distinct());

    private List<PluginSetting> Apply(List<PluginSetting> methods, SpecResolver resolver)
    {
        int having = methods.Count(method => FullKey(method, Key) is not null);
        if (having == 0)
        {
            throw new InputException($"--scan: no method has an option '{Key}'. {Advice(Key, methods)}");
        }

        double count = (double)having * Values.Length + methods.Count - having;
        StudyLimits.Require(count, StudyLimits.Methods, "method settings", "Scan fewer values, or split the study.");
        IEnumerable<PluginSetting> Vary(PluginSetting method) => FullKey(method, Key) is { } key
            ? Values.Select(value => resolver.Resolve(PluginSpec.Parse(method.Label).Without(key).With(key, value)))
            : [method];

        return [.. methods.SelectMany(Vary).DistinctBy(method => method.Identity())];
    }
}
