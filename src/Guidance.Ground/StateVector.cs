using Guidance.Core.Units;
using Guidance.Ground.Time;

namespace Guidance.Ground;

/// <summary>
/// Where something is and how it moves. Earth-centred ICRF, unless the name of whatever holds it says otherwise.
/// </summary>
public readonly record struct StateVector(Epoch Epoch, Vector3d PositionKm, Vector3d VelocityKmS)
{
    internal Quantity3<Length> WirePosition => (PositionKm * 1000).SiAs<Length>();

    internal Quantity3<Speed> WireVelocity => (VelocityKmS * 1000).SiAs<Speed>();

    internal static StateVector Of(Epoch epoch, Quantity3<Length> position, Quantity3<Speed> velocity) =>
        new(epoch, Vector3d.SiOf(position) / 1000, Vector3d.SiOf(velocity) / 1000);

    internal StateVector RelativeTo(StateVector centre) =>
        new(Epoch, PositionKm - centre.PositionKm, VelocityKmS - centre.VelocityKmS);
}
