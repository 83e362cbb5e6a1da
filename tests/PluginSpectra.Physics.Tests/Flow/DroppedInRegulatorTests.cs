using System.Numerics;
using PluginSpectra.Methods.TwoLoop;

namespace PluginSpectra.Physics.Tests.Flow;

public class DroppedInRegulatorTests
{
    private static readonly Complex I = Complex.ImaginaryOne;

    private static readonly Dictionary<string, IRegulatorFunction> Regulators = new()
    {
        ["pure mass"] = new Formula((k, _) => -k * k),
        ["grows as ω²"] = new Formula((k, omega) => -k * k + I * k * omega + k / (4 + k) * omega * omega),
        ["grows as √ω"] = new Formula((k, omega) => -k * Complex.Sqrt(k * k - I * k * omega)),
        ["quartic in k"] = new Formula((k, omega) => -Math.Pow(k, 4) + I * k * k * omega),
        ["falls to zero"] = new Formula((k, omega) => -k * k * Complex.Pow(1 - I * omega / k, -1) + 2 * I * k * omega),
        ["real Gaussian"] = new Formula((k, omega) => -k * k * Math.Exp(-omega * omega / (k * k))),
        ["Litim"] = new Formula((k, omega) => -Math.Max(k * k - omega * omega, 0)),
        ["no Hilbert transform"] = new Formula(
            (k, omega) => -k * k + I * k * omega * Math.Exp(-omega * omega / (k * k))),
        ["advanced"] = new Formula((k, omega) => k * k / (2 + 2 * I * omega / k) - k * k),
        ["antidamping"] = new Formula((k, omega) => -k * k - 2 * I * k * omega),
        ["runaway"] = new Formula((k, omega) => -k * k + I * k * omega * omega * omega),
        ["offset"] = new Formula((k, omega) => -k * k - 0.01 + 2 * I * k * omega),
        ["offset but at zero"] = new Formula((k, omega) => k == 0 ? 0 : -k * k + I * (k + 0.01) * omega),
        ["saturates"] = new Formula((k, omega) => -k * k / (1 + k * k) + I * k * omega),
        ["wrong derivative"] = new Formula((k, omega) => -k * k + 2 * I * k * omega, 1.01),
        ["undefined at ω = 0"] = new Formula((k, omega) => -k * k * omega / omega),
    };

    [Theory]
    [InlineData("pure mass")]
    [InlineData("grows as ω²")]
    [InlineData("grows as √ω")]
    [InlineData("quartic in k")]
    [InlineData("falls to zero")]
    public void Any_causal_regulator_gives_perturbation_theory_at_weak_coupling(string name)
    {
        // Second order changes this spectrum by 1e-2, and third order by 3e-4.
        var oscillator = new Oscillator(0.15, 1, 0.5, 1);
        var spectrum = Frg.Run(oscillator, Regulators[name], ("tolerance", 1e-4));
        Assert.Empty(spectrum.Warnings);
        Assert.InRange(Frg.L1(spectrum, Frg.Run(oscillator)), 0, 2e-4);
        Assert.InRange(Frg.L1(spectrum, new TwoLoopMethod().Run(oscillator, Reference.Grid)), 0, 3e-3);
    }

    [Theory]
    [InlineData("real Gaussian", "Kramers–Kronig")]
    [InlineData("Litim", "acausal")]
    [InlineData("no Hilbert transform", "Kramers–Kronig")]
    [InlineData("advanced", "Kramers–Kronig")]
    [InlineData("antidamping", "upper half-plane")]
    [InlineData("runaway", "acausal")]
    [InlineData("offset", "does not vanish")]
    [InlineData("offset but at zero", "does not vanish")]
    [InlineData("saturates", "never grows")]
    [InlineData("wrong derivative", "k-derivative")]
    [InlineData("undefined at ω = 0", "not finite")]
    public void Faulty_regulator_is_declined_with_its_fault(string name, string reason) =>
        Assert.Contains(reason, Solve.Decline(() => Frg.Run(Reference.Oscillator(4, 1), Regulators[name])));

    [Theory]
    [InlineData("hb-cs", 0)]
    [InlineData("hb-cs", -0.1)]
    [InlineData("drude", 0)]
    [InlineData("drude", -0.5)]
    public void Regulator_without_a_mass_is_declined(string name, double alphaPrime)
    {
        var regulator = Shipped.Regulator(name, alphaPrime);
        Assert.Contains("alpha-prime > 0", Solve.Decline(() => Frg.Run(Reference.Oscillator(4, 1), regulator)));
    }

    private sealed class Formula(Func<double, double, Complex> regulator, double derivativeFactor = 1)
        : IRegulatorFunction
    {
        public void Evaluate(double k, ReadOnlySpan<double> omega, Span<Complex> value, Span<Complex> kDerivative)
        {
            for (int i = 0; i < omega.Length; i++)
            {
                value[i] = regulator(k, omega[i]);
                Complex change = regulator(1.0001 * k, omega[i]) - regulator(0.9999 * k, omega[i]);
                kDerivative[i] = derivativeFactor * change / (0.0002 * k);
            }
        }
    }
}
