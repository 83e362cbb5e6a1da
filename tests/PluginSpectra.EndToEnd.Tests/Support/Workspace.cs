using System.Diagnostics;
using System.Globalization;
using System.Text;
using System.Text.Json.Nodes;
using CsvHelper;

namespace PluginSpectra.EndToEnd.Tests;

/// <summary>A user's empty folder, with a home of its own, in which the tool runs.</summary>
public class Workspace : IDisposable
{
    private readonly List<Running> started = [];

    public Workspace() => Variables = new()
    {
        ["HOME"] = Directory.CreateDirectory(PathOf("home")).FullName,
        ["PLUGINSPECTRA_PLUGINS"] = "",
        ["XDG_CACHE_HOME"] = Path.Combine(AppContext.BaseDirectory, "cache"),
        ["FIXTURE_GATE"] = PathOf("gate"),

        // Workers would otherwise compile everything in full, for timings that no test reads.
        ["DOTNET_TieredCompilation"] = "1",
    };

    internal string Root { get; } = Directory.CreateTempSubdirectory("pluginspectra-").FullName;

    internal Dictionary<string, string?> Variables { get; }

    public void Dispose()
    {
        started.ForEach(process => process.Dispose());
        Directory.Delete(Root, recursive: true);
        GC.SuppressFinalize(this);
    }

    internal static List<Dictionary<string, string>> ParseCsv(string text)
    {
        using var csv = new CsvReader(new StringReader(text), CultureInfo.InvariantCulture);
        var rows = csv.GetRecords<dynamic>().Cast<IDictionary<string, object>>();
        return [.. rows.Select(row => row.ToDictionary(cell => cell.Key, cell => (string)cell.Value))];
    }

    internal static double[] Rho(string csv) =>
        [.. ParseCsv(csv).Select(row => row["rho"] == "" ? double.NaN : double.Parse(row["rho"]))];

    internal string PathOf(string relative) => Path.Combine(Root, relative);

    internal string Read(string relative) => File.ReadAllText(PathOf(relative));

    internal void Write(string relative, string text)
    {
        Directory.CreateDirectory(Path.GetDirectoryName(PathOf(relative))!);
        File.WriteAllText(PathOf(relative), text);
    }

    internal void Copy(string folder, string relative)
    {
        foreach (string file in Directory.EnumerateFiles(folder, "*", SearchOption.AllDirectories))
        {
            string target = PathOf(Path.Combine(relative, Path.GetRelativePath(folder, file)));
            Directory.CreateDirectory(Path.GetDirectoryName(target)!);
            File.Copy(file, target);
        }
    }

    /// <summary>The command is split at spaces, and the further arguments are not.</summary>
    internal Result Tool(string command, params string[] further) => Start(command, further).Finish();

    internal Running Start(string command, params string[] further) =>
        StartProgram(Built.Tool, [.. command.Split(' ', StringSplitOptions.RemoveEmptyEntries), .. further]);

    /// <summary>A shell ignores Ctrl-C for what it runs in the background, and the tool would inherit that.</summary>
    internal Running StartInterruptible(string command) =>
        StartProgram("env", ["--default-signal=INT", Built.Tool, .. command.Split(' ')]);

    internal Result Program(string program, params string[] arguments) => StartProgram(program, arguments).Finish();

    /// <summary>Writes plugins/NAME, whose script has read <c>request</c> and computed a <c>rho</c>.</summary>
    internal void PythonPlugin(string name, string body, string moreKeys = "")
    {
        Needs.Program("python3");
        Write($"plugins/{name}/plugin.json", $$"""{ "command": ["python3", "m.py", "$HOME; `id` *"] {{moreKeys}} }""");
        Write($"plugins/{name}/m.py", $"""
            import json, os, sys, time
            request = json.load(sys.stdin)
            rho = [1 / (1 + w**4) for w in request['omega']]
            {body}
            """);
    }

    internal void UseFixtures() => Variables["PLUGINSPECTRA_PLUGINS"] = Built.Faulty;

    internal List<Dictionary<string, string>> Scores(string folder = "results") =>
        ParseCsv(Read($"{folder}/scores.csv"));

    /// <summary>scores.csv without the timings, which alone may differ between runs.</summary>
    internal string[] Numbers(string folder = "results")
    {
        var untimed = Scores(folder).Select(row => row.Where(cell => cell.Key != "seconds").Select(cell => cell.Value));
        return [.. untimed.Select(cells => string.Join(',', cells))];
    }

    internal JsonNode[] Jobs(string folder = "results") =>
        [.. JsonNode.Parse(Read($"{folder}/results.json"))!["jobs"]!.AsArray().OfType<JsonNode>()];

    internal int StoredJobs(string folder = "results") =>
        Directory.Exists(PathOf($"{folder}/jobs")) ? Directory.GetFiles(PathOf($"{folder}/jobs"), "*.json").Length : 0;

    /// <summary>The names of the living processes that descend from this workspace's commands.</summary>
    internal string[] Processes() => [.. Directory.EnumerateDirectories("/proc").Select(NameIfOurs).OfType<string>()];

    private string? NameIfOurs(string process)
    {
        try
        {
            bool ours = File.ReadAllText($"{process}/environ").Contains(PathOf("gate"));
            return ours ? File.ReadAllText($"{process}/comm").Trim() : null;
        }
        catch (Exception e) when (e is IOException or UnauthorizedAccessException)
        {
            return null;
        }
    }

    private Running StartProgram(string program, string[] arguments)
    {
        var start = new ProcessStartInfo(program, arguments)
        {
            WorkingDirectory = Root,
            RedirectStandardOutput = true,
            RedirectStandardError = true,
            StandardOutputEncoding = Encoding.UTF8,
            StandardErrorEncoding = Encoding.UTF8,
        };
        foreach (var (name, value) in Variables)
        {
            start.Environment[name] = value;
        }

        started.Add(new(Process.Start(start)!));
        return started[^1];
    }
}
