namespace PluginSpectra.Formulas.Syntax;

/// <summary>A formula as it was typed.</summary>
internal sealed record FormulaText(string Text, bool IsBath)
{
    /// <summary>Round limits, which bound the time and the stack that a formula takes.</summary>
    public const int MostCharacters = 2000, DeepestNesting = 50;

    // How many characters a message shows to either side of a mistake.
    private const int Context = 30;

    public string Key => IsBath ? "bath" : "retarded";

    /// <summary>The message is one line, with a mark before the place.</summary>
    public FormatException Mistake(int place, string cause)
    {
        string before = place > Context ? "…" + Text[(place - Context)..place] : Text[..place];
        string after = Text.Length - place > Context ? Text[place..(place + Context)] + "…" : Text[place..];
        return new($"'{Key}' has a mistake at character {place + 1}, \"{before}▶{after}\": {cause}");
    }
}
