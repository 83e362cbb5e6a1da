using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using System.Runtime.Intrinsics;
using PluginSpectra.Toolkit.Matrices;
using PluginSpectra.Toolkit.Numerics;

namespace PluginSpectra.Methods.Exact;

/// <summary>ρ(ω) = Σ weight · γω/π/((ω² − frequency²)² + γ²ω²): every line gets the same width.</summary>
internal sealed class Broadening(List<Line> lines, double gamma)
{
    public double[] Rho(double[] omega)
    {
        double[] values = new double[Panels.Padded(omega.Length)];
        omega.CopyTo(values, 0);
        Replace(Panels.Columns(values), CollectionsMarshal.AsSpan(lines));
        return values[..omega.Length];
    }

    /// <summary>Replaces each frequency by its ρ.</summary>
    [MethodImpl(Kernels.Hot)]
    private void Replace(Span<Vector512<double>> values, ReadOnlySpan<Line> all)
    {
        foreach (ref Vector512<double> omega in values)
        {
            Vector512<double> at = omega, damping = gamma * at * (gamma * at), sum = default;
            foreach (ref readonly Line line in all)
            {
                Vector512<double> frequency = Vector512.Create(line.Frequency);
                Vector512<double> detuning = (at - frequency) * (at + frequency);
                sum += Vector512.Create(line.Weight) / Vector512.MultiplyAddEstimate(detuning, detuning, damping);
            }

            omega = gamma / Math.PI * at * sum;
        }
    }
}
