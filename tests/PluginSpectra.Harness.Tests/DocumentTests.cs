using System.Xml.Linq;
using PluginSpectra.Harness.Reporting.Documents;
using PluginSpectra.Harness.Reporting.Figures;
using PluginSpectra.Harness.Reporting.Tables;
using PluginSpectra.Harness.Scoring;
using static PluginSpectra.Harness.Tests.Samples;

namespace PluginSpectra.Harness.Tests;

public class DocumentTests
{
    [Fact]
    public void A_wide_table_fits_80_columns_with_every_number_whole()
    {
        string[] numbers = [.. Enumerable.Range(1, 12).Select(i => $"{i}.2345(12)e-7")];
        Cell[] row = ["frg:start=bare,cutoff=20.125,k-ir=0.01,regulator.alpha-prime=1", .. numbers];
        var grid = new Grid([.. row.Select(_ => "title")], [row]);
        string text = PlainText.Render([grid, new Paragraph(string.Join(' ', numbers))]);
        Assert.All(text.Split('\n'), line => Assert.InRange(line.Length, 0, 80));
        Assert.All(numbers, number => Assert.Equal(2, text.Split(' ', '\n').Count(word => word == number)));
        Assert.Contains("cutoff=20.125", text);
    }

    [Fact]
    public void A_constant_column_is_said_once_and_an_empty_one_not_at_all()
    {
        Block[] blocks = [.. Grid.Of(["T", "γ", "rank"], [["1", "0.06", "-"], ["2", "0.06", "-"]])];
        Assert.Equal(["T"], Assert.IsType<Grid>(blocks[0]).Header);
        Assert.Equal("In every row, γ: 0.06.", Assert.IsType<Paragraph>(blocks[1]).Text);
    }

    [Theory]
    [InlineData(@"50%_a&b#\input{x}$", @"50\%\_a\&b\#\textbackslash{}input\{x\}\${}")]
    [InlineData("[α′=1]", @"{[}$\alpha{}$$'$=1]")]
    [InlineData("ω₀² é 振", @"$\omega_0^2$ é {[}U+632F]")]
    public void Users_text_stays_text_in_tex(string text, string escaped) =>
        Assert.Equal(escaped, TexTable.Escape(text));

    [Fact]
    public void No_two_of_32_styles_are_alike() => Assert.Distinct(
        Enumerable.Range(0, 32).Select(i => Style.Nth("", i)).Select(style => (style.Colour, style.DashName)));

    // The best comes last in the study, and 8 places from the worst, whose hue it would share.
    [Fact]
    public void A_figure_of_many_methods_has_the_best_and_the_worst_each_in_a_hue_of_its_own()
    {
        var middling = Enumerable.Range(2, 11).Select(i => 0.01 * i);
        double[] shifts = [0, .. middling, 0.5, .. Enumerable.Repeat(0.2, 7), 0.01];
        CaseResults results = Case(1, [.. shifts.Select(shift => Spectrum(Line(1 + shift, gamma: 0.5)))]);
        Figure figure = SpectrumPanels.CaseFigure(results, new Assessor([]).Assess(results), new(results.Study))!;
        Assert.Equal(["m0", "m20", "m1", "m2", "m3", "m4", "m12"], figure.Sheet.Legend.Select(style => style.Label));
        Assert.Distinct(figure.Sheet.Legend.Select(style => style.Colour));
    }

    [Fact]
    public void A_thinned_curve_keeps_its_shape()
    {
        double[] omega = [.. FrequencyGrid.Uniform(0.0005, 30_000)];
        double[] rho = Line(1, grid: omega);
        int[] kept = Thinning.Indices(omega, [rho]);
        Assert.InRange(kept.Length, 2, 1000);
        foreach (var (first, last) in kept.Zip(kept[1..]))
        {
            int middle = (first + last) / 2;
            double share = (double)(middle - first) / (last - first);
            Assert.Equal(1, double.Lerp(rho[first], rho[last], share) / rho[middle], 3e-3);
        }
    }

    [Fact]
    public void An_axis_keeps_every_digit_of_its_labels()
    {
        var panel = new Panel("", Scale.Around("x", [0, 1]), Scale.Of("", ["λ = 0.03125, T = 32"]));
        Assert.Contains(">λ = 0.03125, T = 32<", new Sheet([panel], []).ToSvg());
    }

    // Within the margins, the frame of a usual panel runs from (64, 4) to (466, 276).
    [Fact]
    public void A_line_is_drawn_in_its_frame_to_a_hundredth_of_a_pixel()
    {
        var panel = new Panel("", new("x", new(0, 402)), new("y", new(0, 272)));
        panel.Line(new("", "#0072B2", Dash: 1), [0, 100.046, 200.996], [0, 280.5, 22.25]);
        var shapes = XElement.Parse(new Sheet([panel], []).ToSvg()).Descendants().ToList();
        string Of(XElement shape, string attribute) => (string?)shape.Attribute(attribute) ?? "";

        XElement line = Assert.Single(shapes, shape => Of(shape, "style").Contains("rgb(0,114,178)"));
        Assert.Equal("64,276 164.05,-4.50 265,253.75", Of(line, "points"));
        Assert.Contains("stroke-dasharray:4,2", Of(line, "style"));
        Assert.Contains(shapes, shape => (Of(shape, "y"), Of(shape, "height")) == ("4", "272"));
    }
}
