using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;
using static System.Runtime.CompilerServices.MethodImplOptions;

namespace PluginSpectra.Toolkit.Numerics;

/// <summary>Rearranges the lanes of the hardware's vectors, whatever their width.</summary>
internal static class Shuffles
{
    private static int Width => Vector<double>.Count;

    private static Vector<long> Lane => Vector<long>.Indices;

    [MethodImpl(AggressiveInlining)]
    public static Vector<double> Reverse(Vector<double> a) => Pick(a, Vector.Create<long>(Width - 1) - Lane);

    /// <summary>The entries 0, 2, 4, … of a followed by b.</summary>
    [MethodImpl(AggressiveInlining)]
    public static Vector<double> Evens(Vector<double> a, Vector<double> b) => Pick(a, b, Lane + Lane);

    /// <summary>The entries 1, 3, 5, … of a followed by b.</summary>
    [MethodImpl(AggressiveInlining)]
    public static Vector<double> Odds(Vector<double> a, Vector<double> b) => Pick(a, b, Lane + Lane + Vector<long>.One);

    /// <summary>The first half of a₀, b₀, a₁, b₁, ….</summary>
    [MethodImpl(AggressiveInlining)]
    public static Vector<double> ZipLower(Vector<double> a, Vector<double> b) => Zip(a, b, Lane >>> 1);

    /// <summary>Its second half.</summary>
    [MethodImpl(AggressiveInlining)]
    public static Vector<double> ZipUpper(Vector<double> a, Vector<double> b) =>
        Zip(a, b, (Lane + Vector.Create<long>(Width)) >>> 1);

    [MethodImpl(AggressiveInlining)]
    private static Vector<double> Zip(Vector<double> a, Vector<double> b, Vector<long> lanes) =>
        Vector.ConditionalSelect(-(Lane & Vector<long>.One), Pick(b, lanes), Pick(a, lanes));

    [MethodImpl(AggressiveInlining)]
    private static Vector<double> Pick(Vector<double> a, Vector<double> b, Vector<long> entries)
    {
        Vector<long> lanes = entries & Vector.Create<long>(Width - 1);
        return Vector.ConditionalSelect(Vector.Equals(lanes, entries), Pick(a, lanes), Pick(b, lanes));
    }

    [MethodImpl(AggressiveInlining)]
    private static Vector<double> Pick(Vector<double> a, Vector<long> lanes) =>
        Vector<double>.Count == 2 ? Vector128.Shuffle(a.AsVector128(), lanes.AsVector128()).AsVector()
        : Vector<double>.Count == 4 ? Vector256.Shuffle(a.AsVector256(), lanes.AsVector256()).AsVector()
        : Vector512.Shuffle(a.AsVector512(), lanes.AsVector512()).AsVector();
}
