using Guidance.Ground;

namespace TelemetrySim;

internal static class Geometry
{
    /// <summary>What is left of a vector without its part along a unit vector.</summary>
    public static Vector3d Across(this Vector3d vector, Vector3d unit) => vector - unit * unit.Dot(vector);

    /// <summary>Some unit vector at right angles to a unit vector.</summary>
    public static Vector3d Perpendicular(this Vector3d unit) =>
        (Math.Abs(unit.Z) < 0.7 ? new Vector3d(0, 0, 1) : new Vector3d(1, 0, 0)).Across(unit).Unit;

    /// <summary>Whether a sphere stands between two points.</summary>
    public static bool Hides(Vector3d centre, double radius, Vector3d from, Vector3d to)
    {
        Vector3d line = to - from;
        double along = Math.Clamp((centre - from).Dot(line) / line.Dot(line), 0, 1);
        return (from + line * along - centre).Length < radius;
    }
}
