using System.Numerics;
using FftFlat;

namespace PluginSpectra.Toolkit.Regulators;

/// <summary>
/// Re R(ω) − R(0) = (1/π) P∫ J(ν)/(ν²/ω² − 1) dln ν, a convolution in ln ω. The trapezoid rule on the nodes
/// at an odd distance from ω gives the principal value with an exponentially small error.
/// </summary>
internal sealed class HilbertTransform
{
    private FastFourierTransform? fft;
    private Complex[] kernel = [];
    private double kernelStep;

    /// <summary>Transforms two densities at once, as the real and imaginary parts of the result.</summary>
    public Complex[] Apply(double[] first, double[] second, double step)
    {
        int count = first.Length;
        if (fft is null || kernel.Length != 2 * count || kernelStep != step)
        {
            (fft, kernelStep) = (new FastFourierTransform(2 * count), step);
            kernel = Kernel(count, step);
            fft.Forward(kernel);
        }

        var padded = new Complex[2 * count];
        for (int i = 0; i < count; i++)
        {
            padded[i] = new Complex(first[i], second[i]);
        }

        fft.Forward(padded);
        for (int i = 0; i < padded.Length; i++)
        {
            padded[i] *= kernel[i];
        }

        fft.Inverse(padded);
        return padded;
    }

    private static Complex[] Kernel(int count, double step)
    {
        var kernel = new Complex[2 * count];
        for (int distance = 1 - count; distance < count; distance += 2)
        {
            double weight = 2 * step / Math.PI / (Math.Exp(-2 * distance * step) - 1);
            kernel[(distance + kernel.Length) % kernel.Length] = weight;
        }

        return kernel;
    }
}
