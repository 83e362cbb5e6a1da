using static System.FormattableString;

namespace PluginSpectra.Contracts;

/// <summary>
/// H = p²/2 + ω₀²x²/2 + λx⁴/24, in an Ohmic bath of damping γ at temperature T, with ħ = k_B = mass = 1.
/// The potential always confines.
/// </summary>
public sealed record Oscillator
{
    /// <exception cref="ArgumentException">A parameter makes no sense; the message says which, in one line.</exception>
    public Oscillator(double lambda, double temperature, double gamma, double omega0Squared)
    {
        RequireNotNegative(lambda, "lambda");
        RequireNotNegative(temperature, "temperature");
        Require(double.IsFinite(gamma) && gamma > 0, $"gamma must be positive and finite, not {gamma}.");
        Require(double.IsFinite(omega0Squared), $"omega0-squared must be finite, not {omega0Squared}.");

        const string Unconfined = "nothing would confine the particle";
        Require(
            lambda > 0 || omega0Squared > 0,
            $"with lambda = 0, omega0-squared must be positive, not {omega0Squared}: {Unconfined}.");

        // Adding zero turns −0 into 0, so that equal cases also print alike.
        Lambda = lambda + 0.0;
        Temperature = temperature + 0.0;
        Gamma = gamma;
        Omega0Squared = omega0Squared + 0.0;
    }

    /// <summary>The quartic coupling λ ≥ 0.</summary>
    public double Lambda { get; }

    /// <summary>The temperature T ≥ 0.</summary>
    public double Temperature { get; }

    /// <summary>The damping γ > 0.</summary>
    public double Gamma { get; }

    /// <summary>ω₀², negative for a double well.</summary>
    public double Omega0Squared { get; }

    public override string ToString() =>
        Invariant($"λ = {Lambda:G6}, T = {Temperature:G6}, γ = {Gamma:G6}, ω₀² = {Omega0Squared:G6}");

    private static void RequireNotNegative(double value, string name) =>
        Require(double.IsFinite(value) && value >= 0, $"{name} must be zero or positive and finite, not {value}.");

    private static void Require(bool condition, FormattableString message)
    {
        if (!condition)
        {
            throw new ArgumentException(Invariant(message));
        }
    }
}
