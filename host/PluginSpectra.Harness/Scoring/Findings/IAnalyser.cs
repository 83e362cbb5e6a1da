namespace PluginSpectra.Harness.Scoring.Findings;

/// <summary>
/// A reason to doubt a method's spectrum or, without a method, the whole case.
/// <paramref name="Kind"/> is a few words that mark it in a table, and group it with its like.
/// </summary>
internal sealed record Finding(int? Method, string Kind, string Text);

/// <summary>Looks for one kind of finding. Register it in the tool's services.</summary>
internal interface IAnalyser
{
    IEnumerable<Finding> Examine(CaseResults results, Assessment assessment);
}
