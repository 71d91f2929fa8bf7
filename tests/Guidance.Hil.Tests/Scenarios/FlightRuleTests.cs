using Guidance.Cli.Scenarios;
using Guidance.Core.Link;
using Guidance.Core.Messages;
using Guidance.Ground.Commands;
using Guidance.Ground.Ephemerides;
using Guidance.Ground.Missions;
using Guidance.Ground.Packets;
using Guidance.Hil.Flights;
using Guidance.Hil.Lines;
using TelemetrySim.Flights;

namespace Guidance.Hil.Tests.Scenarios;

/// <summary>
/// Changes each flight rule in turn. <see cref="HarnessTests"/> shows that every scenario passes with the rules as they are, so
/// one that fails here has noticed.
/// </summary>
public class FlightRuleTests
{
    private static readonly (string Rule, string Value, string Scenario)[] Changes =
    [
        ("retries", "0", "next-opportunity"),
        ("retry_delay", "'24 h'", "stuck-accelerometer"),
        ("correction_gap", "'24 h'", "stuck-accelerometer"),
        ("arrival_margin", "'24 h'", "wrong-state"),
        ("approach_lead", "'10 h'", "duplicated-frames"),
        ("smallest_correction", "'100 m/s'", "wrong-state"),
        ("longest_way_home", "'1 d'", "wrong-state"),
        ("captured_within", "'5000 km'", "high-orbit"),
        ("solve_lead", "'1 h'", "outage-around-correction"),
        ("solve_time", "'10 min'", "injection-made-up"),
        ("check_tolerance", "'0.1 m'", "duplicated-frames"),
        ("shortest_main_burn", "'0 s'", "high-orbit"),
        ("shortfall_allowed", "'50 %'", "injection-cut-late"),
        ("longest_delay", "'2 s'", "replies-lost-mid-burn"),
        ("relights", "0", "engine-falters"),
        ("relight_pause", "'100 s'", "engine-falters"),
        ("silent_engine_time", "'60 s'", "engine-falters"),
        ("thrust_alarm", "'0.1 %'", "wrong-state"),
        ("steering_interval", "'1 h'", "weak-engine"),
        ("steering_limit", "'0 deg'", "weak-engine"),
        ("gate_sigmas", "2", "duplicated-frames"),
        ("divergence_frames", "1000", "wrong-state"),
        ("recovery_frames", "1000", "fix-believed"),
        ("lone_station_time", "'1 min'", "biased-sighting"),
        ("lone_fix_time", "'1 min'", "biased-fix"),
        ("tracking_lost_time", "'1 min'", "duplicated-frames"),
        ("imu_doubt_frames", "1", "wrong-state"),
        ("link_gap_time", "'1 h'", "injection-cut-early"),
        ("alarm_quiet_time", "'1 s'", "biased-fix"),
        ("review_span", "'100 d'", "plan-goes-stale"),
        ("least_saving", "'10 km/s'", "three-burn-departure"),
        ("stage_allowance", "'10 km/s'", "plane-change-left"),
        ("delay_cost", "'10 km/s'", "three-burn-departure"),
        ("trim_tolerance", "'50000 km'", "orbit-trimmed"),
        ("largest_trim", "'0 m/s'", "orbit-trimmed"),
        ("lowest_perilune", "'0 km'", "orbit-decays"),
        ("station_lean", "1000", "leaning-range-rate"),
        ("largest_puff", "'0 m/s'", "wrong-state"),
        ("make_up_limit", "'0 %'", "injection-made-up"),
        ("steady_orbit_within", "'3000 km'", "insertion-cut-late"),
        ("capture_commit", "'0 %'", "stuck-accelerometer-before-insertion"),
        ("timed_burn_error", "'0.1 %'", "timed-injection"),
        ("thrust_angle", "'1 mrad'", "duplicated-frames"),
        ("abort_reserve", "'90 %'", "abort-direct"),
        ("fastest_entry", "'8 km/s'", "abort-round-the-moon"),
        ("shortest_way_home", "'1 d'", "injection-cut-late"),
        ("longest_haste_burn", "'0 s'", "injection-cut-late"),
        ("lowest_pass", "'5000 km'", "abort-round-the-moon"),
        ("load_limit", "'6 g'", "entry-power-cut"),
        ("load_margin", "'50 %'", "entry-power-cut"),
        ("separation_altitude", "'5000 km'", "entry-skips-out"),
        ("entry_cycle", "'2 s'", "entry-power-cut"),
        ("bank_hold", "'10 min'", "entry-line-dead"),
        ("safe_bank", "'30 deg'", "entry-blind"),
        ("safe_ceiling", "'90 km'", "entry-blind"),
        ("entry_range", "'8000 km'", "splashdown-moved"),
        ("longest_entry", "'3000 km'", "entry-skip"),
        ("reach_margin", "'2000 km'", "entry-out-of-reach"),
        ("reversal_band", "'90 %'", "entry-skip"),
        ("air_memory", "'10 min'", "entry-skip"),
        ("blind_time", "'1 h'", "entry-blind"),
        ("splashdown_share", "'0 %'", "splashdown-moved"),
        ("height_freeze", "'5 min'", "climb-on-the-spacecraft"),
        ("steering_freeze", "'1 min'", "climb-last-seconds"),
        ("blind_ascent_margin", "'0 m/s'", "climb-taken-up"),
        ("perigee_shortfall", "'1000 km'", "climb-ends-low"),
        ("correction_doubt", "'10 km/s'", "timed-injection-unseen"),
    ];

    private static IEnumerable<TestCaseData> Cases =>
        Changes.Select(change => new TestCaseData(change.Rule, change.Value, change.Scenario));

    [Test]
    public void Every_rule_is_accounted_for() => Assert.That(
        Changes.Select(change => change.Rule).Append("board_disagree_frames"),
        Is.EquivalentTo(FlightRules.Table.ToArray().Select(rule => rule.Key)),
        "A new rule needs a row, and a scenario that notices it.");

    [TestCaseSource(nameof(Cases))]
    [Explicit("Slow; CI runs it.")]
    [Category("Slow")]
    public void A_scenario_notices_a_change_of_rule(string rule, string value, string name)
    {
        Scenario sound = ScenarioFile.Load(TestPaths.InRepository($"hil/scenarios/{name}.toml"));
        var session = new FlightSession(
            sound.Setup with { Commands = [SetRule(rule, value, sound.Setup.Mission), .. sound.Setup.Commands] });
        using var link = new InProcessLink();
        var wiring = new Wiring(session, link, tap: null, CancellationToken.None);
        var line = new FaultyLine(wiring, sound.LineFaults);
        EventCode[] allowed = [.. sound.Expectation.Alarms, .. sound.Expectation.MayRaise];

        // An alarm that the scenario does not allow settles it.
        WiredFlight flight = WiredFlight.Fly(
            wiring,
            () =>
            {
                line.Step();
                if (wiring.Alarms.Except(allowed).Any())
                    session.Abandon("an alarm was not expected");
            },
            CancellationToken.None);

        Assert.That(flight.Result.Commands[0].IsAccepted);
        Assert.That(sound.Expectation.Departures(flight), Is.Not.Empty);
    }

    /// <summary>A scenario has no chips, so this one rule is flown with a board that feels nothing.</summary>
    [TestCase("6", ExpectedResult = true)]
    [TestCase("1000", ExpectedResult = false)]
    public bool The_alarm_of_a_numb_board_notices_its_rule(string frames)
    {
        Mission mission = BuiltInMissions.Load("apollo8");
        var session = new FlightSession(
            new(mission, Ephemeris.BuiltIn) { Commands = [SetRule("board_disagree_frames", frames, mission)] });
        var computer = new MeteredComputer();
        byte[] numb = new FrameEncoder()
            .EncodeAll(new BoardInput(false, BoardFaults.None, new(default, default, default)));
        while (session.Status?.Phase != Phase.TranslunarCoast)
        {
            ReadOnlySpan<byte> request = [.. numb, .. session.NextRequest()];
            while (!request.IsEmpty)
                session.Receive(computer.Step(ref request));
        }

        return session.Finish().Events.Any(report => report.Code == EventCode.AccelerometersDisagree);
    }

    private static GroundCommand SetRule(string rule, string value, Mission mission) =>
        CommandFile.Parse($"command = [{{ at = '0 s', do = 'set_rule', rule = '{rule}', value = {value} }}]", "rule", mission)[0];
}
