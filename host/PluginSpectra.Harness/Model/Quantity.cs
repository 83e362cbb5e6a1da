using PluginSpectra.Harness.Text;

namespace PluginSpectra.Harness.Model;

/// <summary>ρ, or a function that follows from it. Flags, headers and the external protocol share the names.</summary>
/// <param name="Name">In --quantity.</param>
/// <param name="Argument">The name of the first column.</param>
/// <param name="Kind">Null unless it is a correlator in real time.</param>
internal sealed record Quantity(string Name, string Argument, CorrelatorKind? Kind = null)
{
    public static Quantity Rho { get; } = new("rho", "omega");

    public static Quantity RhoOverOmega { get; } = new("rho-over-omega", "omega");

    public static Quantity Commutator { get; } = new("commutator", "t", CorrelatorKind.Commutator);

    public static Quantity Statistical { get; } = new("statistical", "t", CorrelatorKind.Statistical);

    public static Quantity Kubo { get; } = new("kubo", "t", CorrelatorKind.Kubo);

    public static Quantity Euclidean { get; } = new("euclidean", "tau");

    public static Quantity Matsubara { get; } = new("matsubara", "nu");

    public static IReadOnlyList<Quantity> InRealTime { get; } = [Commutator, Statistical, Kubo];

    /// <summary>Those from which ρ can be had.</summary>
    public static IReadOnlyList<Quantity> Invertible { get; } = [Rho, RhoOverOmega, .. InRealTime];

    public static IReadOnlyList<Quantity> All { get; } = [.. Invertible, Euclidean, Matsubara];

    /// <summary>The name of the second column.</summary>
    public string Column => Name.Replace('-', '_');

    public bool IsSpectrum => Argument == Rho.Argument;

    public static string Choices(IEnumerable<Quantity> quantities) => string.Join('|', quantities);

    public static Quantity Parse(string text) => All.FirstOrDefault(known => Names.Same(known.Name, text))
        ?? throw new InputException(
            $"--quantity cannot be '{text}'. {Names.Suggest(text, All.Select(known => known.Name))}");

    public override string ToString() => Name;
}
