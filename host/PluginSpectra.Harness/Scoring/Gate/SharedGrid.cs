using PluginSpectra.Harness.Jobs;

namespace PluginSpectra.Harness.Scoring.Gate;

/// <summary>
/// The frequencies of one run that are compared with another's. Where one grid contains the other, both are scored on
/// the lesser, so that its error cancels. Otherwise each keeps its own.
/// </summary>
/// <param name="Kept">The indices in this run's grid, or null for all.</param>
/// <param name="IsShared">Whether the other run has the same frequencies.</param>
internal sealed record SharedGrid(int[]? Kept, bool IsShared)
{
    // A round margin above the rounding of n · step, and of a frequency that went through a file.
    private const double Same = 1e-9;

    public static SharedGrid Of(double[] own, double[] other)
    {
        if (own.Length <= other.Length)
        {
            return new(Kept: null, IsShared: Places(own, other) is not null);
        }

        int[]? kept = Places(other, own);
        return new(kept, IsShared: kept is not null);
    }

    public double[] Pick(double[] values) => Kept is null ? values : Array.ConvertAll(Kept, i => values[i]);

    public SpectrumData Pick(SpectrumData spectrum) => spectrum with
    {
        Rho = Pick(spectrum.Rho),
        Error = spectrum.Error is null ? null : Pick(spectrum.Error),
        Batches = Array.ConvertAll(spectrum.Batches, Pick),
    };

    // Where each frequency of the part lies in the whole, or null if one is not there.
    private static int[]? Places(double[] part, double[] whole)
    {
        int[] places = new int[part.Length];
        for (int i = 0; i < part.Length; i++)
        {
            int found = Array.BinarySearch(whole, part[i] * (1 - Same));
            places[i] = found < 0 ? ~found : found;
            if (places[i] == whole.Length || whole[places[i]] > part[i] * (1 + Same))
            {
                return null;
            }
        }

        return places;
    }
}
