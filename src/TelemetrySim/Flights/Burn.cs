using Guidance.Core.Messages;
using Guidance.Ground;
using Guidance.Ground.Time;
using TelemetrySim.Truth;

namespace TelemetrySim.Flights;

public sealed record Burn(string Name, Manoeuvre Manoeuvre, EngineKind Engine, Epoch Ignition)
{
    public Epoch Cutoff { get; init; }

    /// <summary>Time at full thrust: less than cutoff minus ignition when the burn was interrupted.</summary>
    public double DurationS { get; init; }

    /// <summary>The integral of thrust over mass, tail-off included.</summary>
    public double DeltaVMS { get; init; }

    public LunarOrbit? OrbitReached { get; init; }

    /// <summary>Its index in the plan. None for a burn that the computer added.</summary>
    public int? Step { get; init; }

    /// <summary>If its goal is the height of an apsis: the height that a coast from its cutoff has there.</summary>
    public double? ApsisAltitudeKm { get; init; }

    /// <summary>The craft at ignition.</summary>
    internal StateVector Before { get; init; }

    /// <summary>The craft when the thrust has died away.</summary>
    internal StateVector After { get; init; }

    /// <summary>Along the velocity, along the orbit's pole, and outwards: axes that turn with the orbit.</summary>
    internal Vector3d GainedMS { get; init; }

    /// <summary>How far the thrust tilted the orbit's plane.</summary>
    internal double TurnRadians { get; init; }
}
