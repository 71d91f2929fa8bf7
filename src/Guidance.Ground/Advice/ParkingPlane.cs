using Guidance.Core.Messages;
using Guidance.Ground.Ephemerides;
using Guidance.Ground.Frames;
using Guidance.Ground.Missions;

namespace Guidance.Ground.Advice;

/// <summary>The plane of a mission's first orbit, as the Earth's flattening turns it.</summary>
internal sealed record ParkingPlane(StateVector Start, double PeriodS, double NodeRadiansPerS)
{
    /// <summary>None unless the mission starts in a closed orbit about the Earth.</summary>
    public static ParkingPlane? Of(Mission mission)
    {
        (_, Vector3d positionKm, Vector3d velocityKmS) = mission.Start;
        Vector3d momentum = positionKm.Cross(velocityKmS);
        double axisKm = 1 / (2 / positionKm.Length - velocityKmS.Dot(velocityKmS) / Earth.GmKm3S2);
        double periodS = Math.Tau * axisKm / Math.Sqrt(Earth.GmKm3S2 / axisKm);
        double driftRadians = Earth.NodeRadiansPerRevolution(momentum.Dot(momentum) / Earth.GmKm3S2, momentum.Unit.Z);
        return mission.Detail is { StartsIn: Phase.ParkingOrbit, Launch: null } && axisKm > 0
            ? new(mission.Start, periodS, driftRadians / periodS)
            : null;
    }

    /// <summary>The sine of the Moon's angle at one mission time from the plane at another. NaN outside the ephemeris.</summary>
    public double MoonOffPlane(Ephemeris ephemeris, double leavesS, double arrivesS)
    {
        (double x, double y, double z) = Start.PositionKm.Cross(Start.VelocityKmS).Unit;
        (double sin, double cos) = PortableMath.SinCos(NodeRadiansPerS * leavesS);
        Time.Epoch arrival = Start.Epoch.AddSeconds(arrivesS);
        return ephemeris.Covers(arrival, arrival)
            ? ephemeris.MoonPositionKm(arrival).Unit.Dot(new(x * cos - y * sin, x * sin + y * cos, z))
            : double.NaN;
    }
}
