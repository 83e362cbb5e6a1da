namespace PluginSpectra.Harness.Studies;

internal static class Spread
{
    /// <summary>At most so many of the cases, at even intervals from the first to the last.</summary>
    public static int[] Evenly(int[] cases, int most)
    {
        int Position(int i) => (int)Math.Round(i * (cases.Length - 1.0) / Math.Max(1, most - 1));
        return cases.Length <= most ? cases : [.. Enumerable.Range(0, most).Select(i => cases[Position(i)])];
    }
}
