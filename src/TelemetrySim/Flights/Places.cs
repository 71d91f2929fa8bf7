using Guidance.Ground;
using Guidance.Ground.Frames;
using Guidance.Ground.Plans;
using Guidance.Ground.Time;

namespace TelemetrySim.Flights;

/// <summary>How far the truth was from a waypoint at its time.</summary>
/// <param name="Name">Of the step whose goal it is.</param>
/// <param name="MissKm">None if the flight had ended by then.</param>
public sealed record WaypointPass(string Name, Epoch Epoch, double? MissKm)
{
    internal int Step { get; init; }
}

/// <summary>How far a flight was from the places that its goals name.</summary>
internal static class Places
{
    /// <summary>A burn that lit this little before a waypoint has not yet moved the craft by much.</summary>
    private const double OverlapS = 30;

    public static IEnumerable<WaypointPass> Waypoints(FlightResult flight) =>
        from aim in flight.Plan.Waypoints
        let epoch = flight.Setup.Upload.Epoch + aim.Time
        where !IsOnlyAimedAt(flight, aim)
        select new WaypointPass(flight.Plan.Names[aim.Step], epoch, (flight.At(epoch)?.PositionKm - aim.PositionKm)?.Length)
        {
            Step = aim.Step,
        };

    public static double? ImpactMissKm(FlightResult flight)
    {
        if (flight.Impact?.Point is not { } point || flight.Plan.Impact is not { } aim)
            return null;

        Vector3d wanted = Up(aim.LatitudeRadians, aim.LongitudeRadians);
        Vector3d hit = Up(point.LatitudeDeg * PortableMath.RadiansPerDegree, point.LongitudeDeg * PortableMath.RadiansPerDegree);
        return Moon.RadiusKm * hit.RadiansFrom(wanted);
    }

    /// <summary>A burn for a later goal came first, and the plan allows it to.</summary>
    private static bool IsOnlyAimedAt(FlightResult flight, WaypointAim aim) => flight.Burns.Any(burn =>
        burn.Step is { } index && flight.Plan.Steps[index] is var step && step.GoalStep > aim.Step
        && (burn.Ignition - flight.Setup.Upload.Epoch).Seconds < aim.Time.Seconds - OverlapS
        && step.Trigger.Offset.Seconds < aim.Time.Seconds - OverlapS);

    private static Vector3d Up(double latitudeRadians, double longitudeRadians)
    {
        var ((north, level), (sin, cos)) = (PortableMath.SinCos(latitudeRadians), PortableMath.SinCos(longitudeRadians));
        return new(level * cos, level * sin, north);
    }
}
