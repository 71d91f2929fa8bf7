using Guidance.Ground;
using TelemetrySim.Engines;

namespace TelemetrySim.Truth;

/// <summary>The true craft when its main engine first failed to give the thrust asked of it, and what it had left.</summary>
/// <param name="ThrustersMS2">The acceleration that they can give.</param>
/// <param name="ThrustersDeltaVMS">What they can get from the tanks.</param>
public sealed record EngineLoss(StateVector Craft, double ThrustersMS2, double ThrustersDeltaVMS)
{
    internal static EngineLoss Of(in StateVector craft, double massKg, TrueVehicle vehicle) => new(
        craft, vehicle.Thrusters.ThrustN / massKg,
        vehicle.Thrusters.ExhaustSpeedMS * PortableMath.Log(massKg / vehicle.DryMassKg));
}
