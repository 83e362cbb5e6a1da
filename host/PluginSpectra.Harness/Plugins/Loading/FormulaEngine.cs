using System.Reflection;

namespace PluginSpectra.Harness.Plugins.Loading;

/// <summary>A regulator's formula: J_k(ω) if <paramref name="IsBath"/>, and otherwise R_k(ω).</summary>
internal sealed record Formula(string Text, bool IsBath);

/// <summary>The assembly that makes a regulator of a formula. It ships beside the plugins.</summary>
internal static class FormulaEngine
{
    public static string Folder { get; } = Path.Combine(AppContext.BaseDirectory, "formulas");

    public static string AssemblyFile { get; } = Path.Combine(Folder, "PluginSpectra.Formulas.dll");

    /// <exception cref="PluginFaultException">The formula or an option has a mistake.</exception>
    public static IRegulator Regulator(Assembly engine, Manifest manifest, Action<string> warn)
    {
        Type type = engine.GetExportedTypes().Single(exported => exported.IsAssignableTo(typeof(IRegulator)));
        var (text, isBath) = manifest.Formula!;
        try
        {
            object[] arguments = [manifest.Name, manifest.Description, text, isBath, manifest.Options, warn];
            return (IRegulator)Activator.CreateInstance(type, arguments)!;
        }
        catch (TargetInvocationException e) when (e.InnerException is FormatException mistake)
        {
            throw new PluginFaultException(mistake.Message);
        }
    }
}
