using System.Text.RegularExpressions;
using PluginSpectra.Harness.Model;

namespace PluginSpectra.Harness.Import;

internal enum Role
{
    Unknown,
    Blank,
    Index,
    Omega,
    Time,
    Rho,
    RhoOverOmega,
    Error,
}

/// <summary>What a cell of a header says about its column. Names match as whole words.</summary>
internal sealed partial class ColumnName
{
    private const string Omega = "(omegas?|ω|w|om|freqs?|frequency|frequencies|frequenz|energy)";
    private const string Rho = "(rho|ρ|spectral|spectralfunction|spectraldensity)";
    private const string Error =
        "((std|rho|y|abs|rel|stat)?err(or)?s?(bars?|rho)?|sigma|σ|std|std?dev"
        + "|uncertainty|uncertainties|(standard)?fehler|±)";

    private readonly string[] words;

    public ColumnName(string cell)
    {
        Text = cell;
        string plain = Decoration().Replace(cell, "");
        words = [.. Word().Matches(plain).Select(word => word.Value.ToLowerInvariant())];
        Role = plain.Trim() == "t" ? Role.Time : RoleOf(string.Join(' ', words));
    }

    public string Text { get; }

    public Role Role { get; }

    /// <summary>The name without arguments and units.</summary>
    public string Plain => Decoration().Replace(Text, "").Trim();

    /// <summary>Re G, |G| or a logarithm: no multiple of ρ.</summary>
    public bool IsOtherFunction => Role == Role.Unknown && OtherFunction().IsMatch(Text);

    public bool IsImaginaryPart => words.Any(word => word is "im" or "imag" or "img" or "imaginary");

    /// <summary>The correlator that it names, or null. "rho_euclidean" only says where a ρ came from.</summary>
    public Quantity? Correlator => Role == Role.Unknown
        ? Quantity.All.FirstOrDefault(quantity => !quantity.IsSpectrum && words.Contains(quantity.Name))
        : null;

    /// <summary>A correlator of any kind.</summary>
    public bool IsSeries => words is ["c" or "corr" or "correlator" or "correlation" or "acf"];

    /// <summary>iωₙ or ωₙ.</summary>
    public bool IsMatsubaraFrequency => Role == Role.Time && words is not ["t" or "time" or "tau" or "τ", ..];

    /// <summary>σ is also a self-energy and a conductivity.</summary>
    public bool IsSigma => words is ["sigma" or "σ"];

    /// <summary>What an error is a multiple of |ρ| in, or null for an absolute one.</summary>
    public double? RelativeUnit => Percent().IsMatch(Text) ? 0.01 : Relative().IsMatch(Text) ? 1 : null;

    /// <summary>Whether it is multiplied or divided by something or, for ω and t, has a unit in brackets.</summary>
    public bool HasUnit => (Plain.AsSpan().ContainsAny("*/·^") && !IsImaginaryPart)
        || (Role is Role.Omega or Role.Time && Unit().IsMatch(Text));

    /// <summary>Whether it is the error of that column: "omega_err" and "ImSigma" are not that of "rho".</summary>
    public bool IsErrorOf(ColumnName rho) => Role == Role.Error
        && words.All(word => ErrorName().IsMatch(word) || Qualifier().IsMatch(word) || rho.words.Contains(word));

    private static Role RoleOf(string words) => words switch
    {
        "" => Role.Blank,
        _ when ErrorName().IsMatch(words) => Role.Error,
        _ when OmegaName().IsMatch(words) => Role.Omega,
        _ when TimeName().IsMatch(words) => Role.Time,
        _ when RhoOverOmegaName().IsMatch(words) => Role.RhoOverOmega,
        _ when RhoName().IsMatch(words) => Role.Rho,
        "i" or "n" or "id" or "no" or "idx" or "index" or "row" or "unnamed 0" => Role.Index,
        _ => Role.Unknown,
    };

    // Arguments, units and column numbers: "2:rho(omega) [1/GeV^2]" is "rho".
    [GeneratedRegex(@"(?<=[^\s/*])\s*(\([^)]*\)|\[[^\]]*\])|^(\d+[:.](?!\d)|[(\[]\d+[)\]])")]
    private static partial Regex Decoration();

    // "ImSigma", "rho_Kerr" and "rho2" are two words each.
    [GeneratedRegex(@"\p{Lu}+(?!\p{Ll})|\p{Lu}?[\p{Ll}\p{Lo}]+|\p{N}+|[±*/=]")]
    private static partial Regex Word();

    [GeneratedRegex($"^(angular ?|hbar )?{Omega}( omega| ω)?( (/|in) .*| [kmg]? ?e ?v| [kmgt]? ?hz)?$")]
    private static partial Regex OmegaName();

    [GeneratedRegex("^(time|tau|τ|i ?(omega|ω|w)( ?n)?|(omega|ω|w) ?n)( / .*)?$")]
    private static partial Regex TimeName();

    [GeneratedRegex($"^[^/]+ (/|over|by) {Omega}$")]
    private static partial Regex RhoOverOmegaName();

    [GeneratedRegex($"^({Rho}( |$)|(spectrum|spec|sf|a|value)$)")]
    private static partial Regex RhoName();

    [GeneratedRegex(
        $"(^| ){Error}( |$)|^(d|δ|delta) ?(rho|ρ|a|y|c)( / .*)?$|^(rho |ρ )?(sd|se|sem)$|standard deviation")]
    private static partial Regex ErrorName();

    [GeneratedRegex(
        "^(rho|ρ|a|y|d|δ|delta|abs|absolute|rel|relative|percent|pct|standard|dev|deviation|stat|statistical|total|mc"
        + "|jackknife|bootstrap|estimated?|bars?|mean|of|on|in|the|one|1|/)$")]
    private static partial Regex Qualifier();

    [GeneratedRegex(@"^(?i:re|real|abs|log|ln)(?![a-z])|^(?i:reg)\b|[_ .](?i:re|real)$|^\|")]
    private static partial Regex OtherFunction();

    [GeneratedRegex("%|percent|pct", RegexOptions.IgnoreCase)]
    private static partial Regex Percent();

    [GeneratedRegex(@"(?i)(?<![a-z])rel|/\s*(rho|ρ)")]
    private static partial Regex Relative();

    [GeneratedRegex(@"[(\[](?!\s*(ω|omega|w|-|a\.? ?u\.?|arb.*)\s*[)\]])[^)\]]*\p{L}| in ", RegexOptions.IgnoreCase)]
    private static partial Regex Unit();
}
