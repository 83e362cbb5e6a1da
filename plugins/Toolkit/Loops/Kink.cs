namespace PluginSpectra.Toolkit.Loops;

/// <summary>
/// f′(0) and f″(0) of a retarded function of time, which starts from f(0) = 0. Samples cannot give them well.
/// </summary>
internal readonly record struct Kink(double Slope, double Curvature)
{
    public static Kink operator +(Kink a, Kink b) => new(a.Slope + b.Slope, a.Curvature + b.Curvature);

    public static Kink operator *(double factor, Kink kink) => new(factor * kink.Slope, factor * kink.Curvature);
}
