using PluginSpectra.Harness.Reporting.Documents;

namespace PluginSpectra.Harness.Reporting.Conclusions;

/// <summary>A few plain sentences on one question, and what limits them.</summary>
internal sealed record Conclusion(IReadOnlyList<string> Sentences, IReadOnlyList<string> Caveats)
{
    /// <summary>The study was made to ask this, so it comes first.</summary>
    public bool IsTheQuestion { get; init; }

    /// <summary>The one figure that shows it. It is drawn only if this conclusion leads.</summary>
    public Func<Figure?> Figure { get; init; } = () => null;
}

/// <summary>One question that a report opens with and a run ends with. Register it in the tool's services.</summary>
internal interface IConclusion
{
    /// <summary>Null where the study has nothing to say on it.</summary>
    Conclusion? Draw(Report report);
}
