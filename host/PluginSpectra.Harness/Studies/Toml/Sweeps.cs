namespace PluginSpectra.Harness.Studies.Toml;

/// <summary>Expands a value, a list, a range or a list of ranges.</summary>
internal static class Sweeps
{
    /// <summary>Parses each value, and notes each that is mistaken.</summary>
    public static T[] Read<T>(TomlNode node, Mistakes mistakes, Func<string, T> parse)
    {
        List<T> values = [];
        foreach (TomlNode item in mistakes.Try(node.Line, node.AsList) ?? [])
        {
            mistakes.Try(item.Line, () =>
            {
                values.AddRange((item.Fields is null ? [item.Text()] : ValueRange.Expand(item)).Select(parse));
                int counted = Math.Min(values.Count, StudyLimits.Jobs + 1);
                StudyLimits.Require(counted, StudyLimits.Jobs, "or more values", "Give fewer.");
            });
        }

        return [.. values.Distinct()];
    }
}
