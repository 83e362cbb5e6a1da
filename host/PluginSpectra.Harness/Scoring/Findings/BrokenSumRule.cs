using PluginSpectra.Harness.Text;

namespace PluginSpectra.Harness.Scoring.Findings;

/// <summary>A sum rule that is off beyond its error bar. Nothing is ever normalized away.</summary>
internal sealed class BrokenSumRule : IAnalyser
{
    /// <summary>Clear of the static GSA's 1.011, and of the adiabatic GSA's 0.94.</summary>
    public const double Allowance = 0.02;

    public static bool IsBroken(Estimate sum, double expected = 1) =>
        Math.Abs(sum.Value - expected) > Allowance + Estimate.Significance * (sum.Error ?? 0);

    public IEnumerable<Finding> Examine(CaseResults results, Assessment assessment)
    {
        const string Shared = " So does the benchmark, so the grid may cut the spectrum off or not resolve it.";
        int benchmark = results.Study.Benchmarks[0];
        Estimate? SumRule(int method) =>
            (results.Card(method, benchmark) ?? results.Card(method, method))?[Score.SumRule];

        foreach (int method in results.Methods)
        {
            if (SumRule(method) is { } sum && IsBroken(sum))
            {
                bool shared = method != benchmark
                    && SumRule(benchmark) is { } own && IsBroken(own) && !IsBroken(sum, own.Value);
                string text = $"It breaks the sum rule: 2∫ωρ dω is {Numbers.Brief(sum.Value)}, not 1.";
                yield return new(method, "sum rule", shared ? text + Shared : text);
            }
        }
    }
}
