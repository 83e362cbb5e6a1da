using PluginSpectra.Harness.Text;

namespace PluginSpectra.Harness.Workers;

/// <summary>
/// One job's standard error. Its start goes to the file as it comes, and so outlasts a killed run. Past the cap, only
/// the end is added. A job that prints nothing gets no file.
/// </summary>
internal sealed class JobLog : IDisposable
{
    /// <summary>The characters that are kept of the start, and again of the end. A round figure.</summary>
    private const int HalfCap = 500_000;

    private readonly Lock gate = new();
    private readonly List<string> start = [];
    private readonly Queue<string> end = [];
    private readonly string? path;
    private readonly string? title;
    private long startSize, endSize, omitted;
    private int shown;
    private bool closed, unwritable;
    private StreamWriter? file;
    private Action<string>? show;

    /// <summary>A log that is kept in memory only.</summary>
    public JobLog()
    {
    }

    /// <summary>Replaces the log of an earlier attempt.</summary>
    public JobLog(string path, string title)
    {
        (this.path, this.title) = (path, title);
        TryWriting(() =>
        {
            if (File.Exists(path))
            {
                File.Delete(path);
            }
        });
    }

    /// <summary>Null where there is no file.</summary>
    public string? SavedAs => file is null || unwritable ? null : path;

    /// <summary>A temporary folder, and the lasting one that the log names in its place.</summary>
    public (string Copy, string Original)? Alias { get; set; }

    /// <summary>The lines of a saved log, without its title. None if it cannot be read.</summary>
    public static string[] Read(string path)
    {
        try
        {
            return [.. File.ReadLines(path).Skip(1)];
        }
        catch (Exception e) when (e is IOException or UnauthorizedAccessException)
        {
            return [];
        }
    }

    public void Add(string line)
    {
        lock (gate)
        {
            if (closed)
            {
                return;
            }

            line = Alias is var (copy, original) ? line.Replace(copy, original) : line;
            if (startSize < HalfCap)
            {
                AddToStart(line);
            }
            else
            {
                AddToEnd(line);
            }
        }
    }

    /// <summary>Shows the lines so far, and all later ones as they come, up to the cap.</summary>
    public void Follow(Action<string> showLine)
    {
        lock (gate)
        {
            if (!closed)
            {
                show = showLine;
                ShowNewLines();
            }
        }
    }

    public string[] Lines()
    {
        lock (gate)
        {
            return [.. start, .. EndWithNotice()];
        }
    }

    /// <summary>What <see cref="Follow"/> has not shown.</summary>
    public string[] Unshown() => Lines()[shown..];

    public void Dispose()
    {
        lock (gate)
        {
            if (!closed)
            {
                closed = true;
                EndWithNotice().ForEach(Write);
                TryWriting(() => file?.Dispose());
            }
        }
    }

    private void AddToStart(string line)
    {
        start.Add(line);
        startSize += line.Length + 1;
        Write(line);
        ShowNewLines();
    }

    private void AddToEnd(string line)
    {
        if (end.Count == 0)
        {
            show?.Invoke("[It goes on printing. The last lines follow when it has ended.]");
        }

        end.Enqueue(line);
        endSize += line.Length + 1;
        while (endSize > HalfCap)
        {
            endSize -= end.Dequeue().Length + 1;
            omitted++;
        }
    }

    private List<string> EndWithNotice()
    {
        List<string> lines = [.. end];
        if (omitted > 0)
        {
            string rule = $"a log keeps its first and last {HalfCap:N0} characters";
            lines.Insert(0, $"[{Numbers.Count(omitted, "line")} left out: {rule}.]");
        }

        return lines;
    }

    private void ShowNewLines()
    {
        while (show is not null && shown < start.Count)
        {
            show(start[shown++]);
        }
    }

    private void Write(string line)
    {
        if (path is not null && !unwritable)
        {
            TryWriting(() => (file ??= Open(path)).WriteLine(line));
        }
    }

    private StreamWriter Open(string place)
    {
        Directory.CreateDirectory(Path.GetDirectoryName(place)!);
        var stream = new FileStream(place, FileMode.Create, FileAccess.Write, FileShare.ReadWrite | FileShare.Delete);
        var writer = new StreamWriter(stream) { AutoFlush = true, NewLine = "\n" };
        writer.WriteLine($"# {Prose.OneLine(title)}");
        return writer;
    }

    // A full disk must not end the thread that drains the worker. Storing the job reports it.
    private void TryWriting(Action write)
    {
        try
        {
            write();
        }
        catch (Exception e) when (e is IOException or UnauthorizedAccessException)
        {
            unwritable = true;
        }
    }
}
