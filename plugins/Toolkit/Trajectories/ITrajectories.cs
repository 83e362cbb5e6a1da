using PluginSpectra.Toolkit.Numerics;

namespace PluginSpectra.Toolkit.Trajectories;

/// <summary>The state of 16 trajectories.</summary>
internal interface ITrajectories
{
    /// <summary>
    /// Takes one step per entry, and replaces the force ξ in it with the position X at the same time.
    /// </summary>
    void Advance(Span<Lanes> signal);
}
