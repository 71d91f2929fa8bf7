using System.Net;
using System.Text;
using Guidance.Studies.Plots;
using static System.FormattableString;

namespace Guidance.Analysis.Reports;

/// <summary>A headline number, with what it is and a line of small print.</summary>
internal sealed record Figure(string Label, string Value, string Note = "");

internal sealed record Column<T>(string Heading, Func<T, string> Cell, bool IsNumber = false);

/// <summary>An HTML page that needs no other file and runs no script. All text given to it is escaped here.</summary>
internal sealed class Page(string title, string subtitle)
{
    private const int MostRows = 200;

    private readonly StringBuilder body = new();

    public void Warning(string text) => body.Append("<p class=\"warning\">").Append(Escape(text)).Append("</p>\n");

    public void Section(string heading, string introduction) =>
        body.Append(Element("h2", heading)).Append(Element("p", introduction));

    public void Figures(params IEnumerable<Figure?> figures)
    {
        body.Append("<dl>");
        foreach (var (label, value, note) in figures.OfType<Figure>())
            body.AppendJoin("", "<div>", Element("dt", label), Element("dd", value), Element("dd", note), "</div>");
        body.Append("</dl>\n");
    }

    /// <summary>Side by side, where there is room.</summary>
    public void Charts(params IEnumerable<Chart> charts) => body.Append("<div class=\"charts\">")
        .AppendJoin("", charts.Select(chart => $"<figure>{ChartSvg.Draw(chart)}</figure>\n")).Append("</div>\n");

    public void Table<T>(IEnumerable<T> rows, Column<T>[] columns, Func<T, bool>? isAlarm = null)
    {
        string Cells(string tag, Func<Column<T>, string> text) =>
            string.Concat(columns.Select(column => Element(tag, text(column), column.IsNumber ? " class=\"number\"" : "")));

        (List<T> shown, int count) = ([], 0);
        foreach (T row in rows)
        {
            if (count++ < MostRows)
                shown.Add(row);
        }

        if (count == 0)
        {
            body.Append(Element("p", "None."));
            return;
        }

        body.Append("<div class=\"table\"><table>\n<tr>").Append(Cells("th", column => column.Heading)).Append("</tr>\n");
        foreach (T row in shown)
            body.Append(isAlarm?.Invoke(row) == true ? "<tr class=\"alarm\">" : "<tr>")
                .Append(Cells("td", column => column.Cell(row))).Append("</tr>\n");
        body.Append("</table></div>\n");
        if (count > MostRows)
            body.Append(Element("p", Invariant($"These are the first {MostRows} of {count:N0}.")));
    }

    public string ToHtml()
    {
        using var style = new StreamReader(typeof(Page).Assembly.GetManifestResourceStream("report.css")!);
        return $"""
            <!DOCTYPE html>
            <html lang="en">
            <head>
            <meta charset="utf-8">
            <meta name="viewport" content="width=device-width, initial-scale=1">
            {Element("title", title)}
            <style>
            {style.ReadToEnd()}</style>
            </head>
            <body>
            <header>{Element("h1", title)}{Element("p", subtitle)}</header>
            <main>
            {body}</main>
            <footer>Made by Guidance. Times are UTC; mission time is hours, minutes and seconds from the start.</footer>
            </body>
            </html>

            """;
    }

    private static string Element(string tag, string text, string attributes = "") =>
        $"<{tag}{attributes}>{Escape(text)}</{tag}>";

    private static string Escape(string text) => WebUtility.HtmlEncode(text);
}
