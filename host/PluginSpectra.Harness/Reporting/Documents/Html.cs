using System.Net;
using System.Text;
using PluginSpectra.Harness.Text;

namespace PluginSpectra.Harness.Reporting.Documents;

/// <summary>Renders blocks as one page that holds its own scripts, data and figures.</summary>
internal static class Html
{
    private const string Policy = "default-src 'none'; script-src 'unsafe-inline' 'unsafe-eval'; style-src 'unsafe-inline'; img-src data: blob:";

    public static string Render(string title, IEnumerable<Block> blocks) => $"""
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
        {string.Join('\n', blocks.Where(block => !block.NotInPage).Select(Render))}
        </main>
        <script>{TextFile.Embedded("plotly.js")}</script>
        <script>{TextFile.Embedded("explorer.js")}</script>
        <script>{TextFile.Embedded("tables.js")}</script>
        </body>
        </html>

        """;

    private static string Render(Block block) => block switch
    {
        Heading heading => $"<h{heading.Level}>{Escape(heading.Text)}</h{heading.Level}>",
        Paragraph paragraph => $"<p>{Escape(paragraph.Text)}</p>",
        Code code => $"<pre>{Escape(code.Text)}</pre>",
        Figure figure =>
            $"<figure><img alt=\"{Escape(figure.Caption)}\" src=\"data:image/svg+xml;base64,{Convert.ToBase64String(Encoding.UTF8.GetBytes(figure.Svg))}\">"
            + $"<figcaption>{Escape(figure.Caption)}</figcaption></figure>",

        // In JSON, '<' can stand only inside a string, where its escape means the same.
        Explorer explorer => $"{TextFile.Embedded("explorer.html")}<script type=\"application/json\" id=\"spectra-data\">{explorer.Json.Replace("<", "\\u003C")}</script>",
        Grid grid => Table(grid),
        _ => "",
    };

    private static string Table(Grid grid)
    {
        string[] classes = [.. grid.Header.Select((_, i) => grid.IsNumeric(i) ? " class=\"number\"" : "")];
        string Data(Cell cell, int i) =>
            $"<td{classes[i]}{(cell.Number is { } number ? $" data-value=\"{Numbers.Exact(number)}\"" : "")}>"
            + $"{(cell.Colour is null ? "" : $"<i style=\"background:{cell.Colour}\"></i>")}{Escape(cell.Text)}</td>";
        return $"<div class=\"table\"><table><thead><tr>{string.Concat(grid.Header.Select((title, i) => $"<th{classes[i]}><button>{Escape(title)}</button></th>"))}</tr></thead><tbody>\n"
            + $"{string.Concat(grid.Rows.Select(row => $"<tr>{string.Concat(row.Select(Data))}</tr>\n"))}</tbody></table></div>";
    }

    private static string Escape(string text) => WebUtility.HtmlEncode(text);
}
