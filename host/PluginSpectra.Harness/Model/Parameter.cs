namespace PluginSpectra.Harness.Model;

/// <summary>
/// A parameter of the oscillator. Flags, study files, stored keys, columns, file names and the external protocol
/// all follow <see cref="All"/>, so that none of them can forget one.
/// </summary>
/// <param name="Name">In flags, study files and stored keys.</param>
/// <param name="Symbol">In tables and figures.</param>
/// <param name="FileTag">In the names of files.</param>
/// <param name="Default">That of the paper's central case.</param>
/// <param name="Help">For --help.</param>
/// <param name="Of">Its value in an oscillator.</param>
internal sealed record Parameter(
    string Name, string Symbol, string FileTag, double Default, string Help, Func<Oscillator, double> Of)
{
    public static Parameter Lambda { get; } =
        new("lambda", "λ", "lambda", 4, "The quartic coupling λ", model => model.Lambda) { Noun = "Coupling" };

    public static Parameter Temperature { get; } =
        new("temperature", "T", "T", 1, "The temperature T", model => model.Temperature) { Noun = "Temperature" };

    public static Parameter Gamma { get; } =
        new("gamma", "γ", "gamma", 0.06, "The damping γ", model => model.Gamma) { Noun = "Damping" };

    public static Parameter Omega0Squared { get; } =
        new("omega0-squared", "ω₀²", "w", 1, "ω₀², negative for a double well", model => model.Omega0Squared);

    /// <summary>In the order of the oscillator's constructor, which stored keys depend on.</summary>
    public static IReadOnlyList<Parameter> All { get; } = [Lambda, Temperature, Gamma, Omega0Squared];

    /// <summary>The name in CSV and JSON, where it should be an identifier.</summary>
    public string Column => Name.Replace('-', '_');

    /// <summary>On an axis.</summary>
    public string Title => $"{Noun} {Symbol}".TrimStart();

    private string Noun { get; init; } = "";

    /// <summary>The oscillator with these values, in the order of <see cref="All"/>.</summary>
    public static Oscillator Oscillator(IReadOnlyList<double> values) =>
        new(values[0], values[1], values[2], values[3]);
}
