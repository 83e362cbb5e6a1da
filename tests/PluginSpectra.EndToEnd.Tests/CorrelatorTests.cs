namespace PluginSpectra.EndToEnd.Tests;

public sealed class CorrelatorTests : Workspace
{
    [Fact]
    public void A_printed_correlator_scores_as_its_spectrum_and_a_short_one_is_marked()
    {
        string printed = Tool("spectrum --method exact --quantity statistical").Expect(0).Out;
        Assert.StartsWith("t,statistical,error\n0,", printed);
        Write("whole.csv", printed);
        Write("short.csv", string.Join('\n', printed.Split('\n')[..500]));

        var scored = Tool("score whole.csv short.csv --quantity statistical --omega-step 0.02 --audit none").Expect(0);
        Assert.InRange(double.Parse(Scores().Single(row => row["method"] == "whole.csv")["l1"]), 0, 1e-4);
        Assert.Contains("short.csv (not decayed,", scored.Out);
        Assert.DoesNotContain("whole.csv !", scored.Out);
        Assert.Contains("has not decayed", Read("results/report.md"));
    }

    [SkippableFact]
    public void An_external_method_may_answer_with_a_correlator()
    {
        PythonPlugin(
            "timely",
            """
            import math
            t, w = [i / 20 for i in range(2000)], math.sqrt(1 - 0.25**2)
            json.dump({'t': t, 'commutator': [math.exp(-s / 4) * math.sin(w * s) / w for s in t]}, sys.stdout)
            """);
        const string Case = "--lambda 0 --gamma 0.5 --omega-step 0.02 --omega-max 15";
        double[] rho = Rho(Tool($"spectrum --plugins plugins --method timely {Case}").Expect(0).Out);
        double[] line = [.. Reference.Grid.Select(w => w / Math.Tau / (Math.Pow(w * w - 1, 2) + w * w / 4))];
        Assert.InRange(Reference.L1(Reference.Grid, rho, line), 0, 1e-7);
    }
}
