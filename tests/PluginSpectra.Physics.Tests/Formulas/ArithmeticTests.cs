using System.Numerics;
using PluginSpectra.Formulas.Evaluation;
using PluginSpectra.Formulas.Syntax;
using PluginSpectra.Physics.Tests.Flow;
using static System.FormattableString;

namespace PluginSpectra.Physics.Tests.Formulas;

public class ArithmeticTests
{
    public static TheoryData<string> Functions { get; } = [.. Enum.GetNames<Function>()];

    [Theory]
    [MemberData(nameof(Functions))]
    public void Complex_arithmetic_agrees_with_real_arithmetic_and_a_finite_difference(string name)
    {
        var real = RealArithmetic.Compile(new Call(Enum.Parse<Function>(name), new Scale()));
        double[] points = [.. new[] { -13, -1.7, -0.3, 0.02, 0.8, 2.5, 13 }.Where(x => double.IsFinite(real(x, 0)))];
        Assert.NotEmpty(points);
        Assert.All(points, x => Written.AssertClose(real(x, 0), At(name, x, 1).Value, 1e-11));

        const double H = 1e-6;
        foreach (Complex z in new Complex[] { new(0.3, 0.2), new(-1.2, 0.7), new(0.6, -1.9), new(0.7, 0) })
        {
            Complex difference = (At(name, z, 1 + H).Value - At(name, z, 1 - H).Value) / (2 * H);
            Written.AssertClose(difference, At(name, z, 1).KDerivative, 1e-7);
        }
    }

    // From scipy.special 1.10.1.
    [Theory]
    [InlineData("erf", 0.01, 0.02, 0.011287929523862, 0.0225683351658296)]
    [InlineData("erf", -1.5, 0.7, -1.04040461543687, 0.0336254981255762)]
    [InlineData("erfc", 2, -1, -0.00360634272565175, -0.011259006028815)]
    [InlineData("erfc", -0.3, -0.1, 1.3317351285604, 0.103408641298175)]
    [InlineData("erfi", 0.01, 0.02, 0.0112796547433191, 0.0225668306604225)]
    [InlineData("erfi", -1.5, 0.7, -0.190101316086416, 3.06960299374406)]
    [InlineData("erfcx", -1.5, 0.7, -6.1560464132217, -10.1387547137055)]
    [InlineData("erfcx", 20, -9, 0.0234510240760259, 0.0105311042311376)]
    [InlineData("erfcx", 0.3, -0.1, 0.729337265625223, 0.0684103609951296)]
    [InlineData("dawson", -1.5, 0.7, -0.389370474557386, -0.261300530345334)]
    [InlineData("dawson", 20, -9, 0.020797036176628, 0.00937819709486579)]
    [InlineData("dawson", 0.3, -0.1, 0.287982666727842, -0.0834907548976822)]
    public void Error_functions_match_scipy(string name, double x, double y, double re, double im) =>
        Written.AssertClose(new(re, im), At(name, new(x, y), 1).Value, 1e-12);

    // At k = 3 and ω = 5 + i0.
    [Theory]
    [InlineData("sqrt(k^2 - w^2)", 0, -4)]
    [InlineData("(-(w^2 - k^2))^0.5", 0, -4)]
    [InlineData("log((k - w)/2)", 0, -Math.PI)]
    [InlineData("sqrt(-w^2)", 0, -5)]
    public void A_cut_is_met_from_above(string text, double re, double im) =>
        Written.AssertClose(new(re, im), Written.Retarded(text).At(3, 5).Value, 1e-14);

    [Fact]
    public void The_continuation_passes_through_a_cut_on_the_real_axis()
    {
        var root = (IAnalyticRegulatorFunction)Written.Retarded("sqrt(k^2 - w^2) + log(k^2 - w^2)");
        foreach (Complex omega in new Complex[] { new(2, -0.5), new(-2, -3), new(0.5, -1), new(0, 2), new(3, 1) })
        {
            // The cuts of √(−i(ω ∓ 1)) hang down from ω = ±1.
            Complex right = -Complex.ImaginaryOne * (omega - 1), left = -Complex.ImaginaryOne * (omega + 1);
            Complex expected = Complex.Sqrt(right) * Complex.Sqrt(left) + Complex.Log(right) + Complex.Log(left);
            Written.AssertClose(expected, root.ValueAt(1, omega), 1e-13);
        }
    }

    // At k = 2.
    [Theory]
    [InlineData("k^3*sin(w/k)/w", 4, 4)]
    [InlineData("k^3*(exp(i*w/k) - 1)/(i*w)", 4, 4)]
    [InlineData("k^4*(1 - cos(w/k))/w^2", 2, 2)]
    [InlineData("i*k*w*log(-i*w/k) - k^2", -4, -4)]
    [InlineData("-k^1.7*(-i*w)^0.3 - k^2", -4, -4)]
    [InlineData("-k*sqrt(-i*w*k) - k^2", -4, -4)]
    public void Takes_the_limit_at_zero_frequency(string text, double value, double kDerivative)
    {
        var limit = Written.Retarded(text).At(2, 0);
        Written.AssertClose(value, limit.Value, 1e-7);
        Written.AssertClose(kDerivative, limit.KDerivative, 1e-7);
    }

    [Theory]
    [InlineData("i*k^3/w - k^2")]
    [InlineData("k^2*log(w/k)")]
    public void Makes_up_no_limit_where_there_is_none(string text) =>
        Assert.False(Complex.IsFinite(Written.Retarded(text).At(2, 0).Value));

    [Fact]
    public void Is_zero_at_k_zero_only_where_it_has_no_value_of_its_own()
    {
        Assert.Equal(0, Written.Retarded("k^2*exp(i*w/k)").At(0, 1).Value);
        Assert.Equal(-1, Written.Retarded("-k^2 - 1").At(0, 1).Value);
    }

    [Fact]
    public void A_formula_with_a_step_in_frequency_is_not_continued() =>
        Assert.IsNotAssignableFrom<IAnalyticRegulatorFunction>(Written.Retarded("-(k^2 - w^2)*theta(k - w)"));

    private static (Complex Value, Complex KDerivative) At(string function, Complex z, double k) =>
        Written.Retarded(Invariant($"{function}(k*({z.Real} + {z.Imaginary}*i))")).At(k, 1);
}
