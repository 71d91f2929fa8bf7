using Guidance.Core.Units;

namespace Guidance.Core.Messages;

/// <summary>
/// Every event (below 100) and alarm (100 and above). <see cref="EventCode"/> and the manual's tables are generated from here,
/// and the links in these texts are to the manual's pages.
/// </summary>
internal static class Events
{
    /// <summary>By its code. Each declaration enters itself, so this stands first.</summary>
    private static readonly EventDefinition?[] Declared = new EventDefinition?[byte.MaxValue + 1];

    public static readonly Event<Phase> PhaseChanged = new(
        1, "phase changed: {0}", "The phase changed; the detail is the new phase.");

    public static readonly Event<Manoeuvre> BurnArmed = new(
        2, "burn armed: {0}", "A checked solution is armed; the detail is its manoeuvre.");

    public static readonly Event<Manoeuvre> Ignition = new(
        3, "ignition: {0}", "An engine was commanded on; the detail is the manoeuvre.");

    public static readonly Event<Quantity<Speed>> Cutoff = new(
        4, "cutoff: {0:#,0.000} m/s", "The burn is over; the detail is the sensed delta-v in mm/s.")
    { DetailsPerUnit = 1_000 };

    public static readonly Event<Quantity<Speed>> CorrectionSkipped = new(
        5, "correction skipped: {0:#,0.000} m/s", "A correction was too small to fly; the detail is its size in mm/s.")
    { DetailsPerUnit = 1_000 };

    public static readonly Event Separation = new(6, "separation", "A stage was dropped, and the next vehicle flies on.");

    public static readonly Event Perilune = new(7, "perilune", "The first closest approach to the Moon has passed.");

    public static readonly Event EntryInterface = new(8, "entry interface", "The entry altitude has been reached.");

    public static readonly Event FilterRecovered = new(9, "filter recovered", "Measurements agree with the state again.");

    public static readonly Event<int> MassDropped = new(10, "mass dropped", "A mass was let go; the detail is the step.");

    public static readonly Event<Quantity<Speed>> PlaneChangeDeferred = new(
        19, "plane change deferred: {0:#,0.000} m/s",
        "The solution that follows leaves a plane change to the next correction; the detail is its size in mm/s.")
    { DetailsPerUnit = 1_000 };

    public static readonly Event<SensorId> StationVotedOut = new(
        20, "station voted out: {0}",
        "A station's range or range rate kept disagreeing, and is taken as biased; the detail is the sensor.");

    public static readonly Event SextantVotedOut = new(
        25, "sextant voted out", "A filter that left the sightings out fitted the readings better, and has taken over.");

    public static readonly Event<FaultResponse> ResponseTaken = new(
        30, "fault response: {0}", "A row of the table of fault responses was taken; the detail is its number.");

    public static readonly Event<Duration> Restored = new(
        40, "restored from a checkpoint {0:#,0} s old",
        "The flight was taken up from a checkpoint; the detail is its age in seconds.");

    public static readonly Event Liftoff = new(50, "liftoff", "The launcher has left the pad.");

    public static readonly Event<int> StageDropped = new(
        51, "stage {0} dropped", "A stage of the launcher has gone; the detail is its number, from 1.");

    public static readonly Event<int> Jettison = new(
        52, "part {0} jettisoned", "The launcher has let a part go; the detail is its number, from 1.");

    public static readonly Event<Duration> ClosedLoop = new(
        53, "closed loop: {0} s to cutoff",
        "The ascent is now steered to the orbit; the detail is the time to cutoff in seconds.");

    public static readonly Event OrbitInsertion = new(54, "orbit insertion", "The ascent has ended in orbit.");

    public static readonly Event ServiceModuleDropped = new(60, "service module dropped", "The capsule flies on alone.");

    public static readonly Event<int> BankReversed = new(
        61, "bank reversed to the {0:right;left}",
        "The lift is turned to the other side; the detail is 1 for the right and -1 for the left.");

    public static readonly Event DroguesOut = new(62, "drogues out", "The drogues have opened, and steering is over.");

    public static readonly Event MainsOut = new(63, "mains out", "The main parachutes have opened.");

    public static readonly Event Splashdown = new(64, "splashdown", "The capsule is in the sea.");

    public static readonly Event<int> FrameDamaged = new(
        100, "frame damaged: {0:#,0} so far", "Frames failed their checks and were dropped; the detail is how many so far.")
    { Advice = "Check the cable, the baud rate and that no login console shares the port." };

    public static readonly Event FrameStale = new(101, "frame stale", "A frame came out of order and was ignored.")
    { Advice = "None, if rare." };

    public static readonly Event<Duration> LinkGap = new(
        102, "link gap: {0:#,0.0} s", "A frame came much later than asked for; the detail is the delay in ms.")
    { DetailsPerUnit = 1_000, Advice = "Check the line. The filter coasts across the gap." };

    public static readonly Event<MessageKind> ReadbackLost = new(
        103, "readback lost: {0}", "Three frames running have come without a readback; the detail is its kind of message.")
    {
        Advice = "Check the line. A burn goes by the accelerometer alone, a launcher is left to its "
            + "[stored climb](ascent.md#when-something-fails), and a capsule's bank and parachutes are reckoned.",
    };

    public static readonly Event<SensorId> MeasurementRejected = new(
        110, "measurement rejected: {0}", "A measurement failed the gate; the detail is the sensor.")
    { Advice = "None, if rare: five-sigma noise happens." };

    public static readonly Event<SensorId> SensorStuck = new(
        111, "sensor stuck: {0}", "A sensor repeated its last reading exactly; the detail is the sensor.")
    {
        Advice = "The sensor (a station's range and rate together, or one half of a fix) is ignored until it changes. Without "
            + "the accelerometer, burns go by the clock and tracking checks them; a craft that is to come home does not "
            + "begin lunar orbit insertion.",
    };

    public static readonly Event FilterDiverged = new(
        112, "filter diverged", "Measurements kept failing the gate, so the filter widened its uncertainty.")
    { Advice = "Frames come every 20 s until FilterRecovered. Look for an unplanned force." };

    public static readonly Event TrackingLost = new(
        113, "tracking lost", "No station or fix has been heard for four hours, above low orbit.")
    { Advice = "The filter carries on with sightings, less accurately." };

    public static readonly Event UncommandedThrust = new(
        114, "uncommanded thrust", "The accelerometer sensed thrust with the engine off.")
    {
        Advice = "A rate that goes on is taken as a new bias. A single push is applied with full uncertainty, and tracking "
            + "decides.",
    };

    public static readonly Event AccelerometersDisagree = new(
        115, "accelerometers disagree", "The board's accelerometer does not confirm the sensed thrust.")
    { Advice = "Advisory. Expected on a bench, where the board feels no thrust." };

    public static readonly Event<SolveStatus> NoSolution = new(
        120, "no solution: {0}", "A solve failed; the detail is its status.")
    {
        Advice = "See the statuses below. A correction is tried again in 20 minutes, and after the last try the mission is "
            + "aborted. An injection with no solution ends in Safe.",
    };

    public static readonly Event ArithmeticFault = new(
        121, "arithmetic fault", "A number overflowed or was divided by zero. No burn is armed from it.")
    { Advice = "In a trial, the solve goes on without it. In navigation, the flight ends in Safe." };

    public static readonly Event SkyExpired = new(122, "sky expired", "Time has run past the uplinked Moon and Sun.")
    { Advice = "The flight ends in Safe." };

    public static readonly Event IgnitionMissed = new(
        123, "ignition missed", "The time of a burn passed before it could begin.")
    {
        Advice = "The burn could not start or resume within two minutes. It is tried at its next chance, made up by a "
            + "correction, or given up for an abort. A try that the line cost is not counted.",
    };

    public static readonly Event<int> AssertionFailed = new(
        124, "assertion failed at line {0}", "The flight code broke one of its own invariants; the detail is the line.")
    { Advice = "The flight goes on. An AssertionReport names the file: please report it, with the recording." };

    public static readonly Event NoIgnition = new(
        130, "no ignition", "No thrust was sensed after the command, so the engine was shut down.")
    {
        Advice = "The other engine takes over where the step allows. A mission with lunar orbit still ahead is aborted; "
            + "trans-Earth injection is tried on later orbits. From a host with no engine readback, lost commands and a "
            + "stuck accelerometer look the same.",
    };

    public static readonly Event<Quantity<Unitless>> ThrustOffNominal = new(
        131, "thrust off nominal: {0:0.0%} of nominal",
        "Thrust is more than 5% off; the detail is the measured share in thousandths.")
    { DetailsPerUnit = 1_000, Advice = "Steering allows for it." };

    public static readonly Event BurnInterrupted = new(
        132, "burn interrupted", "The engine stopped mid-burn for want of commands, and is lit again.")
    {
        Advice = "Check the line. Commands go on for two minutes. An engine that hears them and falls silent is relit four "
            + "times, 8 s apart, before it counts as failed.",
    };

    public static readonly Event PropellantExhausted = new(133, "propellant exhausted", "The tanks are empty.")
    { Advice = "The burn ends there." };

    public static readonly Event BurnInhibited = new(
        134, "burn inhibited", "The arm switch is open, or the ground has inhibited burns.")
    { Advice = "Close it, or enable burns, within two minutes of ignition." };

    public static readonly Event MissionAborted = new(
        135, "mission aborted", "The mission was given up, by a failure or by command.")
    { Advice = "The plan takes its [abort branch](steps.md#aborts)." };

    public static readonly Event<FaultResponse> WentSafe = new(
        139, "went safe: {0}", "No other alarm says why the computer went safe; the detail is the fault response.")
    { Advice = "Mend the cause, and then send [`resume` or `abort`](ground-commands.md)." };

    public static readonly Event BoardAccelerometerFault = new(
        140, "board accelerometer fault", "The accelerometer chip is missing or failing.")
    { Advice = "Guidance goes on without it." };

    public static readonly Event DisplayFault = new(141, "display fault", "The display is missing or failing.")
    { Advice = "Guidance goes on without it." };

    public static readonly Event GpioFault = new(142, "gpio fault", "A GPIO line is missing or failing.")
    { Advice = "Guidance goes on. An arm switch that cannot be read counts as open." };

    public static readonly Event RecorderFault = new(143, "recorder fault", "The recording cannot be written.")
    { Advice = "Free some disk. Guidance goes on, and a restart resumes from a checkpoint." };

    public static readonly Event LinkReopened = new(144, "link reopened", "The serial line went away and was reopened.")
    { Advice = "Check the cable." };

    public static readonly Event Restarted = new(
        145, "restarted", "The program restarted, and took the flight up from its recording or a checkpoint.")
    { Advice = "See the service's log for why." };

    public static readonly Event<int> EngineOut = new(
        150, "engine out: {0} still burning",
        "One of the launcher's engines has stopped early; the detail is how many still burn.")
    { Advice = "The [ascent](ascent.md) goes on with the rest. Check the propellant left for later burns." };

    public static readonly Event<Quantity<Speed>> OrbitOutOfReach = new(
        151, "orbit out of reach: {0:#,0} m/s short",
        "The propellant left, or the rate of turn, will not reach the orbit; the detail is the shortfall in m/s.")
    { Advice = "The stack flies on, since its steering may yet find a way. At burnout short of orbit the computer goes Safe." };

    public static readonly Event TargetOutOfReach = new(160, "target out of reach", "The capsule cannot reach its target.")
    { Advice = "It flies a [safe entry](entry.md#a-safe-entry)." };

    public static readonly Event EntryBlind = new(161, "entry blind", "The accelerometer has failed in the air.")
    { Advice = "It flies a safe entry on its model, and steers for the target again if the counts return." };

    public static readonly Event SkippedOut = new(162, "skipped out", "The capsule has climbed out of the air for good.")
    { Advice = "The computer goes safe." };

    /// <summary>None for a code that this build does not know.</summary>
    public static EventDefinition? Of(EventCode code) => Declared[(int)code];

    internal static void Enter(EventDefinition declared) => Declared[(int)declared.Code] = declared;
}
