using PluginSpectra.Harness.Plugins;

namespace PluginSpectra.Harness.Workers;

/// <summary>Has workers load each assembly or manifest, and say what it holds.</summary>
internal static class Discovery
{
    /// <summary>A round figure, far above the fraction of a second that loading takes.</summary>
    private static readonly TimeSpan LoadTime = TimeSpan.FromSeconds(15);

    public static SourceContents[] Describe(
        IEnumerable<string> sources, WorkerPool pool, CancellationToken cancellation)
    {
        WorkerRequest[] requests = [.. sources.Select(source => new WorkerRequest { Describe = source })];
        if (requests.Length == 0)
        {
            // The usual case, which then compiles none of the code below.
            return [];
        }

        // Those that share a worker take turns, and the others load side by side.
        var tenants = requests.Index().GroupBy(request => request.Item.Tenant()).ToList();
        var described = Lanes.Map(tenants, pool.Limits.Cores, DescribeAll, cancellation).SelectMany(list => list);
        return [.. described.OrderBy(entry => entry.Index).Select(entry => entry.Contents)];

        List<(int Index, SourceContents Contents)> DescribeAll(
            IEnumerable<(int Index, WorkerRequest Item)> tenant, CancellationToken stop) =>
            [.. tenant.Select(request => (request.Index, Describe(request.Item, pool, stop)))];
    }

    private static SourceContents Describe(WorkerRequest request, WorkerPool pool, CancellationToken cancellation)
    {
        const string Cure = "Move that work out of its constructor and properties, or remove the plugin.";
        WorkerReply reply = pool.Ask(request, cancellation, timeout: LoadTime);
        return reply.Contents ?? new([], [new(request.Describe!, $"while starting, {reply.Fault} {Cure}")]);
    }
}
