using PluginSpectra.Toolkit.Loops;

namespace PluginSpectra.Methods.Frg;

/// <summary>The propagator at the end of a flow, without the regulator, and how the flow got there.</summary>
internal sealed record FlowResult(DressedPropagator Propagator, FlowHistory History, int Points);
