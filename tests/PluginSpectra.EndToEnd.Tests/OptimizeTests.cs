using System.Text.Json.Nodes;

namespace PluginSpectra.EndToEnd.Tests;

public sealed class OptimizeTests : Workspace
{
    private const string Quick = "--benchmark plain --gamma 0.5 --omega-step 0.05 --jobs 1";

    public OptimizeTests() => UseFixtures();

    // The toy is exact and stationary at α′ = 0.5, and diverges above 3.
    [Fact]
    public void The_optimum_is_found_past_divergences_and_again_from_the_store()
    {
        const string Command = $"optimize --method toy --vary alpha-prime 0.1 9 --temperature 1 2 {Quick}";
        string said = Tool(Command).Expect(0).Prose();
        Assert.All(["inside the bounds", "left out of the fit", "avoided"], words => Assert.Contains(words, said));
        string first = Read("results/optimum.json");
        JsonNode optimum = JsonNode.Parse(first)!;
        Assert.Equal(0.5, (double)optimum["options"]!["regulator.alpha-prime"]!, 0.005);
        Assert.Equal(0.5, (double)optimum["leastSensitive"]!["options"]!["regulator.alpha-prime"]!, 0.04);
        var rows = Scores().Where(row => row["method"] == (string)optimum["spec"]!);
        Assert.Equal(rows.Average(row => double.Parse(row["l1"])), (double)optimum["value"]!, 1e-12);

        Array.ForEach(Directory.GetFiles(PathOf("results/jobs"), "a*.json"), File.Delete);
        Assert.DoesNotContain(" 0 jobs reused", Tool(Command).Expect(0).Err);
        Assert.Equal(first, Read("results/optimum.json"));

        File.Delete(PathOf("results/optimum.json"));
        Tool("report results").Expect(0);
        Assert.Equal(first, Read("results/optimum.json"));
    }

    [Fact]
    public void An_optimum_on_a_bound_is_called_that() => Assert.Contains(
        "at shift = 0.1. That is on a bound of shift",
        Tool($"optimize --method plain --vary shift 0.1 0.2 --quick {Quick}").Expect(0).Prose());

    [Theory]
    [InlineData("shift 2 1", "the lower bound first")]
    [InlineData("seconds -1 1", "at least 0")]
    [InlineData("gated 0 1", "is no number")]
    [InlineData("shift 0 1 --minimize centre", "--minimize cannot be")]
    public void A_mistaken_request_is_refused(string vary, string message) =>
        Assert.Contains(message, Tool($"optimize --method plain --vary {vary}").Expect(2).Err);
}
