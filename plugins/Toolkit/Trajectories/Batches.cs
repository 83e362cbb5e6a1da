using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;
using PluginSpectra.Toolkit.Numerics;

namespace PluginSpectra.Toolkit.Trajectories;

/// <summary>32 independent estimates of one number.</summary>
[method: MethodImpl(MethodImplOptions.AggressiveInlining)]
internal readonly struct Batches(Lanes first, Lanes second)
{
    public const int Count = 2 * Lanes.Count;

    public readonly Lanes First = first;
    public readonly Lanes Second = second;

    public double this[int batch] => batch < Lanes.Count ? First[batch] : Second[batch - Lanes.Count];

    public static Batches operator +(in Batches a, in Batches b) => new(a.First + b.First, a.Second + b.Second);

    public static Batches operator -(in Batches a, in Batches b) => new(a.First - b.First, a.Second - b.Second);

    public static Batches operator *(double factor, in Batches a) => new(factor * a.First, factor * a.Second);

    public Batches DistanceFrom(double value) => new(Abs(First - value), Abs(Second - value));

    /// <summary>The mean, and its standard error.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public (double Mean, double Error) Estimate()
    {
        Lanes sum = First + Second;
        double mean = Vector512.Sum(sum.Re + sum.Im) / Count;

        // In units of a typical deviation, the squares cannot underflow.
        double unit = Math.Abs(First.Re[0] - mean) + Math.Abs(First.Im[0] - mean) + 1e-308;
        Lanes a = (First - mean) * (1 / unit), b = (Second - mean) * (1 / unit), squares = a * a + b * b;
        return (mean, unit * Math.Sqrt(Vector512.Sum(squares.Re + squares.Im) / (Count * (Count - 1))));
    }

    private static Lanes Abs(Lanes a) => new(Vector512.Abs(a.Re), Vector512.Abs(a.Im));
}
