namespace PluginSpectra.Contracts;

/// <summary>A way to compute the spectral function.</summary>
public interface IMethod : IPlugin
{
    /// <summary>Gives the same numbers for the same request, on any number of cores.</summary>
    /// <exception cref="DeclinedException">
    /// The case is outside the method's reach. Any other exception fails the job.
    /// </exception>
    Spectrum Compute(SpectrumRequest request);
}
