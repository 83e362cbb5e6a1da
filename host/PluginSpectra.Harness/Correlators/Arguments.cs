using PluginSpectra.Harness.Model;

namespace PluginSpectra.Harness.Correlators;

/// <summary>Where a correlator of an oscillator is wanted: at times, or at Matsubara frequencies, from 0 on.</summary>
internal sealed record Arguments(Quantity Quantity, Oscillator Oscillator, double[] Values);
