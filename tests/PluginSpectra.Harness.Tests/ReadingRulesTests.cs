using System.IO.Compression;
using System.Numerics;
using System.Text;
using System.Text.RegularExpressions;
using PluginSpectra.Harness.Import;

namespace PluginSpectra.Harness.Tests;

/// <summary>One spectrum in many layouts. In a row's pattern, W is ω, R is ρ, E its error and N a count.</summary>
public sealed partial class ReadingRulesTests : IDisposable
{
    private static readonly double[] Omega = [.. Enumerable.Range(1, 40).Select(i => i / 8.0)];
    private static readonly double[] Rho = Samples.Line(2, 0.3, Omega);

    private readonly Scratch scratch = new();
    private readonly List<string> notes = [];

    public void Dispose() => scratch.Dispose();

    [Theory]
    [InlineData("# rho, classical", "W,R")]
    [InlineData("# high frequency", "W R")]
    [InlineData("# time 12:30", "W R")]
    [InlineData("# omega rho\n40 4 1", "W R")]
    [InlineData("# omega rho Gamma", "W R E")]
    [InlineData("# Curve title: \"rho(x)\"\n# x y type", " W  R  i")]
    [InlineData("# omega rho ImSigma", "W R E")]
    [InlineData("omega,omega_err,rho", "W,E,R")]
    [InlineData("omega,rho_Kerr", "W,R")]
    [InlineData("omega,rho_euclidean", "W,R")]
    [InlineData("# classical statistical", "W R")]
    [InlineData("# omega Re G rho (T = 1)", "W X R")]
    [InlineData("# rho omega   T=1", "R W")]
    [InlineData("# omega rho/omega rho", "W O R")]
    [InlineData("# index omega rho", "N.0 W R")]
    [InlineData("@type xydx", "W R E")]
    [InlineData("@    s0 type xydxdx", "W R E E")]
    [InlineData("# lambda = 4, beta = 1, gamma = 6e-2\nT,omega,rho", "1.0,W,R")]
    public void Titles_and_other_columns_change_nothing(string header, string row)
    {
        SpectrumFile file = Read($"{header}\n{Rows(row)}");
        AssertClean(file);
        Assert.Null(file.Error);
    }

    [Theory]
    [InlineData("# Kramers spectral function", "W R E")]
    [InlineData("# rho vs omega", "W R E")]
    [InlineData("# my rho data", "W R E")]
    [InlineData("# Energy resolved spectrum", "W R E")]
    [InlineData("# omega, rho and error", "W R E")]
    [InlineData("# omega error rho   T=1", "W E R")]
    [InlineData("# omega error rho at T = 1", "W E R")]
    [InlineData("# T = 1 omega error rho", "W E R")]
    [InlineData("# Columns: omega, std. dev., rho (T=1, lambda=4)", "W E R")]
    [InlineData("# 1: omega 2: standard error 3: spectral function", "W E R")]
    [InlineData("# omega error rho\n# written on Monday", "W E R")]
    [InlineData("omega\tstat uncertainty\trho_T=1", "W\tE\tR")]
    [InlineData("omega,rho_Kerr,rho_Kerr_err,omega_err", "W,R,E,0")]
    [InlineData("omega,rho,sigma", "W,R,E")]
    [InlineData("@type xydy", "W R E")]
    [InlineData("@TYPE xydxdy", "W R 0.001 E")]
    [InlineData("omega,rho,rel_err (%)", "W,R,1")]
    [InlineData("# omega rho relative error", "W R 0.01")]
    public void The_error_is_found_however_it_is_named(string header, string row)
    {
        SpectrumFile file = Read($"{header}\n{Rows(row)}");
        AssertClean(file);
        Assert.All(file.Error!, (error, i) => Assert.Equal(Rho[i] / 100, error, 1e-15));
    }

    [Theory]
    [InlineData("# omega Re G Im G", "W X Y", "--columns 1 3 --scale 1/pi")]
    [InlineData("", "W X Y", "--columns 1 3 --scale 1/pi")]
    [InlineData("", "W (X,Y)", "--columns 1 im:2 --scale 1/pi")]
    [InlineData("", "W R 0.2", "--columns 1 2")]
    [InlineData("omega,rho,sigma", "W,R,W", "--columns 1 2")]
    [InlineData("", "R W", "--columns 2 1")]
    [InlineData("@type xydydy", "W R E E", "--columns 1 2")]
    [InlineData("# omega rho/omega", "W O", "--quantity rho-over-omega")]
    [InlineData("# w rho(w)/w", "W O", "--quantity rho-over-omega")]
    [InlineData("# t C(t)", "W R", "--quantity rho")]
    [InlineData("0.06 1.0", "W R", "--lines 2")]
    [InlineData("40 2", "W R", "--lines 2")]
    [InlineData("4 1\n0.06 9", "W R", "--lines 3")]
    [InlineData("0.06 0.05", "W R", "--lines 2")]
    [InlineData("", "1 W R", "--columns 2 3")]
    [InlineData("", "W 1 R", "--columns 1 3")]
    public void A_refusal_names_the_option_that_settles_it(string header, string row, string option)
    {
        string text = $"{header}\n{Rows(row)}";
        Assert.Contains(option, Refusal(text));
        SpectrumFile file = Read(text, option);
        double scale = option.Contains("1/pi") ? 1 / Math.PI : 1;
        AssertClean(file with { Rho = Array.ConvertAll(file.Rho, value => value * scale) });
    }

    [Theory]
    [InlineData("omega,rho_Kerr,rho_harmonic", "W,R,E", "holds ρ", "--columns omega rho_kerr")]
    [InlineData("omega,0.5,1", "W,E,R", "holds ρ", "--columns 1 3")]
    [InlineData("# omega T=0.5 T=1", "W E R", "holds ρ", "--columns omega T=1")]
    [InlineData("omega,rho_std_method,other", "W,R,E", "holds ρ", "--columns 1 2")]
    [InlineData("# omega ReG", "W R", "holds ρ", "--columns 1 2")]
    [InlineData("", "N.000e+00 W R", "counts the rows", "--columns 2 3")]
    [InlineData(",0,1", "N,W,R", "counts the rows", "--columns 2 3")]
    public void Columns_in_doubt_are_the_users_choice(string header, string row, string cause, string option)
    {
        Assert.Contains(cause, Refusal($"{header}\n{Rows(row)}"));
        AssertClean(Read($"{header}\n{Rows(row)}", option));
    }

    [Theory]
    [InlineData(0, 8, 2)]
    [InlineData(0, 40, 27)]
    [InlineData(0, 40, 26.2)]
    [InlineData(24, 40, 40)]
    [InlineData(20, 40, 2)]
    public void Re_G_beside_the_resonance_is_not_taken_for_rho(int from, int to, double mass) =>
        Assert.Contains("--columns 1 3 --scale 1/pi", Refusal(Rows("W X Y", Omega[from..to], mass)));

    [Theory]
    [InlineData("")]
    [InlineData("\n# T = 2\n")]
    [InlineData("&\n")]
    public void Two_spectra_are_never_merged(string between)
    {
        string text = Rows("W R") + between + Rows("W R", Array.ConvertAll(Omega, omega => omega + 0.05), mass: 2.2);
        Assert.Matches("ω starts again.*--lines 1 40", Refusal(text));
        AssertClean(Read(text, "--lines 1 40"));
    }

    [Fact]
    public void A_total_below_the_table_is_no_row() =>
        Assert.Contains("--lines 1 40,", Refusal(Rows("W R") + "40 1\n"));

    [Fact]
    public void A_long_table_gives_the_spectrum_that_is_asked_for()
    {
        string text = "T,omega,rho\n" + Rows("2,W,E") + Rows("1.0,W,R");
        Assert.Contains("--where T=2", Refusal(text));
        AssertClean(Read(text, "--where T=1"));
        Assert.Contains("no row has", Refusal(text, "--where T=3"));
    }

    [Fact]
    public void One_spectrum_may_come_in_any_order()
    {
        double[] shuffled = [.. Omega];
        new Random(1).Shuffle(shuffled);
        double[] coarse = [.. Omega.Where((_, i) => i % 2 == 0)];
        double[][] orders =
        [
            shuffled, [.. Omega.Reverse()], [.. Omega[20..], .. Omega[..20]], [.. Omega, .. Omega],
            [.. coarse, .. Omega.Except(coarse)],
        ];
        Assert.All(orders, order => AssertClean(Read(Rows("W R", order))));
        Assert.Contains(notes, note => note.Contains("40 rows that only repeat"));
    }

    [Fact]
    public void A_large_error_is_plausible_where_the_values_scatter_as_much()
    {
        var random = new Random(1);
        double error = Rho.Max() / 10;
        var rows = Omega.Zip(Rho, (omega, rho) => $"{omega} {rho + error * random.Normal()} {error}\n");
        Assert.All(Read(string.Concat(rows)).Error!, read => Assert.Equal(error, read));
    }

    [Theory]
    [InlineData("# omega/omega0 rho*omega0^2", "'# omega/omega0 rho*omega0^2' has units")]
    [InlineData("# frequency [THz] rho", "'# frequency [THz] rho' has units")]
    [InlineData("# lambda = 1, T = 4, gamma = 0.06\n# omega rho", "use --lambda 1 --temperature 4.")]
    [InlineData("# omega rho(beta=2)", "use --temperature 0.5.")]
    [InlineData("@ yaxis label \"rho/omega\"", "--quantity")]
    public void What_a_header_says_against_the_case_is_a_warning(string header, string warning) =>
        Assert.Contains(warning, Assert.Single(Read($"{header}\n{Rows("W R")}").Doubts(Reference.Oscillator(4, 1))));

    [Theory]
    [InlineData("W\nR", " ")]
    [InlineData("omega,W\nrho,R", ",")]
    [InlineData("{{W}, {R}}", ", ")]
    public void A_transposed_table_is_turned(string pattern, string separator) => AssertClean(
        Read(pattern.Replace("W", string.Join(separator, Omega)).Replace("R", string.Join(separator, Rho))));

    [Theory]
    [InlineData("<f8", "False", "40, 2", true)]
    [InlineData("<f8", "True", "40, 2", false)]
    [InlineData("<f8", "False", "2, 40", false)]
    [InlineData(">f8", "True", "2, 40", true)]
    [InlineData("<c16", "False", "40, 2", true)]
    public void NumPys_arrays_are_read(string type, string byColumn, string shape, bool interleaved)
    {
        IEnumerable<double> numbers =
            interleaved ? Omega.SelectMany((omega, i) => new[] { omega, Rho[i] }) : [.. Omega, .. Rho];
        numbers = type == "<c16" ? numbers.SelectMany(number => new[] { number, 0 }) : numbers;
        var data = numbers.Select(BitConverter.GetBytes).SelectMany(bytes => type[0] == '>' ? bytes.Reverse() : bytes);
        string header = $"{{'descr': '{type}', 'fortran_order': {byColumn}, 'shape': ({shape}), }}\n";
        byte[] file = [0x93, .. "NUMPY"u8, 1, 0, (byte)header.Length, 0, .. Encoding.ASCII.GetBytes(header), .. data];
        AssertClean(Read(file));
        Assert.Contains("cut short", Assert.Throws<InputException>(() => Read(file[..^8])).Message);
    }

    [Fact]
    public void Gzip_is_read_whole_and_within_the_limit()
    {
        byte[] packed = Packed(Encoding.UTF8.GetBytes(Rows("W R")));
        AssertClean(Read(packed));
        Assert.Contains("cut short", Assert.Throws<InputException>(() => Read(packed[..^100])).Message);

        string path = Path.Combine(scratch.Root, "zeros.gz");
        File.WriteAllBytes(path, Packed(new byte[2 * TextFile.Megabyte]));
        var refusal = Assert.Throws<InputException>(() => FileBytes.OfData(path, "zeros.gz", maxMegabytes: 1));
        Assert.Equal("zeros.gz, unpacked: the file is larger than the limit of 1 MB.", refusal.Message);
    }

    private static byte[] Packed(byte[] bytes)
    {
        using var packed = new MemoryStream();
        using (var gzip = new GZipStream(packed, CompressionLevel.Fastest))
        {
            gzip.Write(bytes);
        }

        return packed.ToArray();
    }

    // X and Y are the real and imaginary part of G, and O is ρ/ω.
    private static string Rows(string pattern, double[]? grid = null, double mass = 2)
    {
        string Row(double omega, int i)
        {
            Complex g = -1 / new Complex(omega * omega - mass, 0.3 * omega);
            double rho = g.Imaginary / Math.PI;
            double[] values = [omega, rho, rho / 100, i, g.Real, g.Imaginary, rho / omega];
            return Letter().Replace(pattern, letter => $"{values["WRENXYO".IndexOf(letter.Value[0])]}") + "\n";
        }

        return string.Concat((grid ?? Omega).Select(Row));
    }

    private static void AssertClean(SpectrumFile file)
    {
        Assert.Equal(Omega, file.Omega);
        Assert.All(file.Rho, (rho, i) => Assert.Equal(Rho[i], rho, 1e-14));
        Assert.Empty(file.Doubts(Reference.Oscillator(4, 1)));
    }

    [GeneratedRegex("[WRENXYO]")]
    private static partial Regex Letter();

    private string Refusal(string text, string option = "") =>
        Assert.Throws<InputException>(() => Read(text, option)).Message;

    private SpectrumFile Read(string text, string option = "") => Read(Encoding.UTF8.GetBytes(text), option);

    private SpectrumFile Read(byte[] bytes, string option = "")
    {
        ReadingOrder order = option.Split(" --scale")[0].Split(' ') switch
        {
            ["--columns", .. var columns] => new() { Columns = columns },
            ["--lines", .. var lines] => new() { Lines = ReadingOrder.ParseLines(lines) },
            ["--where", var condition] => new() { Where = [ReadingOrder.ParseWhere(condition)] },
            ["--quantity", var quantity] => new() { Quantity = ReadingOrder.ParseQuantity(quantity) },
            _ => new(),
        };
        string path = Path.Combine(scratch.Root, "rho.dat");
        File.WriteAllBytes(path, bytes);
        return SpectrumFile.Read(path, order, notes.Add);
    }
}
