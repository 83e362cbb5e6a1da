using System.Numerics;

namespace PluginSpectra.Harness.Tests;

/// <summary>The closed forms of the damped harmonic oscillator, also where it is overdamped.</summary>
internal sealed record Damped(double Gamma, double Temperature = 1, double MassSquared = 1)
{
    public Oscillator Oscillator => new(0, Temperature, Gamma, MassSquared);

    private Complex Frequency => Complex.Sqrt(MassSquared - Gamma * Gamma / 4);

    public double[] Rho(IEnumerable<double> omega) => Samples.Line(MassSquared, Gamma, [.. omega]);

    public double Matsubara(double nu) => 1 / (nu * nu + Gamma * nu + MassSquared);

    public double At(CorrelatorKind kind, double t) => kind switch
    {
        CorrelatorKind.Commutator => Math.Sign(t) * Poles(Math.Abs(t), _ => 1),
        CorrelatorKind.Kubo => Poles(Math.Abs(t), pole => Complex.ImaginaryOne * Temperature / pole),
        _ => Statistical(Math.Abs(t)),
    };

    /// <summary>T Σ e^(iντ) G(ν), with the sum for γ = 0 taken out and done in closed form.</summary>
    public double Euclidean(double tau)
    {
        const int Terms = 400_000;
        double mass = Math.Sqrt(MassSquared), beta = 1 / Temperature;
        double free = Math.Cosh(mass * (tau - beta / 2)) / Math.Sinh(mass * beta / 2) / (2 * mass);
        double Rest(double nu) => Math.Cos(nu * tau) * (Matsubara(nu) - 1 / (nu * nu + MassSquared));
        var frequencies = Enumerable.Range(1, Terms).Reverse().Select(n => Math.Tau * n * Temperature);
        return free + 2 * Temperature * frequencies.Sum(Rest);
    }

    // The poles of G, and those of coth at the Matsubara frequencies.
    private double Statistical(double t)
    {
        var frequencies = Enumerable.Range(1, 20_000).Select(n => Math.Tau * n * Temperature);
        double Term(double nu) => nu * Math.Exp(-nu * t) * Matsubara(nu) / (nu * nu - Gamma * nu + MassSquared);
        return Poles(t, pole => Complex.ImaginaryOne / 2 / Complex.Tanh(pole / (2 * Temperature)))
            - 2 * Gamma * Temperature * frequencies.TakeWhile(nu => nu * t < 40).Sum(Term);
    }

    private double Poles(double t, Func<Complex, Complex> weight)
    {
        Complex Term(Complex pole) => weight(pole) * Complex.Exp(Complex.ImaginaryOne * pole * t);
        var damping = new Complex(0, Gamma / 2);
        return ((Term(damping + Frequency) - Term(damping - Frequency)) / (2 * Complex.ImaginaryOne * Frequency)).Real;
    }
}
