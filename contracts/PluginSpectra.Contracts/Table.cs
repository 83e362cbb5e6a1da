namespace PluginSpectra.Contracts;

/// <summary>A named table of finite numbers, stored beside a spectrum.</summary>
public sealed class Table(string name, IReadOnlyList<string> columns, IReadOnlyList<IReadOnlyList<double>> rows)
{
    /// <summary>The table with columns n, m, frequency and weight, whose lines a report can mark.</summary>
    public const string Transitions = "transitions";

    /// <summary>The table whose first column is k, and whose other columns a report plots along the flow.</summary>
    public const string Flow = "flow";

    public string Name { get; } = name;

    public IReadOnlyList<string> Columns { get; } = columns;

    /// <summary>Each row has one number per column.</summary>
    public IReadOnlyList<IReadOnlyList<double>> Rows { get; } = rows;
}
