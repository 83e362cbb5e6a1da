namespace PluginSpectra.Harness.Studies;

/// <summary>A point that a search tried, and the mean over the cases there. Null where a case gave none.</summary>
internal sealed record Trial(double[] Values, double? Mean);

/// <summary>A mean over the cases, with its uncertainty.</summary>
internal sealed record CaseMean(double Value, double Error);

/// <summary>Where a search ended.</summary>
/// <param name="Spec">Ready for --method.</param>
/// <param name="Values">Of the varied options.</param>
/// <param name="Score">Null without a benchmark.</param>
/// <param name="Sensitivity">Null where its neighbours have no spectra.</param>
/// <param name="Path">Every point that the search tried, in order.</param>
/// <param name="Converged">False where it ran out of steps.</param>
/// <param name="BesideAvoided">Whether a neighbouring point has no result.</param>
internal sealed record FoundPoint(
    string Spec, double[] Values, CaseMean? Score, CaseMean? Sensitivity, Trial[] Path, bool Converged,
    bool BesideAvoided);

/// <summary>What is minimized, in one case: after a fit without it, after the fit to all, and as given.</summary>
internal sealed record LeftOutCase(int Case, double[] Values, double? Unfitted, double Fitted, double? Given);

/// <summary>What `optimize` found. Its study compares these points with the method as it was given.</summary>
/// <param name="Method">The SPEC as given.</param>
/// <param name="Options">Those that were varied.</param>
/// <param name="Score">The name of the score.</param>
/// <param name="MinimizesSensitivity">Whether that was asked for, in place of the score.</param>
/// <param name="Optimum">The least of what was asked for.</param>
/// <param name="Other">The least of the other of the two.</param>
/// <param name="Apart">The mean l1 between the spectra of those two points.</param>
/// <param name="Given">The score of the method as given.</param>
/// <param name="LeftOut">The cases that were each left out of a fit.</param>
/// <param name="Points">How many were computed, over all the searches.</param>
/// <param name="Avoided">How many of them had no spectrum in some case.</param>
/// <param name="FirstFault">Why the first of those had none.</param>
internal sealed record Optimization(
    string Method,
    VariedOption[] Options,
    string Score,
    bool MinimizesSensitivity,
    FoundPoint Optimum,
    FoundPoint? Other,
    double? Apart,
    CaseMean? Given,
    LeftOutCase[] LeftOut,
    int Points,
    int Avoided,
    string? FirstFault)
{
    public CaseMean Least() => (MinimizesSensitivity ? Optimum.Sensitivity : Optimum.Score)!;

    public FoundPoint? BestScoring() => MinimizesSensitivity ? Other : Optimum;

    public FoundPoint? LeastSensitive() => MinimizesSensitivity ? Optimum : Other;

    /// <summary>The options in which a point lies on a bound.</summary>
    public IEnumerable<VariedOption> OnBound(double[] values) =>
        Options.Where((option, axis) => values[axis] == option.From || values[axis] == option.To);

    public bool HoldsTogether(int cases)
    {
        FoundPoint[] found = [.. new[] { Optimum, Other }.OfType<FoundPoint>()];
        var points = found.SelectMany(point => point.Path.Select(trial => trial.Values).Append(point.Values));
        return Least() is not null
            && points.Concat(LeftOut.Select(left => left.Values)).All(values => values.Length == Options.Length)
            && Array.TrueForAll(LeftOut, left => left.Case >= 0 && left.Case < cases);
    }
}
