namespace PluginSpectra.Harness.Import;

/// <summary>The part of a complex column that the user asked for.</summary>
internal enum Part
{
    Unsaid,
    Real,
    Imaginary,
}

/// <summary>Which columns, counted from 0, hold ω, ρ and the standard error.</summary>
internal sealed record Columns(int Omega, int Rho, int? Error)
{
    public Part RhoPart { get; init; }

    /// <summary>Whether only its place, or a name with other meanings, speaks for the error.</summary>
    public bool ErrorIsGuessed { get; init; }

    /// <summary>The option that asks for ω and ρ from these columns.</summary>
    public string AsOption() => $"--columns {Omega + 1} {Rho + 1}";
}
