using System.Globalization;
using OxyPlot;
using OxyPlot.Annotations;
using OxyPlot.Axes;
using OxyPlot.Legends;
using OxyPlot.Series;

namespace Guidance.Studies.Plots;

/// <summary>A chart in OxyPlot's terms.</summary>
internal static class ChartModel
{
    private static readonly OxyColor[] Palette =
    [
        .. "#0072b2 #d55e00 #009e73 #cc79a7 #e69f00 #56b4e9 #000000 #7b3294 #8c6d31 #999999 #b2182b #9acd32".Split(' ')
            .Select(OxyColor.Parse),
    ];

    public static PlotModel Of(Chart chart)
    {
        var model = new PlotModel
        {
            Title = Printable(chart.Title),
            TitleFontSize = 14,
            DefaultFont = "Arial",
            Culture = CultureInfo.InvariantCulture,
            Background = OxyColors.White,
            PlotType = chart.IsMap ? PlotType.Cartesian : PlotType.XY,
            PlotAreaBorderColor = OxyColors.Gray,
            Padding = new(8, 8, 20, 8),
            Axes = { Axis(AxisPosition.Bottom, chart.XLabel, chart.LogX), Axis(AxisPosition.Left, chart.YLabel, chart.LogY) },
            Legends = { new Legend { LegendPlacement = LegendPlacement.Outside, LegendPosition = LegendPosition.RightTop } },
        };
        foreach (var (index, curve) in chart.Curves.Index())
            model.Series.Add(Series(chart, curve, Palette[(curve.Colour ?? index) % Palette.Length]));
        foreach (Mark mark in chart.Marks)
            Add(model, mark);
        return model;
    }

    private static Axis Axis(AxisPosition position, string label, bool isLogarithmic)
    {
        Axis axis = isLogarithmic ? new LogarithmicAxis { StringFormat = "0e0", MinorTickSize = 0 } : new LinearAxis();
        (axis.Position, axis.Title, axis.AxisTitleDistance) = (position, Printable(label), 8);
        (axis.MajorGridlineStyle, axis.MajorGridlineColor) = (LineStyle.Solid, OxyColor.Parse("#e8e8e8"));
        axis.MinimumPadding = axis.MaximumPadding = 0.04;
        axis.MinorTickSize = 0;
        if (!isLogarithmic)
            axis.LabelFormatter = value => Tick(value, axis.ActualMajorStep);
        return axis;
    }

    private static string Tick(double value, double spacing) => Math.Abs(value) < spacing * 1e-6 ? "0"
        : value.ToString(spacing is >= 1e-4 and < 1e7 ? "#,0.####" : "0.########e0", CultureInfo.InvariantCulture);

    private static LineSeries Series(Chart chart, Curve curve, OxyColor colour)
    {
        var series = new LineSeries
        {
            Title = curve.Name.Length > 0 ? Printable(curve.Name) : null,
            Color = colour,
            StrokeThickness = 1.4,
            LineStyle = curve.Style switch
            {
                CurveStyle.Dots => LineStyle.None,
                CurveStyle.Dashed => LineStyle.Dash,
                _ => LineStyle.Solid,
            },
            MarkerType = curve.Style is CurveStyle.Dots or CurveStyle.LineWithDots ? MarkerType.Circle : MarkerType.None,
            MarkerFill = colour,
            MarkerSize = 2.2,
            MinimumSegmentLength = 3,
        };
        series.Points.AddRange(curve.Points
            .Where(point => Fits(point.X, chart.LogX) && Fits(point.Y, chart.LogY))
            .Select(point => new DataPoint(point.X, point.Y)));
        return series;
    }

    private static bool Fits(double value, bool isLogarithmic) => Math.Abs(value) < 1e100 && (!isLogarithmic || value > 1e-100);

    private static void Add(PlotModel model, Mark mark)
    {
        // Annotations do not stretch the axes, so an unseen series does it for them.
        var (x, y, radius) = (mark.X, mark.Y, mark.Radius);
        model.Series.Add(
            new LineSeries { LineStyle = LineStyle.None, Points = { new(x - radius, y - radius), new(x + radius, y + radius) } });
        if (radius > 0)
        {
            model.Annotations.Add(new EllipseAnnotation
            {
                X = x,
                Y = y,
                Width = 2 * radius,
                Height = 2 * radius,
                Fill = OxyColors.LightGray,
                Layer = AnnotationLayer.BelowSeries,
            });
        }

        // A disc's label hangs below it, clear of a low orbit. A point's hangs below its dot.
        model.Annotations.Add(new PointAnnotation
        {
            X = x,
            Y = y - radius,
            Size = 2.5,
            Shape = radius > 0 ? MarkerType.None : MarkerType.Circle,
            Fill = OxyColors.Black,
            Text = Printable(mark.Label),
            TextMargin = radius > 0 ? 6 : 2,
        });
    }

    /// <summary>XML cannot hold control characters, even escaped.</summary>
    private static string Printable(string text) =>
        string.Concat(text.EnumerateRunes().Select(rune => rune.Value is < 0x20 or 0xFFFE or 0xFFFF ? " " : rune.ToString()));
}
