using PluginSpectra.Harness.Import;
using PluginSpectra.Harness.Text;

namespace PluginSpectra.Harness.Studies;

/// <summary>The sizes past which input is refused before any work starts.</summary>
internal static class StudyLimits
{
    /// <summary>What `spectrum` writes, `score` can read, and the other way round.</summary>
    public const int GridPoints = SpectrumFile.MostRows;

    public const int Jobs = 100_000;
    public const int Methods = 1_000;
    public const long TotalPoints = 200_000_000;

    /// <summary>A parameter is zero or lies within 1/Magnitude … Magnitude, so that its powers stay finite.</summary>
    public const double Magnitude = 1e30;

    public static void RequireCases(double count) =>
        Require(count, Jobs, "cases", "Give fewer values, or split the study.");

    public static void RequireJobs(long count) =>
        Require(count, Jobs, "jobs", "Give fewer cases or methods, or split the study.");

    public static void Require(double count, long limit, string things, string wayOut)
    {
        if (count <= limit)
        {
            return;
        }

        string amount = count < Numbers.LargestWhole ? count.ToString("N0") : Numbers.Brief(count);
        throw new LimitException($"{amount} {things} are past the limit of {limit:N0}. {wayOut}");
    }
}
