using System.Text.RegularExpressions;

namespace PluginSpectra.Harness.Import;

/// <summary>What each of a header's cells is called, and so which columns could hold what.</summary>
internal sealed partial class ColumnNames
{
    public ColumnNames(string[] cells)
    {
        Bare = [.. cells.Select(cell => Decoration().Replace(cell.ToLowerInvariant(), ""))];
        Error = Matching(ErrorName());
        Omega = [.. Matching(OmegaName()).Except(Error)];
        Rho = [.. Matching(RhoName()).Except(Error)];
        var named = Enumerable.Range(0, cells.Length).Where(i => cells[i].Length > 0);
        Unknown = [.. named.Except([.. Matching(IndexName()), .. Omega, .. Rho, .. Error])];
    }

    /// <summary>In lower case, without units or punctuation.</summary>
    public string[] Bare { get; }

    public int[] Omega { get; }

    public int[] Rho { get; }

    public int[] Error { get; }

    public int[] Unknown { get; }

    public bool AnyKnown => Omega.Length + Rho.Length + Error.Length > 0;

    public bool HasOmegaAndRho => Omega.Length > 0 && Rho.Length > 0;

    /// <summary>Unknown names beside known ones can only be the columns that are still missing.</summary>
    public (int[] Omega, int[] Rho) Candidates() => (Omega, Rho) switch
    {
        ([], []) when Unknown is [var first, var second] => ([first], [second]),
        ([], _) => (Unknown, Rho),
        (_, []) => (Omega, Unknown),
        _ => (Omega, Rho),
    };

    // Arguments, units, column numbers and punctuation: "2:rho(omega) [1/GeV^2]" is "rho".
    [GeneratedRegex(@"(?<=\S)\s*(\([^)]*\)|\[[^\]]*\])|^\d+[:.]|[^\p{L}\p{N}±*/=]")]
    private static partial Regex Decoration();

    [GeneratedRegex(@"^(omega|ω|w|om|freq|frequency|frequencies|frequenz|angularfrequency|energy|frequency(omega|ω))$")]
    private static partial Regex OmegaName();

    [GeneratedRegex(@"^(rho|ρ|spectral|spectrum$|spec$|sf$|a$|value$)")]
    private static partial Regex RhoName();

    [GeneratedRegex(@"err|sigma|σ|std|uncertain|fehler|±|^(d|δ|delta)(rho|ρ|a|y)$|^(sd|se|sem)$")]
    private static partial Regex ErrorName();

    [GeneratedRegex(@"^(i|n|id|no|index|row|unnamed0)$")]
    private static partial Regex IndexName();

    private int[] Matching(Regex role) => [.. Enumerable.Range(0, Bare.Length).Where(i => role.IsMatch(Bare[i]))];
}
