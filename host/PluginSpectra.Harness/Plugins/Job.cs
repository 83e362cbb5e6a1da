using System.Security.Cryptography;
using System.Text;
using PluginSpectra.Harness.Text;

namespace PluginSpectra.Harness.Plugins;

/// <summary>One call of a method: everything that decides its numbers.</summary>
internal sealed record Job(Oscillator Oscillator, GridSpec Grid, PluginSetting Method, long Seed)
{
    /// <summary>Part of the stored format: any change here orphans users' results.</summary>
    public string Identity() =>
        $"lambda={Numbers.Exact(Oscillator.Lambda)};temperature={Numbers.Exact(Oscillator.Temperature)};gamma={Numbers.Exact(Oscillator.Gamma)};"
        + $"omega0-squared={Numbers.Exact(Oscillator.Omega0Squared)};grid={Grid.Identity()};seed={Seed};{Method.Identity()}";

    public string Key() => Convert.ToHexStringLower(SHA256.HashData(Encoding.UTF8.GetBytes(Identity())), 0, 16);

    public override string ToString() => $"{Method.Label} at {Oscillator}";
}
