using Guidance.Core.Link;
using Guidance.Core.Units;

namespace Guidance.Core.Messages;

/// <summary>How a try at a burn ended.</summary>
public enum BurnEnd : byte
{
    /// <summary>It was flown, or was too small to fly.</summary>
    Completed = 0,

    /// <summary>It was held up for too long by the arm switch or the ground, or its numbers failed.</summary>
    Missed = 1,

    /// <summary>It was held up for too long by the line, which says nothing against trying again.</summary>
    CommandsLost = 2,

    /// <summary>The engine gave no thrust, or stopped for good.</summary>
    EngineFailed = 3,

    /// <summary>The tanks ran dry.</summary>
    OutOfPropellant = 4,

    /// <summary>It was stopped as it began, for want of an accelerometer.</summary>
    AccelerometerStuck = 5,

    /// <summary>It was stopped before it brought the perilune down to the ground.</summary>
    PeriluneTooLow = 6,

    /// <summary>Its solve failed.</summary>
    Unsolved = 7,

    /// <summary>Its whole window was searched, and would still hold nothing another time.</summary>
    WindowEmpty = 8,
}

/// <summary>How the engine has behaved in a burn.</summary>
/// <param name="HasStopped">The burn is over but for its tail-off.</param>
/// <param name="Ending">Why, if it is.</param>
/// <param name="Timed">The delta-v that was timed, for want of counts.</param>
/// <param name="CrossAxis">The delta-v that was sensed across the thrust.</param>
/// <param name="Relights">Of an engine that fell silent.</param>
/// <param name="RestUntil">It is not lit again before this.</param>
/// <param name="RecentSensed">The delta-v of the last few seconds.</param>
/// <param name="RecentRated">The same, as it should have been.</param>
public readonly record struct FiringMemory(
    bool HasStopped,
    BurnEnd Ending,
    Quantity<Speed> Timed,
    Quantity3<Speed> CrossAxis,
    byte Relights,
    Duration RestUntil,
    Quantity<Speed> RecentSensed,
    Quantity<Speed> RecentRated) : IWireValue<FiringMemory>
{
    FiringMemory IWireValue<FiringMemory>.Transfer(ref Wire wire) => new(
        wire.Flag(HasStopped), wire.Code(Ending), wire.Quantity(Timed), wire.Value(CrossAxis), wire.Byte(Relights),
        wire.Duration(RestUntil), wire.Quantity(RecentSensed), wire.Quantity(RecentRated));
}

/// <summary>How far an ascent has got.</summary>
/// <param name="Launcher">As last read back.</param>
/// <param name="ThrustShare">Of the burning engines' rated thrust.</param>
/// <param name="ReckoningError">How far off the position may be, after gaps in the line.</param>
/// <param name="ProgrammeLag">How far the tilt programme is behind, since an engine was lost.</param>
public readonly record struct AscentMemory(
    LauncherReadback Launcher,
    Quantity<Unitless> ThrustShare,
    Quantity<Length> ReckoningError,
    Duration ProgrammeLag) : IWireValue<AscentMemory>
{
    AscentMemory IWireValue<AscentMemory>.Transfer(ref Wire wire) => new(
        wire.Value(Launcher), wire.Quantity(ThrustShare), wire.Quantity(ReckoningError), wire.Duration(ProgrammeLag));
}

/// <summary>What an entry has shown of the air and the capsule.</summary>
/// <param name="DragScale">Sensed drag over the model's.</param>
/// <param name="LiftScale">The same for lift over drag.</param>
/// <param name="Height">Where drag was last sensed.</param>
/// <param name="MeanDragScale">Over the whole entry.</param>
/// <param name="SpeedLost">The weight of that mean.</param>
public readonly record struct AirMemory(
    Quantity<Unitless> DragScale,
    Quantity<Unitless> LiftScale,
    Quantity<Length> Height,
    Quantity<Unitless> MeanDragScale,
    Quantity<Speed> SpeedLost) : IWireValue<AirMemory>
{
    AirMemory IWireValue<AirMemory>.Transfer(ref Wire wire) => new(
        wire.Quantity(DragScale), wire.Quantity(LiftScale), wire.Quantity(Height), wire.Quantity(MeanDragScale),
        wire.Quantity(SpeedLost));
}

/// <summary>How far an entry has got.</summary>
/// <param name="Stage">The latest that was reported.</param>
/// <param name="Bank">As last known.</param>
/// <param name="BlindFor">How long it has gone without sound counts.</param>
/// <param name="Air">What it has learnt.</param>
public readonly record struct EntryMemory(
    CapsuleStage Stage,
    Quantity<Angle> Bank,
    Duration BlindFor,
    AirMemory Air) : IWireValue<EntryMemory>
{
    EntryMemory IWireValue<EntryMemory>.Transfer(ref Wire wire) => new(
        wire.Code(Stage), wire.Quantity(Bank), wire.Duration(BlindFor), wire.Value(Air));
}
