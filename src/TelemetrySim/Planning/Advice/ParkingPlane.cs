using Guidance.Core.Messages;
using Guidance.Ground;
using Guidance.Ground.Ephemerides;
using Guidance.Ground.Frames;
using Guidance.Ground.Missions;
using Guidance.Ground.Orbits;
using Guidance.Ground.Time;

namespace TelemetrySim.Planning.Advice;

/// <summary>The plane of a mission's first orbit, as the Earth's flattening turns it.</summary>
internal sealed record ParkingPlane(StateVector Start, double PeriodS, double NodeRadiansPerS)
{
    /// <summary>None unless the mission starts in a closed orbit about the Earth.</summary>
    public static ParkingPlane? Of(Mission mission)
    {
        Conic orbit = Earth.Orbit(mission.Start.State);
        double driftRadians = Earth.NodeRadiansPerRevolution(orbit.SemiLatusRectum, orbit.Momentum.Unit.Z);
        return mission is { Start.Coast: Phase.ParkingOrbit, Launch: null } && orbit.IsClosed
            ? new(mission.Start.State, orbit.Period, driftRadians / orbit.Period)
            : null;
    }

    /// <summary>The sine of the Moon's angle at one mission time from the plane at another. NaN outside the ephemeris.</summary>
    public double MoonOffPlane(Ephemeris ephemeris, double leavesS, double arrivesS)
    {
        Vector3d pole = Axes.Icrf.TurnedAboutZ(NodeRadiansPerS * leavesS).ToIcrf(Earth.Orbit(Start).Momentum.Unit);
        Epoch arrival = Start.Epoch.AddSeconds(arrivesS);
        return ephemeris.Covers(arrival, arrival) ? ephemeris.MoonPositionKm(arrival).Unit.Dot(pole) : double.NaN;
    }
}
