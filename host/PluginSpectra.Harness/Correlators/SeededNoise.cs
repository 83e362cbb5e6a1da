using System.Security.Cryptography;
using MathNet.Numerics.Distributions;
using PluginSpectra.Harness.Jobs;
using PluginSpectra.Harness.Model;

namespace PluginSpectra.Harness.Correlators;

/// <summary>Makes test data: independent Gaussian noise, whose size joins the errors.</summary>
internal static class SeededNoise
{
    public static SpectrumData Add(SpectrumData data, Quantity quantity, double share, long seed)
    {
        // Random's streams from neighbouring seeds are correlated, and its seed has only 32 bits.
        var random = new Random(BitConverter.ToInt32(SHA256.HashData(BitConverter.GetBytes(seed))));
        double[] sizes = Array.ConvertAll(DerivedCorrelator.Sizes(quantity, data.Rho), size => share * size);
        return data with
        {
            Rho = [.. data.Rho.Zip(sizes, (value, size) => value + size * Normal.Sample(random, 0, 1))],
            Error = [.. sizes.Select((size, i) => double.Hypot(size, data.Error?[i] ?? 0))],
        };
    }
}
