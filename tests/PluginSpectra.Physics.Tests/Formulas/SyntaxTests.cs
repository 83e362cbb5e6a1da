using System.Numerics;
using CsCheck;
using PluginSpectra.Physics.Tests.Flow;

namespace PluginSpectra.Physics.Tests.Formulas;

public class SyntaxTests
{
    private static readonly (string, double)[] Options = [("n", 5), ("alpha-prime", 7), ("n-k", 11)];

    // At k = 2 and ω = 3.
    [Theory]
    [InlineData("-w^2", -9, 0)]
    [InlineData("2^3^2", 512, 0)]
    [InlineData("2**-k*w", 0.75, 0)]
    [InlineData("12/k/w - k - w", -3, 0)]
    [InlineData("w^1/2", 1.5, 0)]
    [InlineData("-k^2 + 2 I k ω", -4, 12)]
    [InlineData("−k² + 2i·k×omega", -4, 12)]
    [InlineData("2j*k + w^2 k(1 + n)", 108, 4)]
    [InlineData(@"Sqrt[\[Omega] + 1]*EXP[0] + 1.5*^1 + .5e1", 22, 0)]
    [InlineData("np.log(E^{k}) + Ln(e) + cos(Pi) + LOG10(100)", 4, 0)]
    [InlineData("alpha-prime + alpha_prime + alphaPrime - N + n_k", 27, 0)]
    [InlineData("pow(k, w) + Max[k, w] - min(k, w) + theta(w - k) + sign(k - w) + abs(k - w)", 10, 0)]
    [InlineData("sqrt(-4) + log(-1)/pi", 0, 3)]
    public void Reads_what_physicists_type(string text, double re, double im) =>
        Written.AssertClose(new Complex(re, im), Written.Retarded(text, Options).At(2, 3).Value, 1e-14);

    [Theory]
    [InlineData("k*x", "character 3, \"k*▶x\": 'x' is unknown. The names are k, w, pi, e, n, alpha-prime")]
    [InlineData("k*gauss(w)", "▶gauss(w)\": 'gauss' is unknown")]
    [InlineData("k*(1+w", "k*▶(1+w\": this '(' is never closed")]
    [InlineData("Exp[w)", "Exp[w▶)\": the '[' at character 4 needs a ']'")]
    [InlineData("k*w)", "k*w▶)\": this ')' closes no bracket")]
    [InlineData("k*", "k*▶\": it ends where")]
    [InlineData("", "it ends where")]
    [InlineData("k*/w", "k*▶/w")]
    [InlineData("w/2k", "w/2▶k\": a/b c is ambiguous")]
    [InlineData("e^-2w", "e^-2▶w\": a^2b is ambiguous")]
    [InlineData("n-k", "Write n_k, or n - k.")]
    [InlineData("w 2", "an operator is missing")]
    [InlineData("0,5*k", "Write a decimal point")]
    [InlineData("log(w, 2)", "'log' takes one argument, not 2")]
    [InlineData("exp w", "needs brackets")]
    [InlineData("i*k*w", "use the key 'retarded'")]
    [InlineData("1e999", "too large")]
    [InlineData("System.Environment.Exit(0)", "System▶.Env")]
    public void Shows_a_mistake_at_its_place(string text, string message) =>
        Assert.Contains(message, Assert.Throws<FormatException>(() => Written.Bath(text, Options)).Message);

    [Fact]
    public void Takes_a_formula_at_its_limits_and_none_past_them()
    {
        static string Nested(int depth) => new string('(', depth) + "k" + new string(')', depth);
        string longest = string.Concat(Enumerable.Repeat("+k", 1000));
        Assert.Equal(2, Written.Retarded(Nested(50)).At(2, 3).Value);
        Assert.Equal(2000, Written.Retarded(longest).At(2, 3).Value);
        Assert.Contains("limit is 2000", Assert.Throws<FormatException>(() => Written.Retarded(longest + "k")).Message);
        Assert.All(
            [Nested(51), new string('-', 1000) + "k", string.Join('^', Enumerable.Repeat("k", 900))],
            text => Assert.Contains("limit of 50", Assert.Throws<FormatException>(() => Written.Bath(text)).Message));
    }

    [Fact]
    public void Any_text_is_a_formula_or_a_mistake()
    {
        string[] pieces = ["k", "w", "i", "2", "0", ".", "e", "+", "-", "*", "/", "^", "²", "(", ")", ",", " ", "erf("];
        Gen.OneOfConst(pieces).Array[1, 8].Sample(
            parts => Record.Exception(() => Written.Retarded(string.Concat(parts)).At(1, 0)) is null or FormatException,
            iter: 5000);
    }

    [Fact]
    public void An_option_cannot_hide_a_variable() =>
        Assert.Contains("Rename it", Assert.Throws<FormatException>(() => Written.Bath("k*w", ("w", 1))).Message);
}
