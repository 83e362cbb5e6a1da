using System.Buffers;
using System.Net;
using System.Text;
using PluginSpectra.Harness.Reporting.Figures;
using PluginSpectra.Harness.Text;

namespace PluginSpectra.Harness.Reporting.Documents;

/// <summary>Renders blocks as one page that holds its own scripts, data and figures.</summary>
internal static class Html
{
    private const string Policy =
        "default-src 'none'; script-src 'unsafe-inline' 'unsafe-eval'; style-src 'unsafe-inline'; img-src data: blob:";

    /// <summary>Room for the scripts and a few figures.</summary>
    private const int UsualSize = 5 << 20;

    private static readonly string[] Scripts = ["plotly.js", "explorer.js", "tables.js"];

    /// <summary>In UTF-8. A page has 4 to 40 MB, so its parts are joined just once.</summary>
    public static ReadOnlyMemory<byte> Render(string title, IReadOnlyList<Block> blocks)
    {
        var page = new ArrayBufferWriter<byte>(UsualSize + blocks.OfType<Explorer>().Sum(data => data.Json.Length));
        void Write(string markup) => Encoding.UTF8.GetBytes(markup, page);

        Write(Head(title));
        foreach (Block block in blocks.Where(block => !block.NotInPage))
        {
            Write(Render(block));
            if (block is Explorer explorer)
            {
                Write("<script type=\"application/json\" id=\"spectra-data\">");
                page.Write(explorer.Json);
                Write("</script>");
            }

            Write("\n");
        }

        Write("</main>\n");
        foreach (string name in Scripts)
        {
            using Stream script = TextFile.EmbeddedBytes(name);
            int length = (int)script.Length;
            Write("<script>");
            script.ReadExactly(page.GetSpan(length)[..length]);
            page.Advance(length);
            Write("</script>\n");
        }

        Write("</body>\n</html>\n");
        return page.WrittenMemory;
    }

    private static string Head(string title) => $"""
        <!DOCTYPE html>
        <html lang="en">
        <head>
        <meta charset="utf-8">
        <meta http-equiv="Content-Security-Policy" content="{Policy}">
        <meta name="viewport" content="width=device-width, initial-scale=1">
        <link rel="icon" href="data:,">
        <title>{Escape(title)}</title>
        <style>{TextFile.Embedded("report.css")}</style>
        </head>
        <body>
        <main>

        """;

    private static string Render(IEnumerable<Block> blocks) =>
        string.Join('\n', blocks.Where(block => !block.NotInPage).Select(Render));

    private static string Render(Block block) => block switch
    {
        Heading { Level: Heading.Section } section => Tag("h2", Escape(section.Text), $"id=\"to-{section.Anchor}\""),
        Heading heading => Tag($"h{heading.Level}", Escape(heading.Text)),
        Contents contents => Tag("nav", string.Join('\n', contents.Sections.Select(Link))),
        Paragraph paragraph => Tag("p", Escape(paragraph.Text), paragraph.IsLead ? "class=\"lead\"" : ""),
        Caveats caveats => List("caveats", caveats.Items.Select(Escape)),
        Code code => Tag("pre", Escape(code.Text)),
        Fold fold => Render(fold),
        Figure figure => Render(figure),
        Explorer => TextFile.Embedded("explorer.html"),
        Grid grid => Render(grid),
        _ => "",
    };

    private static string Render(Fold fold) =>
        Tag("details", Tag("summary", Escape(fold.Summary)) + Render(fold.Blocks), fold.Open ? "open" : "");

    // Each panel is an image of its own, so that they stack on a narrow screen and stay legible.
    private static string Render(Figure figure)
    {
        var panels = figure.Sheet.Panels().Select(svg => Image(svg, figure.Caption));
        var legend = figure.Sheet.Legend.Select(style => Legend.SwatchSvg(style) + Escape(style.Caption));
        return Tag(
            "figure",
            Tag("div", string.Concat(panels)) + List("legend", legend) + Tag("figcaption", Escape(figure.Caption)));
    }

    private static string Render(Grid grid)
    {
        string[] classes = [.. grid.Header.Select((_, i) => grid.IsNumeric(i) ? "class=\"number\"" : "")];
        string Title(string title, int column) => Tag("th", Tag("button", Escape(title)), classes[column]);
        string Data(Cell cell, int column)
        {
            string value = cell.Number is { } number ? $"data-value=\"{Numbers.Exact(number)}\"" : "";
            string chip = cell.Colour is null ? "" : Tag("i", "", $"style=\"background:{cell.Colour}\"");
            return Tag("td", chip + Escape(cell.Text), $"{classes[column]} {value}".Trim());
        }

        string head = Tag("thead", Tag("tr", string.Concat(grid.Header.Select(Title))));
        var rows = grid.Rows.Select(row => Tag("tr", string.Concat(row.Select(Data))));
        string body = Tag("tbody", string.Join('\n', rows));
        return Tag("div", Tag("table", head + body), "class=\"table\"");
    }

    private static string Link(Heading section) => Tag("a", Escape(section.Text), $"href=\"#to-{section.Anchor}\"");

    private static string Image(string svg, string description)
    {
        string data = Convert.ToBase64String(Encoding.UTF8.GetBytes(svg));
        return $"<img alt=\"{Escape(description)}\" src=\"data:image/svg+xml;base64,{data}\">";
    }

    private static string List(string kind, IEnumerable<string> items) =>
        Tag("ul", string.Concat(items.Select(item => Tag("li", item))), $"class=\"{kind}\"");

    private static string Tag(string name, string markup, string attributes = "") =>
        attributes.Length == 0 ? $"<{name}>{markup}</{name}>" : $"<{name} {attributes}>{markup}</{name}>";

    private static string Escape(string text) => WebUtility.HtmlEncode(text);
}
