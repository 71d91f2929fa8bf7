using Guidance.Core.Units;
using Guidance.Ground;

namespace TelemetrySim.Truth;

/// <summary>What the craft is while it flies through the air: a launcher or a capsule. It stands in for the engines.</summary>
internal interface IAirframe
{
    /// <summary>False before its part of the flight, and after it.</summary>
    bool IsFlying { get; }

    /// <summary>From lift straight up, positive to the right.</summary>
    double BankRadians { get; }

    /// <summary>What it says of itself to the computer in a frame, if anything.</summary>
    object? Readback(Duration now, in TrueState state);

    /// <summary>Gets every report but statuses, events, trials and solutions, and obeys those that command it.</summary>
    void Take(object report, Duration now);

    /// <summary>Called before every step of the world. It may begin or end its flight, and returns the craft's mass.</summary>
    double Settle(Duration now, in TrueState state);

    /// <summary>Where the next step must end at the latest, flying or not. Its forces are smooth until then.</summary>
    Duration NextChange(Duration now, in TrueState state);

    /// <summary>Every acceleration but gravity's, and the rate at which mass is lost.</summary>
    (Vector3d SensedMS2, double FlowKgS) Forces(double seconds, in TrueState state, Vector3d gravityMS2);

    /// <summary>Whether it has come down to the ground or the sea, which stops the world.</summary>
    bool IsDown(double seconds, in TrueState state);
}
