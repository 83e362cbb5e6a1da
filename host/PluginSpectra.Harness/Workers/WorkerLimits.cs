using PluginSpectra.Harness.Text;

namespace PluginSpectra.Harness.Workers;

/// <summary>
/// The cores that all jobs share, and what one job may use.
/// Where the user has chosen no memory limit, it comes from the machine that runs the job.
/// </summary>
internal sealed record WorkerLimits(int Cores, TimeSpan Time, long? ChosenMegabytes)
{
    private const long UsualMegabytes = 4096;
    private const double ShareOfMachine = 0.75;

    private static readonly long MachineMegabytes = Math.Max(FromMemory(), GrantedBySlurm());

    public static WorkerLimits Default { get; } = new(Environment.ProcessorCount, TimeSpan.FromSeconds(600), null);

    /// <summary>Whether the jobs' seconds are kept, and so worth a slower start of each worker.</summary>
    public bool Timed { get; init; } = true;

    public long Megabytes => ChosenMegabytes ?? MachineMegabytes;

    private static long FromMemory()
    {
        long installed = GC.GetGCMemoryInfo().TotalAvailableMemoryBytes / TextFile.Megabyte;
        return Math.Min(UsualMegabytes, (long)(ShareOfMachine * installed));
    }

    // A user who asks Slurm for more memory means the jobs to have it.
    private static long GrantedBySlurm()
    {
        static long? Read(string name) =>
            long.TryParse(Environment.GetEnvironmentVariable(name), out long value) ? value : null;

        return Read("SLURM_MEM_PER_NODE") ?? Read("SLURM_MEM_PER_CPU") * (Read("SLURM_CPUS_PER_TASK") ?? 1) ?? 0;
    }
}
