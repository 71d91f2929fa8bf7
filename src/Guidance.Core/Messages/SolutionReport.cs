using Guidance.Core.Link;
using Guidance.Core.Units;

namespace Guidance.Core.Messages;

/// <summary>How a solve ended.</summary>
public enum SolveStatus : byte
{
    /// <summary>The residual is small, and a fresh flight of the solution confirms it.</summary>
    Converged = 0,

    /// <summary>No ignition time in the window leads to the target.</summary>
    NoSolutionInWindow = 1,

    /// <summary>The burn needs more propellant than there is.</summary>
    InsufficientPropellant = 2,

    /// <summary>Different trials gave the same residual, so a secant has no slope.</summary>
    EqualResiduals = 3,

    /// <summary>The trajectory meets the Moon's surface.</summary>
    ThroughTheMoon = 4,

    /// <summary>The residual was still large when the trials allowed ran out.</summary>
    NotConverged = 5,

    /// <summary>Flown again from scratch, the solution missed.</summary>
    CheckFailed = 6,

    /// <summary>A number overflowed or was divided by zero.</summary>
    ArithmeticFault = 7,

    /// <summary>No pass from this direction has the latitude or inclination asked for.</summary>
    AimUnreachable = 8,

    /// <summary>No arrival time brings this pass back to the entry corridor.</summary>
    NoFreeReturn = 9,

    /// <summary>No burn along the velocity, at that place, puts the apsis at that height.</summary>
    ApsisUnreachable = 10,

    /// <summary>The burn would leave too little propellant to come home from lunar orbit.</summary>
    NoWayBack = 11,

    /// <summary>On the thrusters the burn would last over half a revolution of an Earth orbit.</summary>
    TooLong = 12,
}

/// <summary>
/// The end of a solve. Unless it converged, only the manoeuvre, status and trials mean anything, and the delta-v when
/// propellant is short.
/// </summary>
/// <param name="Manoeuvre">The burn solved.</param>
/// <param name="Status">How the solve ended.</param>
/// <param name="Trials">Trial trajectories flown or abandoned.</param>
/// <param name="Engine">The engine to use.</param>
/// <param name="Ignition">Mission time of ignition.</param>
/// <param name="BurnTime">Length of the burn.</param>
/// <param name="DeltaV">Integral of thrust over mass.</param>
/// <param name="Yaw">Thrust out of the orbit plane, towards its normal.</param>
/// <param name="Pitch">Thrust outwards from the velocity, within the orbit plane.</param>
/// <param name="CutoffPosition">Predicted, Earth-centred.</param>
/// <param name="CutoffVelocity">Predicted, Earth-centred.</param>
/// <param name="Arrival">Predicted mission time of perilune or entry; of cutoff for a burn into lunar orbit.</param>
/// <param name="ArrivalAltitude">Predicted altitude then.</param>
public readonly record struct SolutionReport(
    Manoeuvre Manoeuvre,
    SolveStatus Status,
    int Trials,
    EngineKind Engine,
    Duration Ignition,
    Duration BurnTime,
    Quantity<Speed> DeltaV,
    Quantity<Angle> Yaw,
    Quantity<Angle> Pitch,
    Quantity3<Length> CutoffPosition,
    Quantity3<Speed> CutoffVelocity,
    Duration Arrival,
    Quantity<Length> ArrivalAltitude) : IMessage<SolutionReport>
{
    /// <inheritdoc/>
    public static MessageKind Kind => MessageKind.SolutionReport;

    SolutionReport IWireValue<SolutionReport>.Transfer(ref Wire wire) => new(
        wire.Code(Manoeuvre), wire.Code(Status, "Result"), wire.Int32(Trials), wire.Code(Engine), wire.Duration(Ignition),
        wire.Duration(BurnTime), wire.Quantity(DeltaV), wire.Quantity(Yaw), wire.Quantity(Pitch),
        wire.Value(CutoffPosition, "km"), wire.Value(CutoffVelocity, "km/s"), wire.Duration(Arrival),
        wire.Quantity(ArrivalAltitude, "km"));
}
