using PluginSpectra.Harness.Text;

namespace PluginSpectra.Harness.Studies.Toml;

/// <summary>
/// Collects the mistakes in a file, so that a user can mend them all at once.
/// It gives up at the first excess over a limit, and when it has as many as it shows.
/// </summary>
internal sealed class Mistakes(string file)
{
    private const int MostShown = 50;

    private readonly SortedSet<(int Line, string Message)> found = [];
    private bool hasGivenUp;

    public void Add(int line, string message)
    {
        found.Add((line, Prose.OneLine(message)));
        if (found.Count >= MostShown)
        {
            ThrowIfAny();
        }
    }

    /// <summary>The value, or the type's default after noting why there is none.</summary>
    public T? Try<T>(int line, Func<T> read)
    {
        T? value = default;
        Try(line, () => { value = read(); });
        return value;
    }

    public void Try(int line, Action act)
    {
        try
        {
            act();
        }
        catch (InputException e) when (!hasGivenUp)
        {
            Add(line, e.Message);
            if (e is LimitException)
            {
                ThrowIfAny();
            }
        }
    }

    public void ThrowIfAny()
    {
        if (found.Count > 0)
        {
            hasGivenUp = true;
            var lines = found.Select(mistake => $"{file}:{mistake.Line}: {mistake.Message}");
            throw new InputException(string.Join('\n', lines));
        }
    }
}
