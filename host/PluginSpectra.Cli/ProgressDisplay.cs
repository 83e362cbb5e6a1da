using PluginSpectra.Harness.Jobs;
using PluginSpectra.Harness.Running;
using PluginSpectra.Harness.Workers;
using Spectre.Console;

namespace PluginSpectra.Cli;

/// <summary>A bar on a terminal, and plain lines, not too many, anywhere else.</summary>
internal sealed class ProgressDisplay(Action<string> write, Action<double, int>? draw) : IRunObserver
{
    private const int FewJobs = 20;
    private const long QuietMilliseconds = 2000;

    private readonly Lock gate = new();
    private readonly LogDisplay logs = new(write);
    private (long Time, int Done) last = (Environment.TickCount64, 0);

    public static void Show(Action<IRunObserver> work)
    {
        if (Console.IsErrorRedirected || Environment.GetEnvironmentVariable("TERM") == "dumb")
        {
            work(new ProgressDisplay(Terminal.Note, null));
        }
        else
        {
            Animate(work);
        }
    }

    public void Note(string message) => write(message);

    public void Advance(double done, int total)
    {
        draw?.Invoke(done, total);
        lock (gate)
        {
            bool due = total <= FewJobs || done >= total || Environment.TickCount64 - last.Time >= QuietMilliseconds;
            if (draw is null && total > 1 && (int)done > last.Done && due)
            {
                last = (Environment.TickCount64, (int)done);
                write($"{last.Done:N0}/{total:N0} jobs done");
            }
        }
    }

    public void RunsAlone(Job job, JobLog log) => log.Follow(line => logs.Line(job.Method.Label, line));

    public void Finished(Job job, Outcome outcome, string[] lines, string? file) =>
        logs.Show(job, outcome, lines, file);

    // Apart from Show, so that a run in a script never loads Spectre.
    private static void Animate(Action<IRunObserver> work)
    {
        IAnsiConsole console = AnsiConsole.Create(new()
        {
            Out = new AnsiConsoleOutput(Console.Error),
            Interactive = InteractionSupport.Yes,
        });
        ProgressColumn[] columns =
            [new ProgressBarColumn(), new PercentageColumn(), new TaskDescriptionColumn(), new ElapsedTimeColumn()];
        console.Progress().AutoClear(true).Columns(columns).Start(context =>
        {
            ProgressTask bar = context.AddTask("jobs", maxValue: 1);
            work(new ProgressDisplay(line => console.WriteLine(Prose.OneLine(line)), Draw));

            void Draw(double done, int total)
            {
                bar.Value = done / total;
                bar.Description = $"{(int)done:N0}/{total:N0} jobs";
            }
        });
    }
}
