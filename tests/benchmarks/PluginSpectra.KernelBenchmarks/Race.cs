namespace PluginSpectra.KernelBenchmarks;

/// <summary>Prints the CPU time of a call to our kernel and to the library: the best of five runs each.</summary>
internal static class Race
{
    private const int Runs = 5;
    private const double ShortestRunSeconds = 0.01;

    public static void Run(string name, Action ours, Action library)
    {
        double our = BestSeconds(ours), their = BestSeconds(library);
        Console.WriteLine($"{name,-28} ours {our * 1e6,10:F3} µs, library {their * 1e6,10:F3} µs, {their / our:F2}x");
    }

    public static void Time(string name, Action ours) =>
        Console.WriteLine($"{name,-28} ours {BestSeconds(ours) * 1e6,10:F3} µs");

    private static double BestSeconds(Action action)
    {
        action();
        int calls = 1;
        while (Seconds(action, calls) < ShortestRunSeconds)
        {
            calls *= 2;
        }

        return Enumerable.Range(0, Runs).Min(_ => Seconds(action, calls)) / calls;
    }

    private static double Seconds(Action action, int calls)
    {
        TimeSpan before = Environment.CpuUsage.TotalTime;
        for (int call = 0; call < calls; call++)
        {
            action();
        }

        return (Environment.CpuUsage.TotalTime - before).TotalSeconds;
    }
}
