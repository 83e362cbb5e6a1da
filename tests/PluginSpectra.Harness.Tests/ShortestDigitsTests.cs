using System.Globalization;
using System.Text;

namespace PluginSpectra.Harness.Tests;

public sealed class ShortestDigitsTests
{
    private const int Draws = 100_000;

    [Theory]
    [InlineData(0, "0")]
    [InlineData(0.1, "0.1")]
    [InlineData(-300, "-300")]
    [InlineData(0.1 + 0.2, "0.30000000000000004")]
    [InlineData(1e-4, "0.0001")]
    [InlineData(9.5e-5, "9.5e-05")]
    [InlineData(-1.2345678901234568e-300, "-1.2345678901234568e-300")]
    [InlineData(1e20, "1e+20")]
    [InlineData(double.Epsilon, "5e-324")]
    public void PrintsTheFewestDigits(double value, string expected) => Assert.Equal(expected, Print(value));

    [Fact]
    public void AgreesWithDotNetOnAnyBits() => AssertAgrees(random =>
        BitConverter.Int64BitsToDouble(random.NextInt64(long.MinValue, long.MaxValue)));

    [Fact]
    public void AgreesWithDotNetOnShortDecimalsAndTheirNeighbours() => AssertAgrees(random =>
    {
        double round = double.Parse($"{random.Next(1, 2000)}e{random.Next(-25, 16)}", CultureInfo.InvariantCulture);
        return BitConverter.Int64BitsToDouble(BitConverter.DoubleToInt64Bits(round) + random.Next(-1, 2));
    });

    // These lie exactly halfway between two decimals, or at the edge of what rounds to them.
    [Fact]
    public void AgreesWithDotNetOnShortBinaryFractions() => AssertAgrees(random =>
        Math.ScaleB(random.NextInt64(1, 1L << random.Next(1, 54)), random.Next(-60, 5)));

    private static void AssertAgrees(Func<Random, double> draw)
    {
        var random = new Random(1);
        for (int i = 0; i < Draws; i++)
        {
            double value = draw(random);
            Assert.Equal(value.ToString(CultureInfo.InvariantCulture).Replace('E', 'e'), Print(value));
        }
    }

    private static string Print(double value)
    {
        Span<byte> text = stackalloc byte[ShortestDigits.MostBytes];
        return Encoding.ASCII.GetString(text[..ShortestDigits.Write(value, text)]);
    }
}
