using System.Text;
using PluginSpectra.Harness.Studies;
using PluginSpectra.Harness.Studies.Toml;

namespace PluginSpectra.Harness.Tests;

public sealed class StudyFileTests : IDisposable
{
    private const string Minimal = """
        [cases]
        lambda = 4
        temperature = [0.5, 4]

        [[methods]]
        name = "classical"

        [[methods]]
        name = "frg"
        regulator = "hb-cs"
        regulator-options = { alpha-prime = [0.25, 1] }
        """;

    private readonly Scratch scratch = new();
    private readonly SpecResolver resolver;

    public StudyFileTests()
    {
        string folder = Directory.CreateDirectory(Path.Combine(scratch.Root, "plugin")).FullName;
        PluginInfo Plugin(string name, PluginKind kind, params OptionDefinition[] options) =>
            new(name, kind, "", "1", Path.Combine(folder, "plugin.dll"), [.. options.Select(OptionInfo.From)]);
        var regulator = OptionDefinition.Regulator("regulator", "hb-cs", "");
        var alphaPrime = OptionDefinition.Number("alpha-prime", 0.25, "");
        PluginInfo[] plugins =
        [
            Plugin("exact", PluginKind.Method, OptionDefinition.WholeNumber("states", null, "")),
            Plugin("classical", PluginKind.Method, OptionDefinition.Number("tolerance", 0.01, "") with { Above = 0 }),
            Plugin("frg", PluginKind.Method, regulator, OptionDefinition.Choice("start", ["improved", "bare"], "")),
            Plugin("hb-cs", PluginKind.Regulator, alphaPrime),
            Plugin("drude", PluginKind.Regulator, alphaPrime),
            Plugin("cs-damping", PluginKind.Regulator),
        ];
        resolver = new(new([new(plugins, [])]), new());
    }

    public void Dispose() => scratch.Dispose();

    private Study Read(string text, Encoding? encoding = null, StudyOverrides? given = null)
    {
        string saved = BuiltInStudies.Text(scratch.Write("study.toml", text, encoding));
        return StudyFile.Read(saved, "study.toml", resolver, given ?? StudyOverrides.None).Study;
    }

    private string[] Mistakes(string text) => Assert.Throws<InputException>(() => Read(text)).Message.Split('\n');

    [Fact]
    public void The_minimal_study_is_the_product_of_its_lists()
    {
        Study study = Read(Minimal);
        const string Frg = "frg:regulator=hb-cs,regulator.alpha-prime=";
        Assert.Equal(["exact", "classical", Frg + "0.25", Frg + "1"], study.Methods.Select(method => method.Label));
        Assert.Equal(
            [new(4, 0.5, 0.06, 1), new Oscillator(4, 4, 0.06, 1)], study.Cases.Select(entry => entry.Oscillator));
        Assert.Equal(8, study.Jobs().Count());
    }

    [Fact]
    public void It_reads_the_same_however_it_was_saved()
    {
        string[] Keys(string text, Encoding? encoding = null) =>
            [.. Read(text, encoding).Jobs().Select(job => job.Key())];
        string[] clean = Keys(Minimal);
        string[] retyped =
        [
            Minimal.ReplaceLineEndings("\r\n"), Minimal.ReplaceLineEndings("\r"), Minimal.ToUpperInvariant(),
            Minimal.Replace('-', '_'), Minimal.Replace(' ', '\u00A0'),
        ];
        Assert.All(Scratch.Encodings, encoding => Assert.Equal(clean, Keys("# µ\n" + Minimal, encoding)));
        Assert.All(retyped, text => Assert.Equal(clean, Keys(text)));
    }

    [Fact]
    public void One_job_spelled_in_many_ways_has_one_key()
    {
        Study study = Read("""
            methods = [
                'frg', 'FRG:Start=IMPROVED', 'frg:regulator.alpha_prime=1/4,regulator=HB_CS',
                { name = 'frg', regulator-options.alpha-prime = 25e-2 },
            ]
            """);
        Assert.Single(study.Jobs(), job => job.Method.Plugin.Name == "frg");
    }

    [Theory]
    [InlineData("{ from = 1, to = 2, count = 3 }", new[] { 1, 1.5, 2 })]
    [InlineData("{ from = 0.1, to = 0.45, step = 0.1 }", new[] { 0.1, 0.2, 0.3, 0.4 })]
    [InlineData("{ from = 0.3, to = 0, step = 0.1 }", new[] { 0.3, 0.2, 0.1, 0 })]
    [InlineData("{ from = 0.01, to = 10, count = 4, scale = 'log' }", new[] { 0.01, 0.1, 1, 10 })]
    [InlineData("['1/32', { from = 1, to = 2, count = 2 }, 2]", new[] { 0.03125, 1, 2 })]
    public void Ranges_expand(string range, double[] expected)
    {
        Study study = Read($"methods = 'classical'\ncases.temperature = {range}");
        Assert.Equal(expected, study.Cases.Select(entry => entry.Oscillator.Temperature));
    }

    [Fact]
    public void A_star_is_every_regulator_and_an_option_goes_to_those_that_have_it()
    {
        Study study = Read("[[methods]]\nname = 'frg'\nregulator = '*'\n[methods.regulator-options]\nalpha-prime = 1");
        Assert.Equal(
            [
                "frg:regulator=cs-damping",
                "frg:regulator=drude,regulator.alpha-prime=1",
                "frg:regulator=hb-cs,regulator.alpha-prime=1",
            ],
            study.Methods.Skip(1).Select(method => method.Label));
    }

    [Fact]
    public void A_method_can_be_kept_to_named_cases()
    {
        Study study = Read("""
            cases = [{ name = 'hot', temperature = 9 }, { name = 'cold' }]
            methods = ['classical', { name = 'frg', cases = 'cold' }]
            """);
        Assert.Equal([1, 2], study.Cases.Select(entry => entry.Methods.Length));
    }

    [Fact]
    public void The_command_line_wins()
    {
        var cases = new CaseSweep(new Dictionary<string, double[]> { ["temperature"] = [2] });
        Study study = Read("seed = 3\n" + Minimal, given: new(cases, new(Max: 5), 7, ["classical"]));
        Assert.Equal((7, "classical"), (study.Seed, study.Methods[study.Benchmarks.Single()].Label));
        Assert.Equal((2, 2000), (study.Cases.Single().Oscillator.Temperature, study.Cases[0].Grid.Count));
    }

    [Fact]
    public void Every_mistake_is_reported_with_its_line() => Assert.Equal(
        [
            "study.toml:2: [cases] has no key 'lamda'. Did you mean 'lambda'?",
            "study.toml:3: temperature must be zero or positive and finite, not -1.",
            "study.toml:5: there is no method 'clasical'. Did you mean 'classical'?",
            "study.toml:8: method 'frg' has no option 'regulater'. Did you mean 'regulator'?",
            "study.toml:9: option 'start' of method 'frg' cannot be 'bar'. Did you mean 'bare'?",
            "study.toml:10: regulator 'hb-cs' has no option 'alpha'. Did you mean 'alpha-prime'?",
        ],
        Mistakes("""
            [cases]
            lamda = 4
            temperature = [1, -1]
            [[methods]]
            name = 'clasical'
            [[methods]]
            name = 'frg'
            regulater = 'drude'
            start = 'bar'
            regulator-options = { alpha = 1 }
            """));

    [Theory]
    [InlineData("cases.lambda = 1/32", "\"1/32\"")]
    [InlineData("cases.lambda = 0,5", "0.5 for one number, or [0, 5]")]
    [InlineData("cases.lambda = nan", "finite")]
    [InlineData("cases.lambda = []", "empty")]
    [InlineData("cases.lambda = true", "number")]
    [InlineData("cases.lambda = [[1]]", "one value")]
    [InlineData("cases = { lambda = 1, LAMBDA = 2 }", "already")]
    [InlineData("cases.lambda = { from = 0, to = 1, count = 3, scale = 'log' }", "positive")]
    [InlineData("cases.lambda = { from = 0, to = 1 }", "count or step")]
    [InlineData("cases.lambda = { from = 0, to = 1, step = 1e-300 }", "limit")]
    [InlineData(
        "cases = { lambda = { from = 1, to = 2, count = 9999 }, gamma = { from = 1, to = 2, count = 9999 } }", "limit")]
    [InlineData("cases = 4", "must be a table")]
    [InlineData("grid.omega-step = 1e-9", "limit")]
    [InlineData("benchmark = 'exact:states=1.5'", "whole number")]
    [InlineData("slurm.options = ['--array=1-3']", "--array")]
    [InlineData("figures = [{ methods = ['frg'] }]", "does not run 'frg'")]
    [InlineData("title = “x”", "straight quotes")]
    public void A_mistake_names_its_cause(string line, string cause) => Assert.Contains(
        Mistakes($"methods = 'classical'\n{line}\n"),
        mistake => mistake.StartsWith("study.toml:2:", StringComparison.Ordinal) && mistake.Contains(cause));

    [Theory]
    [InlineData("[[cases]]\nlambda = {from = 1, to = 2, count = 300}\ngamma = {from = 1, to = 2, count = 300}\n", 5)]
    [InlineData("[[cases]]\nlambda = { from = 0, to = 1, step = 1e-9 }\n", 3)]
    public void A_study_is_refused_at_its_first_excess(string table, int line)
    {
        string tables = string.Concat(Enumerable.Repeat(table, 40));
        string mistake = Assert.Single(Mistakes($"methods = 'classical'\n{tables}"));
        Assert.StartsWith($"study.toml:{line}: ", mistake);
        Assert.Contains("past the limit", mistake);
    }

    [Theory]
    [InlineData("[", "]")]
    [InlineData("{a=", "}")]
    public void Endless_nesting_is_refused(string open, string close)
    {
        static string Many(string text) => string.Concat(Enumerable.Repeat(text, 100_000));
        Assert.NotEmpty(Mistakes($"x = {Many(open)}1{Many(close)}"));
    }
}
