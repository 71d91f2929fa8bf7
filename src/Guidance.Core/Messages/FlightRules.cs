using Guidance.Core.Numerics;
using Guidance.Core.Units;

namespace Guidance.Core.Messages;

/// <summary>One row of the flight rules.</summary>
/// <param name="Rule">Which rule.</param>
/// <param name="Key">What files and refusals call it.</param>
/// <param name="DefaultMillionths">Its value unless one is loaded or commanded, in millionths of its unit.</param>
/// <param name="Range">Its unit, and what it may be set to.</param>
/// <param name="Reason">What it does, and why the default is what it is.</param>
public readonly record struct RuleDefinition(FlightRule Rule, string Key, long DefaultMillionths, Limit Range, string Reason);

/// <summary>The flight rules: their one table, and their values in a flight.</summary>
public sealed class FlightRules
{
    private const long One = Limit.Million;

    private static readonly RuleDefinition[] Rows =
    [
        new(FlightRule.Retries, "retries", 3 * One, new(SiUnit.Count, 0, 20 * One),
            "Failed burns in a row that are tried again. A fault that outlasts three tries is not a passing one."),
        new(FlightRule.RetryDelay, "retry_delay", 1_200 * One, new(SiUnit.Second, 60 * One, 86_400 * One),
            "From a failed correction to its next try: time for tracking to show what the failure did."),
        new(FlightRule.CorrectionGap, "correction_gap", 900 * One, new(SiUnit.Second, 60 * One, 86_400 * One),
            "A correction nearer than this to the last burn is passed over, so that none is flown twice when the arrival "
            + "moves."),
        new(FlightRule.ArrivalMargin, "arrival_margin", 600 * One, new(SiUnit.Second, 60 * One, 86_400 * One),
            "No correction comes this near perilune or entry, where it would cost much and change little."),
        new(FlightRule.ApproachLead, "approach_lead", 3_600 * One, new(SiUnit.Second, 600 * One, 36_000 * One),
            "A burn at the end of an approach is first solved this long before it. Corrections end an arrival margin sooner "
            + "still."),
        new(FlightRule.SmallestCorrection, "smallest_correction", 20_000, new(SiUnit.MetrePerSecond, 0, 10_000 * One),
            "A smaller burn is skipped: the engine's own errors would be as large."),
        new(FlightRule.LongestWayHome, "longest_way_home", 1_814_400 * One, new(SiUnit.Second, 86_400 * One, 2_592_000 * One),
            "A return that takes longer is given up as no return. The ephemeris usually ends sooner, nine days past perilune."),
        new(FlightRule.CapturedWithin, "captured_within", 60_000_000 * One, new(SiUnit.Metre, 5_000_000 * One, 200_000_000 * One),
            "An orbit with a longer major axis does not count as lunar: the Earth would take the craft away."),
        new(FlightRule.SolveLead, "solve_lead", 300 * One, new(SiUnit.Second, 60 * One, 3_600 * One),
            "The last solve of a burn begins this long before it, on the best state that there will be."),
        new(FlightRule.SolveTime, "solve_time", 30 * One, new(SiUnit.Second, 5 * One, 600 * One),
            "A solve takes seconds of flight, so it must not choose an ignition sooner than this."),
        new(FlightRule.CheckTolerance, "check_tolerance", 80 * One, new(SiUnit.Metre, One / 10, 100_000 * One),
            "How far a solution may miss when it is flown again: the solver's 20 m, and room for its coarser steps. A burn "
            + "is allowed this for each ten minutes."),
        new(FlightRule.ShortestMainBurn, "shortest_main_burn", One, new(SiUnit.Second, 0, 60 * One),
            "A shorter burn goes to the thrusters where the step allows: the main engine's tail-off would be much of it."),
        new(FlightRule.ShortfallAllowed, "shortfall_allowed", 33_333, new(SiUnit.Ratio, 0, 500_000),
            "A burn that ends with less than this share to go counts as flown, since a correction can make up the rest."),
        new(FlightRule.LongestDelay, "longest_delay", 120 * One, new(SiUnit.Second, 2 * One, 3_600 * One),
            "A burn that is held up for longer is given up. Steering can make up for about this much."),
        new(FlightRule.Relights, "relights", 4 * One, new(SiUnit.Count, 0, 20 * One),
            "Times that an engine which worked and went quiet is lit again. It may only have missed its commands."),
        new(FlightRule.RelightPause, "relight_pause", 8 * One, new(SiUnit.Second, One, 100 * One),
            "The rest before a relight, in which a lost line may come back."),
        new(FlightRule.SilentEngineTime, "silent_engine_time", 1_900_000, new(SiUnit.Second, 500_000, 60 * One),
            "An engine that gives next to nothing for longer is shut down. Four frames tell that from a late start."),
        new(FlightRule.ThrustAlarm, "thrust_alarm", 50_000, new(SiUnit.Ratio, 1_000, One),
            "Thrust that is off by more than this share raises an alarm. It is five sigma of a sound engine."),
        new(FlightRule.SteeringInterval, "steering_interval", 8 * One, new(SiUnit.Second, 2 * One, 3_600 * One),
            "The least time between solves during a burn, so that each has new thrust to go on."),
        new(FlightRule.SteeringLimit, "steering_limit", 436_332, new(SiUnit.Radian, 0, 1_570_796),
            "A solve in a burn that turns the thrust further than this from the plan is not believed."),
        new(FlightRule.GateSigmas, "gate_sigmas", 5 * One, new(SiUnit.Count, 2 * One, 1_000 * One),
            "A sensor whose residual is larger is refused. Sound data fail this about once in two million readings."),
        new(FlightRule.DivergenceFrames, "divergence_frames", 6 * One, new(SiUnit.Count, One, 1_000 * One),
            "Frames running in which no sensor agrees, before the filter counts as diverged. Fewer may be wild readings."),
        new(FlightRule.RecoveryFrames, "recovery_frames", 5 * One, new(SiUnit.Count, One, 1_000 * One),
            "Agreeing frames that show that a filter which had diverged has caught up."),
        new(FlightRule.LoneStationTime, "lone_station_time", 43_200 * One, new(SiUnit.Second, 60 * One, 864_000 * One),
            "One station that keeps disagreeing is believed after this long. A second would have risen by then."),
        new(FlightRule.LoneFixTime, "lone_fix_time", 7_200 * One, new(SiUnit.Second, 60 * One, 864_000 * One),
            "The same for fixes, which may be all that there is."),
        new(FlightRule.TrackingLostTime, "tracking_lost_time", 14_400 * One, new(SiUnit.Second, 60 * One, 864_000 * One),
            "Silence from the ground for longer, above low orbit, raises an alarm. It outlasts any pass behind the Moon."),
        new(FlightRule.ImuDoubtFrames, "imu_doubt_frames", 3 * One, new(SiUnit.Count, One, 100 * One),
            "A jump in the IMU's counts that lasts this many frames is real, not a wild reading."),
        new(FlightRule.BoardDisagreeFrames, "board_disagree_frames", 6 * One, new(SiUnit.Count, One, 1_000 * One),
            "Frames in which the board's accelerometer may disagree. It is read at its own moments, so it lags at ignition."),
        new(FlightRule.LinkGapTime, "link_gap_time", 1_500_000, new(SiUnit.Second, 100_000, 3_600 * One),
            "A frame that is later than this, and than its own interval, raises an alarm. No engine command lasts much "
            + "longer."),
        new(FlightRule.AlarmQuietTime, "alarm_quiet_time", 600 * One, new(SiUnit.Second, One, 86_400 * One),
            "An alarm is not sent again within this time, so that a lasting fault cannot fill the line."),
        new(FlightRule.ReviewSpan, "review_span", 10_800 * One, new(SiUnit.Second, 1_200 * One, 8_640_000 * One),
            "A burn that is further off than this is solved again when half the wait has gone, since drift may bring it "
            + "forward."),
        new(FlightRule.LeastSaving, "least_saving", 20 * One, new(SiUnit.MetrePerSecond, 0, 10_000 * One),
            "A burn's work is spread over another only to save this much. Each burn is one more that can fail."),
        new(FlightRule.StageAllowance, "stage_allowance", 50 * One, new(SiUnit.MetrePerSecond, 0, 10_000 * One),
            "The same where the other burn is the spacecraft's. What a stage does not burn is dropped with it."),
        new(FlightRule.DelayCost, "delay_cost", 200 * One, new(SiUnit.MetrePerSecond, 0, 10_000 * One),
            "Leaving lunar orbit a day later must save this much. Three burns take about a day longer than one."),
        new(FlightRule.TrimTolerance, "trim_tolerance", 5_000 * One, new(SiUnit.Metre, 500 * One, 50_000_000 * One),
            "An orbit is trimmed if a climb or a lunar burn leaves an apsis further off than this, and than 0.5% of its height. "
            + "The Moon's lumps move it as much in a day."),
        new(FlightRule.LargestTrim, "largest_trim", 1_000 * One, new(SiUnit.MetrePerSecond, 0, 10_000 * One),
            "An orbit that needs more is given up, and the propellant is kept for coming home. A whole capture takes less."),
        new(FlightRule.LowestPerilune, "lowest_perilune", 25_000 * One, new(SiUnit.Metre, 0, 5_000_000 * One),
            "A perilune that is about to sink below this, and over halfway to the mountains at 11 km, is raised again."),
        new(FlightRule.StationLean, "station_lean", 2 * One, new(SiUnit.Count, One, 1_000 * One),
            "A station's range or rate is voted out when its last eight residuals average this many sigmas. Noise alone "
            + "gives a quarter of one."),
        new(FlightRule.LargestPuff, "largest_puff", 250_000, new(SiUnit.MetrePerSecond, 0, 100 * One),
            "A smaller push with the engines off is taken in with no alarm. It is ten sigma of a crew's dumps and turns."),
        new(FlightRule.MakeUpLimit, "make_up_limit", 60_000, new(SiUnit.Ratio, 0, 500_000),
            "An injection that is cut with more than this share to go is given up. Away from perigee the rest would cost "
            + "several times as much."),
        new(FlightRule.SteadyOrbitWithin, "steady_orbit_within", 12_000_000 * One,
            new(SiUnit.Metre, 3_000_000 * One, 200_000_000 * One),
            "After a cut burn the craft waits for its next chance only in an orbit with a shorter major axis. The Earth can "
            + "bring a larger one down to the ground in a revolution."),
        new(FlightRule.CaptureCommit, "capture_commit", 50_000, new(SiUnit.Ratio, 0, One),
            "A craft that is to come home does not enter lunar orbit if its accelerometer is found dead before this share of "
            + "the burn is flown."),
        new(FlightRule.TimedBurnError, "timed_burn_error", 20_000, new(SiUnit.Ratio, 1_000, 500_000),
            "One sigma of delta-v that is reckoned from the time that an engine fired: twice the spread of a sound engine."),
        new(FlightRule.ThrustAngle, "thrust_angle", 52_360, new(SiUnit.Radian, 1_000, 1_570_796),
            "Counts that point further than this from the command are not believed. A mount is off by a tenth as much."),
        new(FlightRule.AbortReserve, "abort_reserve", 150_000, new(SiUnit.Ratio, 10_000, 900_000),
            "The quickest way home leaves this share of the delta-v for corrections. If there is only one way, it leaves a "
            + "quarter as much."),
        new(FlightRule.FastestEntry, "fastest_entry", 11_400 * One, new(SiUnit.MetrePerSecond, 8_000 * One, 15_000 * One),
            "An abort does not hurry to a faster entry than this. A heat shield for the Moon is built for little over 11 "
            + "km/s."),
        new(FlightRule.ShortestWayHome, "shortest_way_home", 3_600 * One, new(SiUnit.Second, 300 * One, 864_000 * One),
            "An abort does not hurry to an entry sooner than this after its burn, so that tracking and a correction can "
            + "follow it."),
        new(FlightRule.LongestHasteBurn, "longest_haste_burn", 1_800 * One, new(SiUnit.Second, 0, 86_400 * One),
            "An abort burns no longer than this only to be home sooner. It keeps thrusters, when they are all that is left, "
            + "from hours of needless wear."),
        new(FlightRule.LowestPass, "lowest_pass", 50_000 * One, new(SiUnit.Metre, 10_000 * One, 20_000_000 * One),
            "An abort that would pass the Moon lower than this first raises the pass to twice the height."),
        new(FlightRule.LoadLimit, "load_limit", 98_066_500, new(SiUnit.MetrePerSecondSquared, 15 * One, 1_000 * One),
            "No entry is planned to pass this load. It is 10 g, which a crew can bear for the seconds of a peak."),
        new(FlightRule.LoadMargin, "load_margin", 100_000, new(SiUnit.Ratio, 0, 500_000),
            "Trial entries keep this share below the load limit, for air that is not as expected and for reversals."),
        new(FlightRule.SeparationAltitude, "separation_altitude", 1_500_000 * One,
            new(SiUnit.Metre, 600_000 * One, 5_000_000 * One),
            "The service module is dropped below this, some six minutes before the air. A capsule that climbs past it again"
            + " has skipped out."),
        new(FlightRule.EntryCycle, "entry_cycle", One, new(SiUnit.Second, 250_000, 2 * One),
            "From one bank command to the next. The first dive is stopped in about twenty seconds."),
        new(FlightRule.BankHold, "bank_hold", 6 * One, new(SiUnit.Second, 3 * One, 600 * One),
            "A capsule that hears nothing keeps its bank this long, and is then flown by its own g-meter."),
        new(FlightRule.SafeBank, "safe_bank", 1_308_997, new(SiUnit.Radian, 500_000, 1_570_796),
            "After the first dive, 75 degrees has too little lift up to skip out, and enough for a mild second peak."),
        new(FlightRule.SafeCeiling, "safe_ceiling", 65_000 * One, new(SiUnit.Metre, 40_000 * One, 90_000 * One),
            "A safe entry turns more lift down rather than climb past this. Higher, the air is too thin to hold it."),
        new(FlightRule.EntryRange, "entry_range", 2_400_000 * One, new(SiUnit.Metre, 1_000_000 * One, 8_000_000 * One),
            "A return is aimed to meet the air this far from its target, if the latitude allows: long enough for a low load,"
            + " and too short for a skip."),
        new(FlightRule.LongestEntry, "longest_entry", 7_500_000 * One, new(SiUnit.Metre, 1_000_000 * One, 10_000_000 * One),
            "A target beyond this is out of reach. A longer skip magnifies its errors past what the second entry can mend."),
        new(FlightRule.ReachMargin, "reach_margin", 150_000 * One, new(SiUnit.Metre, 0, 2_000_000 * One),
            "In flight, a target this near the edge of the footprint is still steered for. Any other is given up for a safe"
            + " entry."),
        new(FlightRule.ReversalBand, "reversal_band", 300_000, new(SiUnit.Ratio, 20_000, 900_000),
            "The bank is reversed when the target is off to the other side by this share of what the lift can still do."),
        new(FlightRule.AirMemory, "air_memory", 8 * One, new(SiUnit.Second, One, 600 * One),
            "Drag and lift are scaled to what was sensed over about this long: many counts, and less than a layer of air."),
        new(FlightRule.BlindTime, "blind_time", 10 * One, new(SiUnit.Second, One, 3_600 * One),
            "After this long in the air with no sound counts, the place is too uncertain to steer by, and the entry is safe."),
        new(FlightRule.SplashdownShare, "splashdown_share", 600_000, new(SiUnit.Ratio, 0, One),
            "Aiming a return at its place may take this share of the delta-v that the corridor alone would leave."),
        new(FlightRule.HeightFreeze, "height_freeze", 20 * One, new(SiUnit.Second, 2 * One, 300 * One),
            "With less burning left, an ascent steers only to end level. To mend its height so late would swing the stack."),
        new(FlightRule.SteeringFreeze, "steering_freeze", 3 * One, new(SiUnit.Second, One, 60 * One),
            "With less burning left, an ascent keeps its steering law, whose gains grow without bound towards cutoff."),
        new(FlightRule.BlindAscentMargin, "blind_ascent_margin", 120 * One, new(SiUnit.MetrePerSecond, 0, 1_000 * One),
            "An ascent that goes by the propellant gauge or by the launcher's stored programme aims this much faster. It covers "
            + "the drag that goes unseen, and errors of thrust."),
        new(FlightRule.PerigeeShortfall, "perigee_shortfall", 40_000 * One, Limit.Whole(SiUnit.Metre, 15_000, 1_000_000),
            "An ascent that leaves the perigee lower than wanted by more is followed by a burn at apogee, before the air brings "
            + "the craft down."),
        new(FlightRule.CorrectionDoubt, "correction_doubt", 5 * One, Limit.Whole(SiUnit.MetrePerSecond, 1, 10_000),
            "After a timed burn, a correction waits for tracking while the velocity's sigma is larger. A stage that "
            + "is to fly it is kept."),
    ];

    private readonly long[] millionths = new long[Rows.Length];

    internal FlightRules() => Reset();

    /// <summary>Every rule, in order of its number.</summary>
    public static ReadOnlySpan<RuleDefinition> Table => Rows;

    internal void Reset()
    {
        for (int rule = 0; rule < millionths.Length; rule++)
            millionths[rule] = Rows[rule].DefaultMillionths;
    }

    internal void Set(in RuleLoad setting) => millionths[(int)setting.Rule] = setting.Millionths;

    internal RuleLoad Setting(FlightRule rule) => new(rule, millionths[(int)rule]);

    internal int Count(FlightRule rule) => (int)(millionths[(int)rule] / One);

    internal Duration Span(FlightRule rule) => new(millionths[(int)rule]);

    /// <summary>In scaled units.</summary>
    internal T As<T>(FlightRule rule) where T : struct, IScalar<T> =>
        T.Ratio(millionths[(int)rule], Limit.MillionthsPerScaled(Rows[(int)rule].Range.Unit));
}
