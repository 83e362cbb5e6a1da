namespace PluginSpectra.Methods.Exact;

/// <summary>
/// The transition from level N up to level M. Its weight 2(P_N − P_M)(E_M − E_N)|⟨M|x|N⟩|² is its share of the sum
/// rule.
/// </summary>
internal readonly record struct Line(int N, int M, double Frequency, double Weight)
{
    /// <summary>Rises with N, and then with M.</summary>
    public long Order => (long)N << 32 | (uint)M;
}
