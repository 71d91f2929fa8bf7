using Guidance.Ground.Frames;
using Guidance.Ground.Time;

namespace Guidance.Ground.Trajectories;

/// <summary>The axes that a burn's direction is held fixed in.</summary>
public enum ManoeuvreFrame
{
    Icrf,

    /// <summary>Radial, transverse, and along the orbit's angular momentum.</summary>
    Rtn,

    /// <summary>Along the velocity, inward in the orbit's plane, and along its angular momentum.</summary>
    Tnw,
}

/// <summary>A planned burn, as an OPM describes it. A duration of zero is an impulse; the change of mass is negative.</summary>
public sealed record PlannedBurn(
    string Name, Epoch Ignition, double DurationS, double DeltaMassKg, Vector3d DeltaVKmS,
    ManoeuvreFrame Frame = ManoeuvreFrame.Icrf)
{
    /// <summary>Whether RTN and TNW are those of the orbit about the Moon rather than the Earth.</summary>
    public bool AboutMoon { get; init; }

    /// <param name="orbit">The craft's state relative to the body that it orbits.</param>
    internal Axes AxesAt(StateVector orbit)
    {
        if (Frame == ManoeuvreFrame.Icrf)
            return Axes.Icrf;
        Vector3d first = (Frame == ManoeuvreFrame.Rtn ? orbit.PositionKm : orbit.VelocityKmS).Unit;
        Vector3d normal = orbit.PositionKm.Cross(orbit.VelocityKmS).Unit;
        return new(first, normal.Cross(first), normal);
    }
}
