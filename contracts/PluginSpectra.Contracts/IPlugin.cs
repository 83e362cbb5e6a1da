namespace PluginSpectra.Contracts;

/// <summary>
/// What methods and regulators share. The host makes one instance of each public class that implements
/// <see cref="IMethod"/> or <see cref="IRegulator"/>, through its parameterless constructor,
/// and uses it for many jobs in turn.
/// </summary>
public interface IPlugin
{
    /// <summary>The name that users type: letters, digits, '-', '_' and '.'. The host shows it in lower case.</summary>
    string Name { get; }

    /// <summary>One line for <c>pluginspectra list</c>.</summary>
    string Description { get; }

    /// <summary>The options that the host parses, validates, lists and records.</summary>
    IReadOnlyList<OptionDefinition> Options => [];
}
