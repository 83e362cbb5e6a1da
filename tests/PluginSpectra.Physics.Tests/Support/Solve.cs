namespace PluginSpectra.Physics.Tests;

/// <summary>Calls a plugin as the host would, with its defaults for the options that are not given.</summary>
internal static class Solve
{
    public static Spectrum Run(
        this IMethod method,
        Oscillator oscillator,
        FrequencyGrid grid,
        params (string Name, object? Value)[] options) =>
        method.Compute(new SpectrumRequest(oscillator, grid, method.With(options)));

    /// <summary>The reason for which a run is declined, as it must be.</summary>
    public static string Decline(Func<Spectrum> run) => Assert.Throws<DeclinedException>(run).Message;

    public static OptionValues With(this IPlugin plugin, params (string Name, object? Value)[] options) =>
        new(plugin.Options, options.ToDictionary(option => option.Name, option => option.Value));
}
