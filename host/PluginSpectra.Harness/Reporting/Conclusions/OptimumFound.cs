using PluginSpectra.Harness.Reporting.Figures;
using PluginSpectra.Harness.Studies;
using PluginSpectra.Harness.Text;

namespace PluginSpectra.Harness.Reporting.Conclusions;

/// <summary>Where `optimize` ended, what that gains, and how far it can be trusted.</summary>
internal sealed class OptimumFound : IConclusion
{
    public Conclusion? Draw(Report report)
    {
        if (report.Study.Optimization is not { } found)
        {
            return null;
        }

        string?[] sentences = [Optimum(report, found), Bounds(found), Ties(found), Gain(found)];
        return new([.. sentences.OfType<string>()], [.. Caveats(found)])
        {
            IsTheQuestion = true,
            Figure = () => PathFigure.Of(found),
        };
    }

    private static string Optimum(Report report, Optimization found)
    {
        string from = found.MinimizesSensitivity ? "" : $" from {report.Labels.Method(report.Benchmark)}";
        string mean = report.Cases.Count > 1 ? $", on average over {report.Cases.Count:N0} cases" : "";
        string where = found.Where(found.Optimum.Values);
        return $"The least {found.Goal()}{from} is {found.Least().Text()}{mean}, at {where}.";
    }

    private static string Bounds(Optimization found)
    {
        if (found.OnBound(found.Optimum.Values).ToArray() is [_, ..] on)
        {
            return $"That is on a bound of {OptimumLabels.Names(on)}, so the optimum may lie beyond it.";
        }

        return found.Options.Intersect(found.Tied().SelectMany(found.OnBound)).ToArray() is [_, ..] tied
            ? $"That is tied with a bound of {OptimumLabels.Names(tied)}, so the optimum may lie beyond it."
            : "That is inside the bounds.";
    }

    private static string? Ties(Optimization found)
    {
        double[][] tied = found.Tied();
        var ranges = found.Options.Select((option, axis) =>
            $"{Labels.Option(option.Key)} = {Phrases.Range(tied.Select(values => values[axis]), Numbers.Exact)}");
        return tied.Length > 1
            ? $"Points within its uncertainty span at least {Prose.List(ranges, VariedOption.Most)}."
            : null;
    }

    private static string? Gain(Optimization found)
    {
        if (found.Optimum.Score is not { } score)
        {
            return null;
        }

        string own = found.MinimizesSensitivity ? $"Its {found.Score} is {score.Text()}. " : "";
        if (found.Given is not { } given)
        {
            return $"{own}The method as given lacks a score in some case.";
        }

        string verdict = "so the difference is within the uncertainty";
        if (score.Estimate().IsClearlyBelow(given.Estimate()))
        {
            verdict = $"so the optimum is {Numbers.Brief(100 * (1 - score.Value / given.Value), 2)}% lower";
        }
        else if (given.Estimate().IsClearlyBelow(score.Estimate()))
        {
            verdict = "which is better";
        }

        return $"{own}The method as given has {given.Text()}, {verdict}.";
    }

    private static IEnumerable<string> Caveats(Optimization found)
    {
        if (!found.Optimum.Converged || found.Other?.Converged == false)
        {
            string search = found.Optimum.Converged ? "search for the second point" : "search";
            yield return $"The {search} ran out of steps before it converged. Narrow the bounds, or lessen the noise.";
        }

        if (found.Avoided > 0)
        {
            string beside = found.Optimum.BesideAvoided ? " The optimum lies next to one." : "";
            yield return $"The search avoided {found.Avoided:N0} of {found.Points:N0} points, which lack a spectrum in "
                + $"some case.{beside} The first was {found.FirstFault}";
        }
    }
}
