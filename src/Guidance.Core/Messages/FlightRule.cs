namespace Guidance.Core.Messages;

/// <summary>
/// A retry, threshold or margin that the ground can set. <see cref="FlightRules.Table"/> gives each its reason.
/// </summary>
public enum FlightRule : byte
{
    /// <summary>How often a failed burn is tried again.</summary>
    Retries = 0,

    /// <summary>The wait before a correction is tried again.</summary>
    RetryDelay = 1,

    /// <summary>The least time from a burn to a correction.</summary>
    CorrectionGap = 2,

    /// <summary>The least time from a correction to an arrival.</summary>
    ArrivalMargin = 3,

    /// <summary>How early a burn at the end of an approach is solved.</summary>
    ApproachLead = 4,

    /// <summary>The smallest burn that is flown.</summary>
    SmallestCorrection = 5,

    /// <summary>The longest return.</summary>
    LongestWayHome = 6,

    /// <summary>The largest orbit that counts as lunar.</summary>
    CapturedWithin = 7,

    /// <summary>How early the last solve of a burn begins.</summary>
    SolveLead = 8,

    /// <summary>The time allowed for a solve.</summary>
    SolveTime = 9,

    /// <summary>How far a checked solution may miss.</summary>
    CheckTolerance = 10,

    /// <summary>The main engine's shortest burn.</summary>
    ShortestMainBurn = 11,

    /// <summary>The share of a burn that may be left unflown.</summary>
    ShortfallAllowed = 12,

    /// <summary>How long a burn may be held up.</summary>
    LongestDelay = 13,

    /// <summary>How often an engine is lit again in one burn.</summary>
    Relights = 14,

    /// <summary>The rest before a relight.</summary>
    RelightPause = 15,

    /// <summary>How long an engine may give nothing.</summary>
    SilentEngineTime = 16,

    /// <summary>How far thrust may be off.</summary>
    ThrustAlarm = 17,

    /// <summary>The least time between solves in a burn.</summary>
    SteeringInterval = 18,

    /// <summary>How far steering may turn the thrust.</summary>
    SteeringLimit = 19,

    /// <summary>The largest residual that is believed.</summary>
    GateSigmas = 20,

    /// <summary>Disagreeing frames before the filter widens.</summary>
    DivergenceFrames = 21,

    /// <summary>Agreeing frames before it has recovered.</summary>
    RecoveryFrames = 22,

    /// <summary>When a lone station is believed.</summary>
    LoneStationTime = 23,

    /// <summary>When a lone fix is believed.</summary>
    LoneFixTime = 24,

    /// <summary>How long the ground may be silent.</summary>
    TrackingLostTime = 25,

    /// <summary>Frames before a jump in the IMU is believed.</summary>
    ImuDoubtFrames = 26,

    /// <summary>Frames before the board's accelerometer is heeded.</summary>
    BoardDisagreeFrames = 27,

    /// <summary>How late a frame may be.</summary>
    LinkGapTime = 28,

    /// <summary>The least time between two of one alarm.</summary>
    AlarmQuietTime = 29,

    /// <summary>How far ahead a solved burn is solved again.</summary>
    ReviewSpan = 30,

    /// <summary>What a second burn must save.</summary>
    LeastSaving = 31,

    /// <summary>What a stage pays to spare the spacecraft a burn.</summary>
    StageAllowance = 32,

    /// <summary>What a day's delay must save.</summary>
    DelayCost = 33,

    /// <summary>How far an apsis may be left off.</summary>
    TrimTolerance = 34,

    /// <summary>The costliest trim.</summary>
    LargestTrim = 35,

    /// <summary>How low a lunar orbit may sink.</summary>
    LowestPerilune = 36,

    /// <summary>The largest bias of a station's residuals.</summary>
    StationLean = 37,

    /// <summary>The largest unannounced thrust that raises no alarm.</summary>
    LargestPuff = 38,

    /// <summary>The share of an injection that a correction may make up.</summary>
    MakeUpLimit = 39,

    /// <summary>The largest lunar orbit to wait in.</summary>
    SteadyOrbitWithin = 40,

    /// <summary>The share after which a capture is finished as a timed burn.</summary>
    CaptureCommit = 41,

    /// <summary>The error of a timed burn.</summary>
    TimedBurnError = 42,

    /// <summary>How far sensed thrust may point off.</summary>
    ThrustAngle = 43,

    /// <summary>The share of delta-v that haste may not spend.</summary>
    AbortReserve = 44,

    /// <summary>The speed of entry that haste may not pass.</summary>
    FastestEntry = 45,

    /// <summary>The least time that haste leaves for corrections.</summary>
    ShortestWayHome = 46,

    /// <summary>The longest burn that is flown only to save time.</summary>
    LongestHasteBurn = 47,

    /// <summary>How near an abort may pass the Moon.</summary>
    LowestPass = 48,

    /// <summary>The highest load of an entry.</summary>
    LoadLimit = 49,

    /// <summary>The share of that limit which trials keep clear of.</summary>
    LoadMargin = 50,

    /// <summary>Where the service module is dropped.</summary>
    SeparationAltitude = 51,

    /// <summary>The time between bank commands.</summary>
    EntryCycle = 52,

    /// <summary>How long a bank is kept without commands.</summary>
    BankHold = 53,

    /// <summary>The bank of an entry with no target.</summary>
    SafeBank = 54,

    /// <summary>How high a safe entry may climb.</summary>
    SafeCeiling = 55,

    /// <summary>The range that a return is aimed for.</summary>
    EntryRange = 56,

    /// <summary>The longest range that is flown.</summary>
    LongestEntry = 57,

    /// <summary>How far out of reach a target is still steered for.</summary>
    ReachMargin = 58,

    /// <summary>When the bank is reversed.</summary>
    ReversalBand = 59,

    /// <summary>How fast the model follows the air.</summary>
    AirMemory = 60,

    /// <summary>How long an entry steers without its accelerometer.</summary>
    BlindTime = 61,

    /// <summary>The share of spare delta-v that a place may cost.</summary>
    SplashdownShare = 62,

    /// <summary>When an ascent stops steering for the orbit's height and plane.</summary>
    HeightFreeze = 63,

    /// <summary>When it stops steering at all.</summary>
    SteeringFreeze = 64,

    /// <summary>The extra speed that an ascent with no accelerometer aims for.</summary>
    BlindAscentMargin = 65,

    /// <summary>How far an ascent may leave the perigee below its target, before a burn raises it.</summary>
    PerigeeShortfall = 66,

    /// <summary>The uncertainty of velocity at which a correction waits for tracking.</summary>
    CorrectionDoubt = 67,
}
