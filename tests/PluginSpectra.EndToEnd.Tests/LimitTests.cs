namespace PluginSpectra.EndToEnd.Tests;

public sealed class LimitTests : Workspace
{
    [SkippableTheory]
    [InlineData("pass", "ok")]
    [InlineData("data = data.upper()", "failed")]
    public void Pages_that_forks_share_count_once(string eachChild, string status)
    {
        Needs.Linux();
        PythonPlugin("forks", $$"""
            data = b'x' * 171_000_000
            for _ in range(6):
                if os.fork() == 0:
                    {{eachChild}}
                    time.sleep({{(status == "ok" ? 1 : 600)}})
                    os._exit(0)
            for _ in range(6):
                os.wait()
            print(json.dumps({'rho': rho}))
            """);
        Tool("compare --plugins plugins --benchmark forks --method forks --memory-limit 600");
        Assert.Equal(status, (string?)Jobs()[0]["status"]);
    }

    [Fact]
    public void The_default_memory_limit_grows_to_what_slurm_grants()
    {
        Variables["SLURM_MEM_PER_NODE"] = null;
        Variables["SLURM_MEM_PER_CPU"] = "5000";
        Variables["SLURM_CPUS_PER_TASK"] = "4";
        Assert.Contains("20000]", Tool("compare --audit none --help").Expect(0).Out);
    }

    // The limit does not bind root, so the tool runs as a user who has no other process.
    [SkippableFact]
    public void A_low_limit_on_processes_lowers_the_cores()
    {
        Needs.Linux();
        Needs.That(Environment.IsPrivilegedProcess, "root");
        Copy(Built.ToolFolder, "tool");
        Program("chmod", "-R", "a+rwX", Root).Expect(0);
        Variables["DOTNET_PROCESSOR_COUNT"] = "16";
        string[] asUser = ["--reuid=54321", "--regid=54321", "--clear-groups", "prlimit", "--nproc=100"];
        string[] command = "tool/pluginspectra compare --method frg --lambda 1 2 3 4 --temperature 1 2".Split(' ');
        Result result = Program(Needs.Program("setpriv"), [.. asUser, .. command]).Expect(0);
        Assert.Matches(@"Using \d of 16 cores", result.Err);
    }
}
