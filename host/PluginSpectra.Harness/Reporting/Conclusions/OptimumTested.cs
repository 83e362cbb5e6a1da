using PluginSpectra.Harness.Studies;
using PluginSpectra.Harness.Text;

namespace PluginSpectra.Harness.Reporting.Conclusions;

/// <summary>Whether the least score and the least sensitivity agree, and how a fit does on a case left out.</summary>
internal sealed class OptimumTested : IConclusion
{
    public Conclusion? Draw(Report report)
    {
        if (report.Study.Optimization is not { } found)
        {
            return null;
        }

        string?[] sentences = [OtherPoint(found), LeftOut(found)];
        return new([.. sentences.OfType<string>()], [.. Caveats(report, found)]) { IsTheQuestion = true };
    }

    private static string? OtherPoint(Optimization found)
    {
        if (found.Other is not { Score: { } score } other || found.Optimum.Score is not { } own)
        {
            return null;
        }

        string least = found.MinimizesSensitivity ? found.Score : "sensitivity";
        if (other.Values.SequenceEqual(found.Optimum.Values))
        {
            return $"The least {least} is at the same point.";
        }

        string bound = found.OnBound(other.Values).Any() ? ", on a bound" : "";
        bool differ = score.Estimate().IsClearlyBelow(own.Estimate())
            || own.Estimate().IsClearlyBelow(score.Estimate());
        return $"The least {least} is at {found.Where(other.Values)}{bound}, where {found.Score} is {score.Text()}"
            + $"{(differ ? "" : ", within the uncertainty")}. The two spectra lie {Numbers.Brief(found.Apart, 2)} "
            + "apart in l1.";
    }

    private static string? LeftOut(Optimization found)
    {
        LeftOutCase[] scored = Array.FindAll(found.LeftOut, left => left.Unfitted is not null);
        if (scored.Length == 0)
        {
            return null;
        }

        string Mean(Func<LeftOutCase, double?> value) => Numbers.Brief(scored.Average(value));
        string given = Array.TrueForAll(scored, left => left.Given is not null)
            ? $", and {Mean(left => left.Given)} as given"
            : "";
        return $"A case that is left out of the fit has {Mean(left => left.Unfitted)} in {found.Goal()}, on average "
            + $"over {scored.Length}, against {Mean(left => left.Fitted)} when it is in{given}.";
    }

    private static IEnumerable<string> Caveats(Report report, Optimization found)
    {
        if (found.LeftOut.Where(left => left.Unfitted is null).Select(left => left.Case).ToArray() is [_, ..] lost)
        {
            yield return $"A fit that leaves out its case has no {found.Goal()} at {report.Labels.Cases(lost)}.";
        }
    }
}
