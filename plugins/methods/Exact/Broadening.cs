using System.Numerics;
using System.Runtime.CompilerServices;
using PluginSpectra.Toolkit.Numerics;

namespace PluginSpectra.Methods.Exact;

/// <summary>ρ(ω) = Σ weight · γω/π/((ω² − frequency²)² + γ²ω²): every line gets the same width.</summary>
internal sealed class Broadening
{
    private readonly double gamma;
    private readonly double[] frequencies;
    private readonly double[] weights;

    public Broadening(IReadOnlyList<Line> lines, double gamma)
    {
        this.gamma = gamma;

        // Lines without weight fill the last vector.
        int padding = Vector<double>.Count - lines.Count % Vector<double>.Count;
        frequencies = [.. lines.Select(line => line.Frequency), .. Enumerable.Repeat(1.0, padding)];
        weights = [.. lines.Select(line => line.Weight), .. new double[padding]];
    }

    [MethodImpl(Kernels.Hot)]
    public double[] Rho(double[] omega)
    {
        double[] rho = new double[omega.Length];
        for (int i = 0; i < omega.Length; i++)
        {
            Vector<double> at = new(omega[i]), damping = new(gamma * omega[i] * gamma * omega[i]), sum = default;
            for (int line = 0; line < weights.Length; line += Vector<double>.Count)
            {
                Vector<double> frequency = Kernels.Load(frequencies, line);
                Vector<double> detuning = (at - frequency) * (at + frequency);
                sum += Kernels.Load(weights, line) / (detuning * detuning + damping);
            }

            rho[i] = gamma * omega[i] / Math.PI * Vector.Sum(sum);
        }

        return rho;
    }
}
