namespace PluginSpectra.Harness.Reporting.Figures;

/// <summary>
/// The styles of some methods that appear together. Each has its own hue in every figure of a report,
/// unless the study has more methods than there are hues and another of these has taken it.
/// </summary>
internal sealed class MethodStyles
{
    private readonly Dictionary<int, Style> styles = [];

    public MethodStyles(Labels labels, IEnumerable<int> methods)
    {
        int[] yardsticks = labels.Study.Yardsticks();
        HashSet<int> taken = [];
        foreach (int method in methods.Distinct().Order())
        {
            if (Array.IndexOf(yardsticks, method) is >= 0 and int yardstick)
            {
                styles[method] = Style.Yardstick(labels.Method(method), yardstick);
                continue;
            }

            int wanted = method - yardsticks.Count(other => other < method);
            int round = taken.Count / Style.Hues;
            var choices = Enumerable.Range(wanted, Style.Hues).Select(hue => round * Style.Hues + hue % Style.Hues);
            styles[method] = Style.Nth(labels.Method(method), choices.First(taken.Add));
        }
    }

    public Style this[int method] => styles[method];
}
