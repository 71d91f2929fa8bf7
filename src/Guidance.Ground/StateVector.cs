using Guidance.Ground.Time;

namespace Guidance.Ground;

/// <summary>
/// Where something is and how it moves. Earth-centred ICRF, unless the name of whatever holds it says otherwise.
/// </summary>
public readonly record struct StateVector(Epoch Epoch, Vector3d PositionKm, Vector3d VelocityKmS);
