namespace PluginSpectra.Contracts;

/// <summary>What an option holds.</summary>
public enum OptionKind
{
    /// <summary>A finite <see cref="double"/>.</summary>
    Number,

    /// <summary>An <see cref="int"/>.</summary>
    WholeNumber,

    /// <summary>One of a fixed list of words.</summary>
    Choice,

    /// <summary>True or false.</summary>
    Flag,

    /// <summary>The name of an installed regulator. The method gets its <see cref="IRegulatorFunction"/>.</summary>
    Regulator,
}
