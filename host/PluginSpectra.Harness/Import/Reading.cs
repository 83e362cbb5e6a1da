using PluginSpectra.Harness.Text;

namespace PluginSpectra.Harness.Import;

/// <summary>The reading of one file: what the user settled, and what is said of it. Lines count from 0.</summary>
internal sealed class Reading(string name, ReadingOrder order, Action<string> note)
{
    public string Name => name;

    public ReadingOrder Order => order;

    /// <summary>Whether the columns that stand for ω and ρ hold a time and a correlator.</summary>
    public bool IsInTime => order.Quantity?.Kind is not null;

    /// <summary>What messages call the first column.</summary>
    public string Argument => IsInTime ? "t" : "ω";

    /// <summary>What messages call the second column.</summary>
    public string Value => IsInTime ? "C" : "ρ";

    /// <summary>Reasons to doubt the spectrum.</summary>
    public List<string> Warnings { get; } = [];

    /// <summary>Records a choice, which is no reason for doubt.</summary>
    public void Note(string choice) => note($"{name}: {choice}");

    public void Note(int line, string choice) => note($"{name}:{line + 1}: {choice}");

    public InputException Refusal(string cause) => new($"{name}: {cause}");

    public InputException Refusal(int line, string cause) => new($"{name}:{line + 1}: {cause}");
}
