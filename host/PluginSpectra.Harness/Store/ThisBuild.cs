namespace PluginSpectra.Harness.Store;

/// <summary>Tells this build of the tool from others.</summary>
internal static class ThisBuild
{
    public static string Version { get; } = typeof(ThisBuild).Assembly.GetName().Version!.ToString(3);

    /// <summary>The compiler derives it from the harness's code.</summary>
    public static Guid Id => typeof(ThisBuild).Module.ModuleVersionId;
}
