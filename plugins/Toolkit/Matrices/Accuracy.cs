namespace PluginSpectra.Toolkit.Matrices;

/// <summary>What a spectrum must meet, in natural units.</summary>
/// <param name="Tolerance">The error in l1, over all frequencies.</param>
/// <param name="TailAllowance">
/// The relative error of ρ at any one frequency may be this many times the tolerance.
/// </param>
/// <param name="LowestFrequency">
/// The lowest frequency asked for. Slow hopping between two wells shows only far below the peak.
/// </param>
internal readonly record struct Accuracy(double Tolerance, double TailAllowance, double LowestFrequency);
