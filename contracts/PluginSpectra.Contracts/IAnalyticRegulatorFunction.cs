using System.Numerics;

namespace PluginSpectra.Contracts;

/// <summary>A regulator that is also known off the real axis, so that the propagator's poles can be drawn.</summary>
public interface IAnalyticRegulatorFunction : IRegulatorFunction
{
    /// <summary>R_k(ω), continued analytically from the upper half-plane to any complex ω.</summary>
    Complex ValueAt(double k, Complex omega);
}
