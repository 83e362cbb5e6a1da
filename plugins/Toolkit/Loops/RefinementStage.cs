namespace PluginSpectra.Toolkit.Loops;

/// <summary>What depends on a solution in a <see cref="LatticeRefinement"/>, so what it is worth.</summary>
internal enum RefinementStage
{
    /// <summary>It is of no use unless a finer one follows.</summary>
    First,

    /// <summary>The same, and the one before it diverged.</summary>
    AfterDivergence,

    /// <summary>Without it the solutions so far are lost.</summary>
    Confirming,

    /// <summary>Without it there is still an answer, with a warning.</summary>
    Optional,
}
