using System.Text.Json.Nodes;
using PluginSpectra.Harness.Store;
using PluginSpectra.Harness.Studies;

namespace PluginSpectra.Harness.Reporting.Tables;

/// <summary>The optimum, for scripts. Released keys keep their names.</summary>
internal static class OptimumFile
{
    public const string FileName = "optimum.json";

    public static string Render(Report report, Optimization found)
    {
        JsonObject Options(double[] values) =>
            new(found.Options.Zip(values, (option, value) => KeyValuePair.Create(option.Key, (JsonNode?)value)));

        JsonObject? Point(FoundPoint? point) => point is null ? null : new()
        {
            ["spec"] = point.Spec,
            ["options"] = Options(point.Values),
            ["score"] = point.Score?.Value,
            ["sensitivity"] = point.Sensitivity?.Value,
        };

        JsonNode LeftOut(LeftOutCase left) => new JsonObject
        {
            ["case"] = $"{report.Cases[left.Case].Oscillator}",
            ["options"] = Options(left.Values),
            ["value"] = left.Unfitted,
            ["valueAtOptimum"] = left.Fitted,
        };

        JsonNode Step(Trial trial) => new JsonObject { ["options"] = Options(trial.Values), ["value"] = trial.Mean };
        var onBound = found.OnBound(found.Optimum.Values).Select(option => (JsonNode)option.Key);
        var json = new JsonObject
        {
            ["spec"] = found.Optimum.Spec,
            ["value"] = found.Least().Value,
            ["error"] = found.Least().Error,
            ["minimized"] = found.Goal(),
            ["benchmark"] = report.Labels.Spec(report.Benchmark),
            ["options"] = Options(found.Optimum.Values),
            ["onBound"] = new JsonArray([.. onBound]),
            ["converged"] = found.Optimum.Converged,
            ["scoreAsGiven"] = found.Given?.Value,
            ["bestScoring"] = Point(found.BestScoring()),
            ["leastSensitive"] = Point(found.LeastSensitive()),
            ["l1Apart"] = found.Apart,
            ["leftOut"] = new JsonArray([.. found.LeftOut.Select(LeftOut)]),
            ["path"] = new JsonArray([.. found.Optimum.Path.Select(Step)]),
        };
        return json.ToJsonString(StoredFormat.Indented.Options) + "\n";
    }
}
