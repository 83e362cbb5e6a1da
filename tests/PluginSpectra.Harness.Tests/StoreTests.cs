using PluginSpectra.Harness.Running.Slurm;
using PluginSpectra.Harness.Store;

namespace PluginSpectra.Harness.Tests;

public sealed class StoreTests : IDisposable
{
    private static readonly Job Job = new(Reference.Oscillator(4, 1), new(3, 0.02), Samples.Method("m"), 1);
    private static readonly Outcome Good =
        new(JobStatus.Ok, 0.1 + 0.2, Spectrum: Samples.Spectrum([1 / 3.0, double.NaN, 5e-324]));

    private readonly Scratch scratch = new();

    public void Dispose() => scratch.Dispose();

    [Fact]
    public void Every_input_changes_the_key()
    {
        PluginSetting method = Job.Method;
        GridSpec[] grids = [new(4, 0.02), new(3, 0.01), GridSpec.Of([1, 2, 3]), GridSpec.Of([1, 2, 4])];
        Oscillator[] cases =
            [new(5, 1, 0.06, 1), new(4, Math.BitIncrement(1), 0.06, 1), new(4, 1, 0.07, 1), new(4, 1, 0.06, 2)];
        PluginSetting[] methods =
        [
            method with { Plugin = method.Plugin with { Fingerprint = "1" } },
            method with { Options = new Dictionary<string, OptionValue> { ["x"] = new(1.0) } },
            method with { Regulators = new Dictionary<string, PluginBuild> { ["r"] = method.Plugin } },
        ];
        Job[] jobs =
        [
            Job,
            Job with { Seed = 2 },
            .. grids.Select(grid => Job with { Grid = grid }),
            .. cases.Select(oscillator => Job with { Oscillator = oscillator }),
            .. methods.Select(other => Job with { Method = other }),
        ];
        Assert.Distinct(jobs.Select(job => job.Key()));
    }

    [Fact]
    public void A_result_comes_back_bit_for_bit_and_no_damage_passes_for_one()
    {
        var store = new JobStore(scratch.Root);
        store.Save(Job, Good, cores: 1);
        Assert.Equal(Good.Spectrum!.Rho, store.FindReusable(Job)!.Outcome.Spectrum!.Rho);
        Assert.Equal(Good.Seconds, store.FindReusable(Job)!.Outcome.Seconds);

        string path = Assert.Single(Directory.GetFiles(scratch.Root));
        byte[] whole = File.ReadAllBytes(path);
        foreach (int i in Enumerable.Range(0, whole.Length - 1))
        {
            File.WriteAllBytes(path, whole[..i]);
            Assert.Null(store.Find(Job));
            File.WriteAllBytes(path, [.. whole[..i], (byte)(whole[i] ^ 1), .. whole[(i + 1)..]]);
            Assert.Null(store.Find(Job));
        }

        Job other = Job with { Seed = 2 };
        File.WriteAllBytes(path.Replace(Job.Key(), other.Key()), whole);
        Assert.Null(store.Find(other));
    }

    [Theory]
    [InlineData(750, 32, 0.0)]
    [InlineData(100_000, 4, 3.5)]
    public void Batches_on_a_dense_grid_are_merged(int points, int kept, double first)
    {
        var levels = Enumerable.Range(0, 32).Select(batch => Enumerable.Repeat((double)batch, points).ToArray());
        var spectrum = new Spectrum(new double[points]) { Batches = [.. levels] };
        var grid = FrequencyGrid.Uniform(1, points);
        double[][] batches = SpectrumInspection.Inspect(spectrum, grid, Reference.Oscillator(4, 1)).Batches;
        Assert.Equal((kept, first, 15.5), (batches.Length, batches[0][^1], batches.Average(batch => batch[0])));
    }

    [Fact]
    public void A_failure_is_shown_but_never_replaces_a_good_result()
    {
        var store = new JobStore(scratch.Root);
        store.Save(Job, Good, cores: 1);
        store.Save(Job, new(JobStatus.Failed, 1, "it timed out."), cores: 1);
        Assert.Equal(JobStatus.Failed, store.Find(Job)!.Outcome.Status);
        Assert.Equal(JobStatus.Ok, store.FindReusable(Job)!.Outcome.Status);
    }

    [Fact]
    public void A_job_that_was_given_up_yields_to_a_result_beside_it()
    {
        var store = new JobStore(scratch.Root);
        store.Save(Job, Good, cores: 1);
        store.SaveLost(Job, "its task ended.");
        Assert.Equal(JobStatus.Ok, store.Find(Job)!.Outcome.Status);
    }

    [Fact]
    public void A_superseded_result_stays_hidden_but_a_new_one_shows()
    {
        var store = new JobStore(scratch.Root);
        store.Save(Job, Good, cores: 1);
        store.Supersede(Job);
        Assert.Equal(JobStatus.Pending, store.Find(Job)!.Outcome.Status);
        store.SaveLost(Job, "its task was cancelled.");
        Assert.Equal(JobStatus.Failed, store.Find(Job)!.Outcome.Status);

        string failure = Directory.GetFiles(scratch.Root, "*.failed.json").Single(), text = File.ReadAllText(failure);
        store.Save(Job, Good with { Seconds = 7 }, cores: 1);
        File.WriteAllText(failure, text);
        Assert.Equal(7, store.Find(Job)!.Outcome.Seconds);
    }

    [Fact]
    public void Data_from_a_file_is_neither_stored_nor_found_under_a_methods_key()
    {
        var store = new JobStore(scratch.Root);
        Assert.Throws<ArgumentException>(() => store.SaveImported(Job, Good));

        // As version 1.0.0 left it.
        JobFile.Write(Path.Combine(scratch.Root, $"{Job.Key()}.json"), new(1, Job.Identity(), true, 0, "", Good));
        Assert.Null(store.FindReusable(Job));
        Assert.Null(store.Find(Job)!.Outcome.Spectrum);
        Assert.Contains("'score' stored a file", store.Find(Job)!.Outcome.Reason);
    }

    [Fact]
    public void A_claim_from_another_machine_holds_the_folder_until_it_expires()
    {
        string claims = Directory.CreateDirectory(Path.Combine(scratch.Root, ".claims")).FullName;
        string claim = scratch.Write(".claims/elsewhere+1+0", "");
        var noPatience = new CancellationToken(canceled: true);
        Assert.Throws<OperationCanceledException>(() => FolderLock.Take(scratch.Root, noPatience));

        File.SetLastWriteTimeUtc(claim, DateTime.UtcNow.AddMinutes(-2));
        FolderLock.Take(scratch.Root, noPatience).Dispose();
        Assert.Empty(Directory.GetFiles(claims));
    }

    [Theory]
    [InlineData(0.1, null, 1001, 2)]
    [InlineData(100, null, 1001, 1000)]
    [InlineData(100, null, 7, 7)]
    [InlineData(100, 50, 1001, 20)]
    public void Jobs_are_packed_by_their_cost_within_the_array_size(
        double seconds, int? jobsPerTask, int mostTasks, int expected)
    {
        Job[] jobs = [.. Enumerable.Range(0, 1000).Select(seed => Job with { Seed = seed })];
        List<Job[]> tasks = TaskPacking.Pack(jobs, new[] { seconds }.ToLookup(_ => "m"), jobsPerTask, mostTasks);
        Assert.Equal(expected, tasks.Count);
        Assert.Equal(jobs, tasks.SelectMany(task => task).OrderBy(job => job.Seed));
        Assert.InRange(tasks.Max(task => task.Length) - tasks.Min(task => task.Length), 0, 1);
    }
}
