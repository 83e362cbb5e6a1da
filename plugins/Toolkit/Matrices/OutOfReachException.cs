namespace PluginSpectra.Toolkit.Matrices;

/// <summary>
/// One basis could not be solved. <see cref="BasisRefinement"/> turns the cause into a decline that names the basis.
/// </summary>
internal sealed class OutOfReachException(string cause) : Exception(cause);
