namespace PluginSpectra.Harness.Optimizing;

/// <summary>How closely a search looks. Positions are multiples of 1/<paramref name="Divisions"/>.</summary>
/// <param name="Divisions">Of each option's range.</param>
/// <param name="Near">How far a neighbour lies, as a share of the range.</param>
/// <param name="Tolerance">Relative, on the function.</param>
internal sealed record Precision(int Divisions, double Near, double Tolerance)
{
    /// <summary>A round tolerance, below the scores' own uncertainty of about 0.1%.</summary>
    public static Precision Fine { get; } = new(4096, 1.0 / 32, 1e-4);

    /// <summary>Searches on one lattice share most of their points. One option can afford a finer one.</summary>
    public static Precision Coarse(int options) => options == 1 ? new(64, 1.0 / 32, 3e-3) : new(16, 1.0 / 16, 3e-3);
}
