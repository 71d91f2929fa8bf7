namespace Guidance.Studies.Plots;

public enum CurveStyle { Line, Dashed, Dots, LineWithDots }

/// <summary>Points that are not finite, or not positive on a logarithmic axis, are left out.</summary>
/// <param name="Name">Shown in the legend, unless empty.</param>
public sealed record Curve(string Name, IEnumerable<(double X, double Y)> Points, CurveStyle Style = CurveStyle.Line)
{
    /// <summary>A place in the palette, so that related curves can match. By default the curve's place in its chart.</summary>
    public int? Colour { get; init; }
}

/// <summary>A labelled point, or a body drawn to scale when it has a radius.</summary>
public sealed record Mark(string Label, double X, double Y, double Radius = 0);

/// <summary>One pair of axes and what is drawn on them. <see cref="ChartSvg"/> draws it.</summary>
public sealed record Chart(string Title, string XLabel, string YLabel, IReadOnlyList<Curve> Curves)
{
    public IReadOnlyList<Mark> Marks { get; init; } = [];

    public bool LogX { get; init; }

    public bool LogY { get; init; }

    /// <summary>The same scale on both axes, so that a circle is round.</summary>
    public bool IsMap { get; init; }

    public int Width { get; init; } = 720;

    public int Height { get; init; } = 420;

    /// <summary>Paths in the xy plane, round a marked centre.</summary>
    internal static Chart Map(string title, string unit, IEnumerable<Curve> paths, Mark? centre) =>
        new(title, $"x ({unit})", $"y ({unit})", [.. paths])
        { IsMap = true, Marks = centre is null ? [] : [centre], Width = 560 };

    /// <summary>One of many on a sheet.</summary>
    internal Chart Small() => this with { Width = 380, Height = 280 };
}
