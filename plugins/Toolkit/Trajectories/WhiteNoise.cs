using PluginSpectra.Toolkit.Numerics;

namespace PluginSpectra.Toolkit.Trajectories;

/// <summary>⟨ξ(t)ξ(t′)⟩ = Kδ(t − t′), averaged over each step.</summary>
internal sealed class WhiteNoise(double power, double step) : INoise
{
    private NormalDeviates? source;

    public void Restart(NormalDeviates deviates) => source = deviates;

    public void Fill(Span<Lanes> force) => source!.Fill(force, Math.Sqrt(power / step));
}
