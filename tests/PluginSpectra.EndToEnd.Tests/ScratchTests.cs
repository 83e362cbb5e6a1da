namespace PluginSpectra.EndToEnd.Tests;

public sealed class ScratchTests : Workspace
{
    private const string FourCases =
        "compare --plugins plugins --benchmark mine --method mine --temperature 1 2 3 4 --jobs 2";

    public ScratchTests() => Variables["TMPDIR"] = Directory.CreateDirectory(PathOf("tmp")).FullName;

    [SkippableTheory]
    [InlineData("'.input'", false)]
    [InlineData("'input.txt'", false)]
    [InlineData("'.work/input'", false)]
    [InlineData("os.path.join(os.path.dirname(os.path.realpath(__file__)), '.input')", false)]
    [InlineData("os.path.join(os.environ['TMPDIR'], 'input')", false)]
    [InlineData("os.path.join(os.environ['OWN_FOLDER'], '.fresh')", true)]
    [InlineData("os.path.join(os.environ['OWN_FOLDER'], '.input')", true)]
    public void A_wrapper_reads_back_its_own_input(string path, bool takesTurns)
    {
        Needs.Linux();
        Variables["OWN_FOLDER"] = PathOf("plugins/mine");
        Write("plugins/mine/.input", "left by an earlier run");
        Write("plugins/mine/.work/input", "left by an earlier run");
        PythonPlugin("mine", $$$"""
            path = {{{path}}}
            open(path, 'w').write(str(request['case']['temperature']))
            time.sleep(0.4)
            temperature = float(open(path).read())
            os.remove(path)
            print(json.dumps({'rho': rho, 'diagnostics': {'temperature': temperature}}))
            """);
        Result result = Tool(FourCases).Expect(0);
        Assert.Equal([1, 2, 3, 4], Jobs().Select(job => (double)job["diagnostics"]!["temperature"]!));
        Assert.Equal(takesTurns, result.Err.Contains("took turns"));
        AssertNothingIsLeft();
    }

    [SkippableFact]
    public void Relative_paths_lead_to_the_plugins_files_and_to_no_earlier_jobs()
    {
        Needs.Linux();
        Write("plugins/mine/helper.py", "one = 1");
        Write("plugins/mine/data/large.txt", "2".PadRight(2_000_000));
        Write("plugins/mine/.settings", "4");
        Write("common.txt", "8");
        File.CreateSymbolicLink(PathOf("plugins/mine/link"), "../../common.txt");
        PythonPlugin("mine", """
            import helper
            assert not os.path.exists('.output') and not os.listdir(os.environ['TMPDIR'])
            open('.output', 'w'), open(os.environ['TMPDIR'] + '/output', 'w')
            files = ['data/large.txt', '.settings', '../../common.txt', 'link']
            total = helper.one + sum(int(open(file).read()) for file in files)
            print(json.dumps({'rho': rho, 'diagnostics': {'total': total}}))
            """);
        Tool(FourCases).Expect(0);
        Assert.Equal([23, 23, 23, 23], Jobs().Select(job => (int)job["diagnostics"]!["total"]!));
        Assert.Contains("4 reused", Tool(FourCases).Expect(0).Err);
    }

    [SkippableFact]
    public void A_killed_host_leaves_no_scratch_folder()
    {
        Needs.Linux();
        Variables["DOTNET_EnableDiagnostics"] = "0";
        PythonPlugin("mine", "open(os.environ['FIXTURE_GATE'], 'w')\ntime.sleep(600)");
        Running host = Start("spectrum --plugins plugins --method mine");
        Running.Until(() => File.Exists(PathOf("gate")), "the job has started");
        host.Kill();
        Running.Until(() => Processes() is [], "no process is left");
        AssertNothingIsLeft();
    }

    private void AssertNothingIsLeft()
    {
        Assert.Equal([PathOf("plugins/mine")], Directory.GetFileSystemEntries(PathOf("plugins")));
        Assert.Empty(Directory.GetFileSystemEntries(PathOf("tmp")));
    }
}
