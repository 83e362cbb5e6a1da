using System.Security.Cryptography;
using System.Text;
using PluginSpectra.Harness.Model;
using PluginSpectra.Harness.Text;

namespace PluginSpectra.Harness.Jobs;

/// <summary>One call of a method: everything that decides its numbers.</summary>
internal sealed record Job(Oscillator Oscillator, GridSpec Grid, PluginSetting Method, long Seed)
{
    /// <summary>Part of the stored format: any change here orphans users' results.</summary>
    public string Identity()
    {
        var parameters = Parameter.All
            .Select(parameter => $"{parameter.Name}={Numbers.Exact(parameter.Of(Oscillator))}");
        return string.Join(';', [.. parameters, $"grid={Grid.Identity()}", $"seed={Seed}", Method.Identity()]);
    }

    public string Key() => Convert.ToHexStringLower(SHA256.HashData(Encoding.UTF8.GetBytes(Identity())), 0, 16);

    public override string ToString() => $"{Method.Label} at {Oscillator}";
}
