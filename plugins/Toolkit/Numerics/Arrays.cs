namespace PluginSpectra.Toolkit.Numerics;

/// <summary>
/// Stand-ins for LINQ where a short job passes. LINQ on numbers is compiled when it is first called, which takes longer
/// than such a job.
/// </summary>
internal static class Arrays
{
    public static T[] Tabulate<T>(int count, Func<int, T> element)
    {
        var values = new T[count];
        for (int i = 0; i < count; i++)
        {
            values[i] = element(i);
        }

        return values;
    }

    public static double Sum(double[] values)
    {
        double sum = 0;
        foreach (double value in values)
        {
            sum += value;
        }

        return sum;
    }
}
