using System.Numerics;
using System.Runtime.CompilerServices;
using PluginSpectra.Toolkit.Matrices;

namespace PluginSpectra.Toolkit.Loops;

/// <summary>Local polynomial interpolation in an evenly spaced table.</summary>
internal static class Lagrange
{
    public const int Points = 8;

    /// <summary>How many of the points lie below the interval that holds the argument.</summary>
    public const int Before = Points / 2 - 1;

    private static ReadOnlySpan<double> Norms => [-1 / 5040.0, 1 / 720.0, -1 / 240.0, 1 / 144.0, -1 / 144.0, 1 / 240.0, -1 / 720.0, 1 / 5040.0];

    /// <summary>Fills the weights for a fractional index, and returns the index of the first point.</summary>
    [MethodImpl(Kernels.Hot)]
    public static int Weights(double position, Span<double> weights)
    {
        int first = (int)Math.Floor(position) - Before;
        double x = position - first, product = 1;
        for (int i = 0; i < Points; i++)
        {
            weights[i] = Norms[i] * product;
            product *= x - i;
        }

        product = 1;
        for (int i = Points - 1; i >= 0; i--)
        {
            weights[i] *= product;
            product *= x - i;
        }

        return first;
    }

    [MethodImpl(Kernels.Hot)]
    public static Complex Sum(ReadOnlySpan<double> weights, ReadOnlySpan<Complex> values)
    {
        double re = 0, im = 0;
        for (int i = 0; i < Points; i++)
        {
            re += weights[i] * values[i].Real;
            im += weights[i] * values[i].Imaginary;
        }

        return new Complex(re, im);
    }
}
