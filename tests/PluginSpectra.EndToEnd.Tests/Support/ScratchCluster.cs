using System.Diagnostics;

namespace PluginSpectra.EndToEnd.Tests;

/// <summary>A real Slurm on loopback, started by tests/slurm/cluster for the first test that asks.</summary>
public sealed class ScratchCluster : IDisposable
{
    private string? folder;
    private Process? script;

    /// <summary>The value for SLURM_CONF.</summary>
    public string Configuration()
    {
        string[] programs = ["sbatch", "slurmctld", "slurmd", "munged"];
        bool installed = Array.TrueForAll(programs, name => Needs.Find(name) is not null);
        Needs.That(Environment.IsPrivilegedProcess && installed, "root, slurm-wlm and munge");
        if (script is null)
        {
            folder = Directory.CreateTempSubdirectory("slurm-").FullName;
            var start = new ProcessStartInfo("bash", [Path.Combine(Built.Root, "tests/slurm/cluster"), folder])
            {
                RedirectStandardInput = true,
                RedirectStandardOutput = true,
                RedirectStandardError = true,
            };
            script = Process.Start(start)!;
            if (script.StandardOutput.ReadLine() != "ready")
            {
                Assert.Fail(script.StandardError.ReadToEnd());
            }
        }

        Assert.False(script.HasExited, "Slurm did not start.");
        return Path.Combine(folder!, "slurm.conf");
    }

    public void Dispose()
    {
        if (script is not null)
        {
            script.StandardInput.Close();
            script.WaitForExit();
            script.Dispose();
            Directory.Delete(folder!, recursive: true);
        }
    }
}
