using System.Numerics;
using PluginSpectra.Physics.Tests.Flow;
using PluginSpectra.Toolkit;

namespace PluginSpectra.Physics.Tests.Formulas;

public class FormulaRegulatorTests
{
    public static TheoryData<string, string> ClosedForms { get; } = new()
    {
        { "cs-damping", "-k^2 + 2*i*k*w" },
        { "drude", "k^2/(2*(1 - i*w/k)) - (1/2 + alpha_prime)*k^2" },
        { "hb-cs", "i*k*w/2*erfcx(-i*w/k) - alpha_prime*k^2" },
        { "hb-cs", "i*k*w/2*exp(-w^2/k^2) - k*w*dawson(w/k)/sqrt(pi) - alpha_prime*k^2" },
        { "hb-cs", "(k w E^(-(w/k)^2) (I - Erfi[w/k]))/2 - alphaPrime k^2" },
        { "hb-cs", "i*k*w/2*erfc(-i*w/k)*exp(-w*w/(k*k)) - alpha_prime*k^2" },
        { "hb-cs", "i*k*w/2*exp(-w^2/k^2)*(1 + erf(i*w/k)) - alpha_prime*k^2" },
    };

    [Theory]
    [MemberData(nameof(ClosedForms))]
    public void A_closed_form_is_the_shipped_regulator_at_every_scale(string name, string text)
    {
        var written = (IAnalyticRegulatorFunction)Written.Retarded(text, ("alpha-prime", 0.25));
        var shipped = Shipped.Regulator(name);
        foreach (double k in new[] { 1e-12, 0.3, 1e4 })
        {
            foreach (double x in new[] { 0, 1e-9, 0.4, 3, 11.9, 30, 1e15 })
            {
                Written.AssertClose(shipped.At(k, k * x).Value, written.At(k, k * x).Value, 1e-9);
                Written.AssertClose(shipped.At(k, k * x).KDerivative, written.At(k, k * x).KDerivative, 1e-9);
            }

            foreach (Complex x in new Complex[] { new(1, -0.7), new(-0.2, -0.1), new(0, -2), new(15, 3) })
            {
                Written.AssertClose(shipped.ValueAt(k, k * x), written.ValueAt(k, k * x), 1e-9);
            }
        }
    }

    [Theory]
    [MemberData(nameof(Reference.Cases), MemberType = typeof(Reference))]
    public void The_shipped_regulators_as_formulas_give_their_references(double lambda, double temperature)
    {
        (string Column, IRegulatorFunction Regulator)[] flows =
        [
            ("frg_hb_cs_0.25", Written.Bath("k*w*exp(-w^2/k^2)")),
            ("frg_hb_cs_1", Written.Retarded("k*w/2*exp(-w^2/k^2)*(i - erfi(w/k)) - k^2")),
            ("frg_drude_1", Written.Bath("k*w/(1+(w/k)^2)^n", ("n", 1), ("alpha-prime", 1))),
            ("frg_drude_1", Written.Retarded("k^2/(2*(1 - i*w/k)) - 1.5*k^2")),
            ("frg_cs_damping", Written.Retarded("-k^2 + 2*i*k*w")),
        ];
        Assert.All(flows, flow =>
        {
            var rho = Frg.Run(Reference.Oscillator(lambda, temperature), flow.Regulator).Values;
            double[] reference = Reference.Column(lambda, temperature, flow.Column);
            Assert.InRange(Reference.L1(Reference.Grid, rho, reference), 0, 5e-4);
        });
    }

    [Theory]
    [InlineData("k*w/(1+(w/k)^2)^2", "k^2*(1/(1 - i*w/k)^2 - 1)/4 - k^2/4")]
    [InlineData("k^2*w/(1 + w^2)", "k^2/2*(1/(1 - i*w) - 1) - k^2/4")]
    public void A_bath_gives_its_closed_form_also_with_a_scale_of_its_own(string bath, string retarded)
    {
        var (derived, closed) = (Written.Bath(bath), Written.Retarded(retarded));
        foreach (var (k, omega) in new[] { (1.0, 0.5), (0.2, 1), (5, 2) })
        {
            Written.AssertClose(closed.At(k, omega).Value, derived.At(k, omega).Value, 1e-6);
            Written.AssertClose(closed.At(k, omega).KDerivative, derived.At(k, omega).KDerivative, 1e-6);
        }
    }

    [Fact]
    public void A_step_hides_what_is_undefined_past_it()
    {
        var semicircle = new BathRegulator((k, omega) => omega * Math.Sqrt(Math.Max(k * k - omega * omega, 0)), 0.25);
        var written = Written.Bath("w*sqrt(k^2 - w^2)*theta(k - w)");
        Written.AssertClose(semicircle.At(2, 1).Value, written.At(2, 1).Value, 1e-9);
    }

    [Theory]
    [InlineData("k*w", "diverges")]
    [InlineData("w*sqrt(k^2 - w^2)", "is NaN")]
    [InlineData("-k*w*exp(-w/k)", "not negative")]
    public void An_unfit_bath_is_declined(string text, string reason) =>
        Assert.Contains(reason, Solve.Decline(() => Frg.Run(Reference.Oscillator(4, 1), Written.Bath(text))));
}
