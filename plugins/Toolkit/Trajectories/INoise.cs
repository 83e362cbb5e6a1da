using PluginSpectra.Toolkit.Numerics;

namespace PluginSpectra.Toolkit.Trajectories;

/// <summary>The bath's force ξ on 16 trajectories, at successive time steps.</summary>
internal interface INoise
{
    /// <summary>Starts a realization that depends on these deviates alone.</summary>
    void Restart(NormalDeviates deviates);

    void Fill(Span<Lanes> force);
}
