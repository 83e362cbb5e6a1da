using PluginSpectra.Harness.Text;

namespace PluginSpectra.Harness.Studies.Toml;

/// <summary>Collects every mistake in a file, so that a user can mend them all at once.</summary>
internal sealed class Mistakes(string file)
{
    private const int MostShown = 50;

    private readonly SortedSet<(int Line, string Message)> found = [];

    public void Add(int line, string message) => found.Add((line, Prose.OneLine(message)));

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
        catch (InputException e)
        {
            Add(line, e.Message);
        }
    }

    public void ThrowIfAny()
    {
        if (found.Count > 0)
        {
            var lines = found.Take(MostShown).Select(mistake => $"{file}:{mistake.Line}: {mistake.Message}");
            throw new InputException(string.Join('\n', lines));
        }
    }
}
