using Guidance.Core.Messages;
using Guidance.Ground.Missions;

namespace TelemetrySim.Engines;

/// <summary>An engine as it was really built.</summary>
/// <param name="PitchRadians">With the yaw, how far its thrust is off the body's axis.</param>
internal sealed record TrueEngine(
    EngineKind Kind, double PlannedThrustN, double ThrustN, double ExhaustSpeedMS, double TailOffS,
    double PitchRadians, double YawRadians)
{
    public static TrueEngine Draw(EngineKind kind, Engine planned, Dispersions sigma, Noise noise) => new(
        kind,
        planned.Thrust.Si,
        planned.Thrust.Si * noise.Factor(sigma.ThrustShare),
        planned.ExhaustSpeed.Si * noise.Factor(sigma.IspShare),
        planned.TailOff.Seconds * noise.Factor(sigma.TailOffShare),
        noise.Normal(sigma.PointingRadians),
        noise.Normal(sigma.PointingRadians));
}

/// <summary>A vehicle as it was really built. Both engines draw on the same propellant.</summary>
internal sealed record TrueVehicle(
    double MassKg, double DryMassKg, TrueEngine Main, TrueEngine Thrusters, double SunlightAreaM2PerKg)
{
    public static TrueVehicle Draw(Vehicle planned, Dispersions sigma, Noise noise)
    {
        double massFactor = noise.Factor(sigma.MassShare);
        return new(
            planned.Mass.Si * massFactor,
            planned.DryMass.Si * massFactor,
            TrueEngine.Draw(EngineKind.Main, planned.Main, sigma, noise),
            TrueEngine.Draw(EngineKind.Thrusters, planned.Thrusters, sigma, noise),
            planned.SunlightArea.Si * noise.Factor(sigma.SunlightShare));
    }
}
