namespace PluginSpectra.Cli;

/// <summary>Lines for standard error, and then the text for standard output.</summary>
internal sealed record Printout(string[] Messages, string Results)
{
    public static Printout FromParts(string[] parts) => new(parts[..^1], parts[^1]);

    public string[] Parts() => [.. Messages, Results];

    public void Print()
    {
        Array.ForEach(Messages, Terminal.Note);
        Console.Out.Write(Results);
    }
}
