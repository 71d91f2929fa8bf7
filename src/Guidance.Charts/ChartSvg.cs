using System.Security.Cryptography;
using System.Text;
using System.Text.RegularExpressions;
using System.Xml.Linq;
using OxyPlot;

namespace Guidance.Studies.Plots;

/// <summary>Draws charts as SVG. It needs no font or native library: the viewer draws the text.</summary>
public static partial class ChartSvg
{
    private static readonly XNamespace Svg = "http://www.w3.org/2000/svg";

    /// <summary>One <c>svg</c> element with the charts in rows. It can be saved as a file or set inside a page.</summary>
    public static string Draw(IReadOnlyList<Chart> charts, int columns = 1)
    {
        var sheet = new XElement(Svg + "svg");
        int width = 0, top = 0;
        foreach (Chart[] row in charts.Chunk(columns))
        {
            int left = 0;
            foreach (Chart chart in row)
            {
                sheet.Add(new XElement(Svg + "g", new XAttribute("transform", $"translate({left},{top})"), Elements(chart)));
                left += chart.Width;
            }

            (width, top) = (Math.Max(width, left), top + row.Max(chart => chart.Height));
        }

        sheet.AddFirst(new XElement(Svg + "title", ChartModel.Of(charts[0] with { Curves = [] }).Title));
        sheet.Add(new XAttribute("width", width), new XAttribute("height", top), new XAttribute("viewBox", $"0 0 {width} {top}"));
        return sheet.ToString(SaveOptions.DisableFormatting);
    }

    public static string Draw(Chart chart) => Draw([chart]);

    private static IEnumerable<XElement> Elements(Chart chart)
    {
        string text = SvgExporter.ExportToString(ChartModel.Of(chart), chart.Width, chart.Height, false, new RoomyText());
        XElement drawing = XElement.Parse(text);

        // Every export numbers its clip paths from 1, and charts that share a page must not share those names.
        string clipName = "clip" + Convert.ToHexStringLower(SHA256.HashData(Encoding.UTF8.GetBytes(text)), 0, 4) + "-";
        foreach (XAttribute attribute in drawing.Descendants().Attributes())
        {
            attribute.Value = attribute.Name.LocalName switch
            {
                "id" or "clip-path" => attribute.Value.Replace("clipPath", clipName, StringComparison.Ordinal),
                "font-family" => "Arial,Helvetica,sans-serif",
                "style" => attribute.Value,
                _ => BeyondTenths().Replace(attribute.Value, ""),
            };
        }

        return drawing.Elements();
    }

    [GeneratedRegex(@"(?<=\.\d)\d+")]
    private static partial Regex BeyondTenths();

    /// <summary>The viewer's font is not known, so labels get the room that a wide one needs.</summary>
    private sealed class RoomyText() : PdfRenderContext(1, 1, OxyColors.White)
    {
        public override OxySize MeasureText(string text, string fontFamily, double fontSize, double fontWeight) =>
            new(fontSize * (0.2 + (text ?? "").Sum(c => c > 0x2E7F || c is 'm' or 'w' or 'M' or 'W' ? 1 : 0.62)), fontSize * 1.2);
    }
}
