namespace PluginSpectra.Harness.Reporting.Conclusions;

/// <summary>That files on different frequencies were not ranked against each other.</summary>
internal sealed class UnlikeGrids : IConclusion
{
    public Conclusion? Draw(Report report)
    {
        if (!report.Study.HasUnlikeGrids())
        {
            return null;
        }

        string caveat = $"The files have {report.Cases.Count} different grids, and nothing was interpolated. "
            + "Each is scored on its own frequencies, and ranked only among the spectra on those. "
            + "Scores on different grids may cover different parts of the spectrum.";
        return new([], [caveat]);
    }
}
