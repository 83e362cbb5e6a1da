using System.Text;
using PluginSpectra.Harness.Import;

namespace PluginSpectra.Harness.Tests;

public sealed class SpectrumFileTests : IDisposable
{
    private static readonly double[] Omega = [0.5, 1, 2.5];
    private static readonly double[] Rho = [0.001, 2, 0.25];

    private readonly Scratch scratch = new();
    private readonly List<string> notes = [];

    public void Dispose() => scratch.Dispose();

    private SpectrumFile Read(string text, Encoding? encoding = null, params string[] columns) =>
        SpectrumFile.Read(scratch.Write("rho.dat", text, encoding), new() { Columns = columns }, notes.Add);

    [Theory]
    [InlineData("0.5,0.001\n1,2\n2.5,0.25")]
    [InlineData("0.5, 0.001\n1, 2\n2.5, 0.25\n")]
    [InlineData("omega,rho,error\r\n0.5,0.001,\r\n1,2,\r\n2.5,0.25,\r\n")]
    [InlineData("0.5\t0.001\r1\t2\r2.5\t0.25\r")]
    [InlineData("# omega rho\n5.000000000000000000e-01 1.000000000000000021e-03\n1.0e+00 2.0e+00\n2.5e+00 2.5e-01\n")]
    [InlineData("# Curve 0 of 1, 3 points\n# x y type\n 0.5  0.001  i\n 1  2  i\n\n\n 2.5  0.25  i\n")]
    [InlineData("  0.5000D+00   1.0D-3\n  1.0d0   2.0D0\n  2.5D+00   0.25-000\n")]
    [InlineData("0.5\t1.*^-3\n1.\t2.`16.\n2.5\t2.5`*^-1\n")]
    [InlineData("{{0.5, 1.0*^-3}, {1., 2.}, {2.5, 0.25}}")]
    [InlineData("Spektrum 2026;;\n;;\nOmega;Rho;\n0,5;1,00E-03;\n;;\n1;2;\n2,5;0,25;\n")]
    [InlineData("0,5;0,001\n1;2\n2,5;0,25\n")]
    [InlineData("0,5\t0,001\n1\t2\n2,5\t0,25\n")]
    [InlineData("0,5 0,001\n1 2\n2,5 0,25\n")]
    [InlineData("\"omega\",\"rho\"\n\"0,5\",\"0,001\"\n1,2\n\"2,5\",\"0,25\"\n")]
    [InlineData("sep=;\nω;ρ(ω)\n0.5;0.001\n1;2\n2.5;0.25\n")]
    [InlineData("Run 7 at lambda = 4, T = 1\n\nrho,omega\n0.001,0.5\n2,1\n0.25,2.5\n")]
    [InlineData("```csv\n0.5,0.001\n1,2\n2.5,0.25\n```\n")]
    [InlineData("# rho vs omega\n0.5 0.001\n1 2\n2.5 0.25\n")]
    [InlineData("Spectrum,\n0.5,0.001\n1,2\n2.5,0.25\n")]
    [InlineData("rho at T = 1,omega\n0.001,0.5\n2,1\n0.25,2.5\n")]
    [InlineData("rho data\n0.5 0.001\n1 2\n2.5 0.25\n")]
    [InlineData("rho,x\n0.001,0.5\n2,1\n0.25,2.5\n")]
    [InlineData("1/2\t1/1000\n1\t2\n5//2\t\"1/4\"\n")]
    [InlineData(" (5e-01+0e+00j)  (1e-03+0e+00j)\n (1e+00+0e+00j)  (2+-1e-17j)\n (2.5+0j)  (2.5e-01-0e+00j)\n")]
    [InlineData("0.5+0.0j,0.001+0.0j\n1.0+0.0j,2.0+0.0j\n2.5+0.0j,0.25+0.0j\n")]
    [InlineData("0.5\t0.001 + 0.0im\n1.0\t2.0 - 1.0e-18im\n2.5\t0.25 + 0.0im\n")]
    [InlineData("  0.5000 + 0.0000i   0.0010 + 0.0000i\n  1.0 + 0.0i   2.0 - 0.0i\n  2.5+0i   0.25+0i\n")]
    [InlineData(" 0.5 (  1.0D-3,  0.0D0)\n 1.0 (2.0,0.0)\n 2.5 ( 0.25 , -0.0 )\n")]
    [InlineData("{{0.5, 1.*^-3 + 0.*I}, {1, Complex[2., 0.]}, {5/2, 0.25 - 1.*^-19 I}}")]
    [InlineData("(* Created by Put *)\ndata = {{0.5, 0.0\\\n01}, {1., \n  2.}, \n {2.5, \n 0.25}};\n")]
    [InlineData("[\n [\n  0.5,\n  0.001\n ],\n [1, 2], [2.5, 0.25]\n]\n")]
    [InlineData("[[0.5 0.001]\n [1.  2. ]\n [2.5 0.25]]\n")]
    [InlineData("# Grace project file\n@    legend \"rho, omega\"\n@type xy\n0.5 0.001\n1 2\n2.5 0.25\n&\n")]
    [InlineData("3\n0.5 0.001\n1 2\n2.5 0.25\n")]
    [InlineData("spectral function\n0.5 0.001\n1 2\n2.5 0.25\n")]
    [InlineData(",omega,rho\n0,0.5,0.001\n1,1,2\n2,2.5,0.25\n")]
    [InlineData("\"omega\" \"rho\"\n\"1\" 0.5 0.001\n\"2\" 1 2\n\"3\" 2.5 0.25\n")]
    [InlineData("method,T,Frequency [GeV],rho(omega)\nmine,1,0.5,0.001\nmine,1,1,2\nmine,1,2.5,0.25\n")]
    [InlineData("# rho, omega\n0.001 0.5\n2 1\n0.25 2.5\n")]
    [InlineData("rho,omega,\n0.001,0.5\n2,1\n0.25,2.5\n")]
    [InlineData("rho omega comment\n0.001 0.5\n2 1\n0.25 2.5\n")]
    [InlineData("2.5 0.25\n-1 -2\n0 nan\n0.5 0.001 # first\n1 2\n1 2\n")]
    public void Ordinary_files_read_like_a_clean_one(string text)
    {
        SpectrumFile file = Read(text);
        Assert.Equal(Omega, file.Omega);
        Assert.Equal(Rho, file.Rho);
        Assert.Null(file.Error);
    }

    [Fact]
    public void Every_encoding_reads_alike() => Assert.All(
        Scratch.Encodings,
        encoding => Assert.Equal(Rho, Read("rho\tomega [µ]\n0.001\t0.5\n2\t1\n0.25\t2.5\n", encoding).Rho));

    [Theory]
    [InlineData("0.5 0.001 0.1\n1 2 0.2\n2.5 0.25 0.3\n")]
    [InlineData("rho_err,omega,rho\n0.1,0.5,0.001\n0.2,1,2\n0.3,2.5,0.25\n")]
    [InlineData("w;A(w);Std. Dev.\n0,5;0,001;0,1\n1;2;0,2\n2,5;0,25;0,3\n")]
    public void The_error_column_is_found(string text) => Assert.Equal([0.1, 0.2, 0.3], Read(text).Error!);

    [Theory]
    [InlineData("0.1,\n0.5,0.001\n1,2\n2.5,0.25\n")]
    [InlineData("0.1 NaN\n0.5 0.001\n1 2\n2.5 0.25\n")]
    [InlineData("0,1;#N/A\n0,5;0,001\n1;2\n2,5;0,25\n")]
    public void A_value_can_be_missing(string text) => Assert.Equal([double.NaN, .. Rho], Read(text).Rho);

    [Theory]
    [InlineData("omega", "gsa")]
    [InlineData("1", "3")]
    public void Columns_can_be_chosen(string omega, string rho) =>
        Assert.Equal(Rho, Read("omega,exact,gsa,frg\n0.5,9,0.001,9\n1,9,2,9\n2.5,9,0.25,9\n", null, omega, rho).Rho);

    [Fact]
    public void Rows_that_are_left_out_are_counted()
    {
        Read("ca.0.1 7\n-1 -2\n0 0\n0.5 0.001\n1 2\n2.5 0.25\n");
        Assert.Collection(
            notes,
            note => Assert.Contains(":1: 'ca.0.1 7' is not read", note),
            note => Assert.Contains("ω is read from column 1, ρ from column 2 and no error", note),
            note => Assert.Contains("2 rows with ω ≤ 0", note));
    }

    [Theory]
    [InlineData("0,5,0,001\n1,0,2,0\n2,5,0,25\n", 1, "4 columns")]
    [InlineData("omega,rho\n0,5,0,001\n1,0,2,0\n2,5,0,25\n", 1, "names 2 columns, but line 2 has 4")]
    [InlineData("1 0.5 1\n2 1.5 2\n3 2.5 1\n", 1, "counts the rows")]
    [InlineData("omega,rho\n0,5,3\n1,5,2\n2,5,1\n", 1, "names 2 columns")]
    [InlineData("omega,exact,gsa\n0.5,1,2\n1,1,2\n2,1,2\n", 1, "holds ρ")]
    [InlineData("omega,rho_a,rho_b\n0.5,1,2\n1,1,2\n2,1,2\n", 1, "holds ρ")]
    [InlineData("0.5;1\n1,234;2\n3;1\n", 2, "ambiguous")]
    [InlineData("0.5 1\n1 2\n1 3\n2 1\n", 3, "line 2")]
    [InlineData("0.5 1\n1 2\n2\n", 3, "1 column")]
    [InlineData("0.5 1\n1 *******\n2 1\n", 2, "*******")]
    [InlineData("0.5 *******\n1 1\n2 1\n3 1\n", 1, "*******")]
    [InlineData("0.5,1\n#DIV/0!,1\n2,1\n3,1\n", 2, "#DIV/0!")]
    [InlineData("#VALUE!,1\n1,1\n2,1\n3,1\n", 1, "#VALUE!")]
    [InlineData("omega,rho,err\nca. 0.5,1,0\n1,1,0\n2,1,0\n3,1,0\n", 2, "ca. 0.5")]
    [InlineData("0.5 1\n1 1e999\n2 1\n", 2, "finite")]
    [InlineData("0.5,1\n,2\n2,1\n", 2, "frequency is missing")]
    [InlineData("0.5 1 0.1\n1 1 -0.1\n2 1 0.1\n", 2, "negative")]
    [InlineData("omega,rho\n", 1, "no row")]
    [InlineData("0.5\n1\n2\n", 1, "no row")]
    [InlineData("-1 1\n0 0\n1 1\n", 1, "at least 3")]
    public void An_ambiguous_file_names_the_line_and_the_cause(string text, int line, string cause)
    {
        string message = Assert.Throws<InputException>(() => Read(text)).Message;
        Assert.Contains($"rho.dat:{line}: ", message);
        Assert.Contains(cause, message);
    }

    [Fact]
    public void A_file_past_the_limit_is_refused()
    {
        string path = scratch.Write("huge.dat", "");
        using (FileStream file = File.OpenWrite(path))
        {
            file.SetLength((SpectrumFile.MostMegabytes + 1L) << 20);
        }

        var refusal = Assert.Throws<InputException>(() => SpectrumFile.Read(path, new(), notes.Add));
        Assert.Contains("limit of 200 MB", refusal.Message);
    }
}
