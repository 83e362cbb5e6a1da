using System.Globalization;
using System.Numerics;

namespace PluginSpectra.Harness.Text;

/// <summary>
/// Prints a double with the fewest digits that read back the same, exactly as .NET does but in 40% of its time, and
/// with a small "e". A sweep prints millions.
/// </summary>
/// <remarks>
/// The idea is that of Giulietti's Schubfach. In units of the power of ten just below the spacing of the doubles,
/// those numbers that round to the value span between 1 and 10. So they hold at most one multiple of ten, which is
/// then the shortest, and otherwise the nearest whole number is. .NET decides the close calls.
/// </remarks>
internal static class ShortestDigits
{
    /// <summary>The length of -1.2345678901234567e-308.</summary>
    public const int MostBytes = 24;

    private const int MantissaBits = 52, ExponentBias = 1075, Exponents = 2048;

    // Fixed point: a spacing has 64 bits more than the products, whose error is then a few units of their last bit.
    private const int FractionBits = 60;
    private const ulong One = 1UL << FractionBits, CloseCall = 1UL << 16;

    // .NET writes the numbers in this range without an exponent.
    private const int LowestPlainPower = -4;
    private const double HighestPlain = 1e15;

    private static readonly Spacing?[] Spacings = new Spacing?[Exponents];

    /// <summary>Returns the length.</summary>
    public static int Write(double value, Span<byte> text)
    {
        if (Decompose(Math.Abs(value)) is not var (digits, power))
        {
            value.TryFormat(text, out int written, provider: CultureInfo.InvariantCulture);
            text[..written].Replace((byte)'E', (byte)'e');
            return written;
        }

        text[0] = (byte)'-';
        int sign = value < 0 ? 1 : 0;
        return sign + Lay(digits, power, text[sign..]);
    }

    // The value is digits × 10^power. Below a power of two the spacing halves, so those are left to .NET too.
    private static (ulong Digits, int Power)? Decompose(double value)
    {
        if (!double.IsNormal(value) || value >= HighestPlain || double.IsPow2(value))
        {
            return null;
        }

        ulong bits = BitConverter.DoubleToUInt64Bits(value);
        int exponent = (int)(bits >> MantissaBits);
        ulong mantissa = (bits & ((1UL << MantissaBits) - 1)) | (1UL << MantissaBits);
        Spacing spacing = Spacings[exponent] ??= Spacing.Of(exponent - ExponentBias);
        UInt128 scaled = Math.BigMul(mantissa, spacing.High) + Math.BigMul(mantissa, spacing.Low, out _);
        ulong whole = (ulong)(scaled >> FractionBits), fraction = (ulong)scaled % One;

        ulong aboveTen = whole % 10 * One + fraction, reach = spacing.High / 2;
        bool roundsUp = aboveTen > 5 * One;
        ulong fromTen = roundsUp ? 10 * One - aboveTen : aboveTen;
        if (IsClose(fromTen, reach) || IsClose(fraction, One / 2))
        {
            return null;
        }

        return fromTen < reach
            ? (whole / 10 + (roundsUp ? 1UL : 0), spacing.Power + 1)
            : (whole + (fraction > One / 2 ? 1UL : 0), spacing.Power);
    }

    private static bool IsClose(ulong a, ulong b) => Math.Max(a, b) - Math.Min(a, b) < CloseCall;

    private static int Lay(ulong whole, int power, Span<byte> text)
    {
        Span<byte> digits = stackalloc byte[MostBytes];
        whole.TryFormat(digits, out int count, provider: CultureInfo.InvariantCulture);
        int leadingPower = power + count - 1;
        if (leadingPower >= 0)
        {
            return WithPoint(digits[..count], leadingPower + 1, text);
        }

        if (leadingPower >= LowestPlainPower)
        {
            "0.000"u8.CopyTo(text);
            int start = 1 - leadingPower;
            return start + Copy(digits[..count].TrimEnd((byte)'0'), text[start..]);
        }

        int length = WithPoint(digits[..count], 1, text);
        length += Copy(leadingPower > -10 ? "e-0"u8 : "e-"u8, text[length..]);
        (-leadingPower).TryFormat(text[length..], out count, provider: CultureInfo.InvariantCulture);
        return length + count;
    }

    private static int WithPoint(ReadOnlySpan<byte> digits, int before, Span<byte> text)
    {
        Copy(digits[..before], text);
        text[before] = (byte)'.';
        int after = Copy(digits[before..].TrimEnd((byte)'0'), text[(before + 1)..]);
        return after == 0 ? before : before + 1 + after;
    }

    private static int Copy(ReadOnlySpan<byte> from, Span<byte> to)
    {
        from.CopyTo(to);
        return from.Length;
    }

    /// <summary>2^exponent/10^Power, which is from 1 to 10, as two words in fixed point.</summary>
    private sealed record Spacing(int Power, ulong High, ulong Low)
    {
        // The exponent is negative below HighestPlain.
        public static Spacing Of(int exponent)
        {
            int power = (int)Math.Floor(exponent * Math.Log10(2));
            BigInteger scaled = BigInteger.Pow(10, -power) << (exponent + FractionBits + 64);
            return new(power, (ulong)(scaled >> 64), (ulong)(scaled & ulong.MaxValue));
        }
    }
}
