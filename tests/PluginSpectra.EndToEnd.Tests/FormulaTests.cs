namespace PluginSpectra.EndToEnd.Tests;

public sealed class FormulaTests : Workspace
{
    [Fact]
    public void The_template_passes_its_checks_and_its_option_reaches_the_flow()
    {
        Tool("new regulator Soft --language formula").Expect(0);
        Assert.DoesNotContain("FAIL", Tool("check Soft").Expect(0).Out);
        Tool(
            "compare --plugins Soft --benchmark frg:regulator=drude",
            ["--method", "frg:regulator=soft,regulator.n=1", "frg:regulator=soft"]).Expect(0);
        var l1 = Scores().ToDictionary(row => row["method"], row => double.Parse(row["l1"]));
        Assert.InRange(l1["frg:regulator=soft,regulator.n=1"], 0, 1e-4);
        Assert.InRange(l1["frg:regulator=soft"], 1e-3, 1);
    }

    [Fact]
    public void The_poles_of_a_retarded_formula_are_those_of_the_shipped_regulator()
    {
        Write("cs/plugin.json", """{"retarded": "-k^2 + 2*i*k*w"}""");
        string[] Table(string name) => Tool($"poles --plugins cs --regulator {name}").Expect(0).Out.Split('\n');
        static bool IsRow(string line) => line.TrimEnd().EndsWith('i');
        string[] shipped = Array.FindAll(Table("cs-damping"), IsRow);
        Assert.NotEmpty(shipped);
        Assert.Equal(shipped, Table("cs").Where(IsRow));
    }

    [Fact]
    public void A_changed_formula_or_engine_is_computed_again()
    {
        Copy(Built.ToolFolder, "tool");
        string Key(string formula)
        {
            Write("mine/plugin.json", $$"""{"bath": "{{formula}}"}""");
            string[] words = "compare --plugins mine --benchmark frg --method frg:regulator=mine".Split(' ');
            Program(PathOf($"tool/{Path.GetFileName(Built.Tool)}"), words).Expect(0);
            return string.Join(' ', Jobs().Select(job => $"{job["key"]}").Order());
        }

        string first = Key("k*w*exp(-w/k)");
        Assert.NotEqual(first, Key("k*w*exp(-2*w/k)"));
        Assert.Equal(first, Key("k*w*exp(-w/k)"));
        File.AppendAllText(PathOf("tool/formulas/PluginSpectra.Formulas.deps.json"), "\n");
        Assert.NotEqual(first, Key("k*w*exp(-w/k)"));
    }

    [Fact]
    public void Each_mistake_in_a_manifest_is_named()
    {
        Write("plugins/a/plugin.json", """{"bath": "k*w/(1+x^2)"}""");
        Write("plugins/b/plugin.json", """{"bath": "k*w", "retarded": "-k^2"}""");
        Write("plugins/c/plugin.json", """{"retarded": "-a*k^2", "options": [{"name": "a"}]}""");
        Write("plugins/d/plugin.json", """{"retarded": "-k^2", "options": [{"name": "a", "default": 1}]}""");
        string printed = Tool("check plugins").Expect(1).Out;
        Assert.Contains("at character 8, \"k*w/(1+▶x^2)\": 'x' is unknown.", printed);
        Assert.Contains("has both 'bath' and 'retarded'", printed);
        Assert.Contains("the option 'a' of a formula must have the type number or integer, and a default", printed);
        Assert.Contains("loaded, but its option 'a' is not in the formula", printed);
    }
}
