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
        Needs.That(Environment.IsPrivilegedProcess && Array.TrueForAll(["sbatch", "slurmctld", "slurmd", "munged"], name => Needs.Find(name) is not null), "root, slurm-wlm and munge");
        if (script is null)
        {
            folder = Directory.CreateTempSubdirectory("slurm-").FullName;
            script = Process.Start(new ProcessStartInfo("bash", [Path.Combine(Built.Root, "tests/slurm/cluster"), folder]) { RedirectStandardInput = true, RedirectStandardOutput = true, RedirectStandardError = true })!;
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
