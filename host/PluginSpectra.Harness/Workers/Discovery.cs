using PluginSpectra.Harness.Plugins;

namespace PluginSpectra.Harness.Workers;

/// <summary>Has workers load each assembly or manifest, and say what it holds.</summary>
internal static class Discovery
{
    /// <summary>A round figure, far above the fraction of a second that loading takes.</summary>
    private static readonly TimeSpan LoadTime = TimeSpan.FromSeconds(15);

    public static PluginCatalog Catalog(IEnumerable<string> sources, WorkerPool pool, CancellationToken cancellation) =>
        new(sources.Select(source => Describe(source, pool, cancellation)));

    private static SourceContents Describe(string source, WorkerPool pool, CancellationToken cancellation)
    {
        const string Cure = "Move that work out of its constructor and properties, or remove the plugin.";
        WorkerReply reply = pool.Ask(new() { Describe = source }, cancellation, timeout: LoadTime);
        return reply.Contents ?? new([], [new(source, $"while starting, {reply.Fault} {Cure}")]);
    }
}
