// Generated from Events.cs by tests/regenerate.sh: do not edit.
namespace Guidance.Core.Messages;

/// <summary>Events (below 100) and alarms (100 and above).</summary>
public enum EventCode : byte
{
    /// <summary>Nothing.</summary>
    None = 0,

    /// <summary>The phase changed; the detail is the new phase.</summary>
    PhaseChanged = 1,

    /// <summary>A checked solution is armed; the detail is its manoeuvre.</summary>
    BurnArmed = 2,

    /// <summary>An engine was commanded on; the detail is the manoeuvre.</summary>
    Ignition = 3,

    /// <summary>The burn is over; the detail is the sensed delta-v in mm/s.</summary>
    Cutoff = 4,

    /// <summary>A correction was too small to fly; the detail is its size in mm/s.</summary>
    CorrectionSkipped = 5,

    /// <summary>A stage was dropped, and the next vehicle flies on.</summary>
    Separation = 6,

    /// <summary>The first closest approach to the Moon has passed.</summary>
    Perilune = 7,

    /// <summary>The entry altitude has been reached.</summary>
    EntryInterface = 8,

    /// <summary>Measurements agree with the state again.</summary>
    FilterRecovered = 9,

    /// <summary>A mass was let go; the detail is the step.</summary>
    MassDropped = 10,

    /// <summary>The solution that follows leaves a plane change to the next correction; the detail is its size in mm/s.</summary>
    PlaneChangeDeferred = 19,

    /// <summary>A station's range or range rate kept disagreeing, and is taken as biased; the detail is the sensor.</summary>
    StationVotedOut = 20,

    /// <summary>A filter that left the sightings out fitted the readings better, and has taken over.</summary>
    SextantVotedOut = 25,

    /// <summary>A row of the table of fault responses was taken; the detail is its number.</summary>
    ResponseTaken = 30,

    /// <summary>The flight was taken up from a checkpoint; the detail is its age in seconds.</summary>
    Restored = 40,

    /// <summary>The launcher has left the pad.</summary>
    Liftoff = 50,

    /// <summary>A stage of the launcher has gone; the detail is its number, from 1.</summary>
    StageDropped = 51,

    /// <summary>The launcher has let a part go; the detail is its number, from 1.</summary>
    Jettison = 52,

    /// <summary>The ascent is now steered to the orbit; the detail is the time to cutoff in seconds.</summary>
    ClosedLoop = 53,

    /// <summary>The ascent has ended in orbit.</summary>
    OrbitInsertion = 54,

    /// <summary>The capsule flies on alone.</summary>
    ServiceModuleDropped = 60,

    /// <summary>The lift is turned to the other side; the detail is 1 for the right and -1 for the left.</summary>
    BankReversed = 61,

    /// <summary>The drogues have opened, and steering is over.</summary>
    DroguesOut = 62,

    /// <summary>The main parachutes have opened.</summary>
    MainsOut = 63,

    /// <summary>The capsule is in the sea.</summary>
    Splashdown = 64,

    /// <summary>Frames failed their checks and were dropped; the detail is how many so far.</summary>
    FrameDamaged = 100,

    /// <summary>A frame came out of order and was ignored.</summary>
    FrameStale = 101,

    /// <summary>A frame came much later than asked for; the detail is the delay in ms.</summary>
    LinkGap = 102,

    /// <summary>Three frames running have come without a readback; the detail is its kind of message.</summary>
    ReadbackLost = 103,

    /// <summary>A measurement failed the gate; the detail is the sensor.</summary>
    MeasurementRejected = 110,

    /// <summary>A sensor repeated its last reading exactly; the detail is the sensor.</summary>
    SensorStuck = 111,

    /// <summary>Measurements kept failing the gate, so the filter widened its uncertainty.</summary>
    FilterDiverged = 112,

    /// <summary>No station or fix has been heard for four hours, above low orbit.</summary>
    TrackingLost = 113,

    /// <summary>The accelerometer sensed thrust with the engine off.</summary>
    UncommandedThrust = 114,

    /// <summary>The board's accelerometer does not confirm the sensed thrust.</summary>
    AccelerometersDisagree = 115,

    /// <summary>A solve failed; the detail is its status.</summary>
    NoSolution = 120,

    /// <summary>A number overflowed or was divided by zero. No burn is armed from it.</summary>
    ArithmeticFault = 121,

    /// <summary>Time has run past the uplinked Moon and Sun.</summary>
    SkyExpired = 122,

    /// <summary>The time of a burn passed before it could begin.</summary>
    IgnitionMissed = 123,

    /// <summary>The flight code broke one of its own invariants; the detail is the line.</summary>
    AssertionFailed = 124,

    /// <summary>No thrust was sensed after the command, so the engine was shut down.</summary>
    NoIgnition = 130,

    /// <summary>Thrust is more than 5% off; the detail is the measured share in thousandths.</summary>
    ThrustOffNominal = 131,

    /// <summary>The engine stopped mid-burn for want of commands, and is lit again.</summary>
    BurnInterrupted = 132,

    /// <summary>The tanks are empty.</summary>
    PropellantExhausted = 133,

    /// <summary>The arm switch is open, or the ground has inhibited burns.</summary>
    BurnInhibited = 134,

    /// <summary>The mission was given up, by a failure or by command.</summary>
    MissionAborted = 135,

    /// <summary>No other alarm says why the computer went safe; the detail is the fault response.</summary>
    WentSafe = 139,

    /// <summary>The accelerometer chip is missing or failing.</summary>
    BoardAccelerometerFault = 140,

    /// <summary>The display is missing or failing.</summary>
    DisplayFault = 141,

    /// <summary>A GPIO line is missing or failing.</summary>
    GpioFault = 142,

    /// <summary>The recording cannot be written.</summary>
    RecorderFault = 143,

    /// <summary>The serial line went away and was reopened.</summary>
    LinkReopened = 144,

    /// <summary>The program restarted, and took the flight up from its recording or a checkpoint.</summary>
    Restarted = 145,

    /// <summary>One of the launcher's engines has stopped early; the detail is how many still burn.</summary>
    EngineOut = 150,

    /// <summary>The propellant left, or the rate of turn, will not reach the orbit; the detail is the shortfall in m/s.</summary>
    OrbitOutOfReach = 151,

    /// <summary>The capsule cannot reach its target.</summary>
    TargetOutOfReach = 160,

    /// <summary>The accelerometer has failed in the air.</summary>
    EntryBlind = 161,

    /// <summary>The capsule has climbed out of the air for good.</summary>
    SkippedOut = 162,
}
