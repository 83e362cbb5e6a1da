using static System.FormattableString;

namespace PluginSpectra.Toolkit.Regulators;

/// <summary>An author's spectral density, checked at every call.</summary>
internal sealed class Bath(Func<double, double, double> spectralDensity)
{
    // Keeps the nodes off round values of ω/k, where authors put their edges.
    private const double Offset = 0.00318309886;

    // Round choices: the peak is sought this many e-folds to either side of k, in steps of this many.
    private const int SearchReach = 60, SearchStep = 2;

    /// <summary>J_k(ω).</summary>
    public double Density(double k, double omega)
    {
        double density = spectralDensity(k, omega);
        return density >= 0 && double.IsFinite(density) ? density : throw Invalid(k, omega, density);
    }

    /// <summary>
    /// Roughly the ln(ω/k) at which J peaks. It is about zero unless the bath has a scale of its own.
    /// </summary>
    public double Centre(double k)
    {
        double centre = 0, peak = 0;
        for (int s = -SearchReach; s <= SearchReach; s += SearchStep)
        {
            double density = spectralDensity(k, k * Math.Exp(s + Offset));
            (centre, peak) = density > peak && double.IsFinite(density) ? (s, density) : (centre, peak);
        }

        return (Math.Abs(centre) <= SearchStep ? 0 : centre) + Offset;
    }

    private static InvalidOperationException Invalid(double k, double omega, double density) =>
        new(Invariant($"the bath's spectral density is {density:G3} at k = {k:G3}, ω = {omega:G3}; ")
            + "it must be finite and not negative for all ω > 0.");
}
