using Guidance.Core.Messages;
using Guidance.Core.Units;
using Guidance.Ground;
using Guidance.Ground.Ephemerides;
using Guidance.Ground.Missions;
using Guidance.Ground.Time;
using TelemetrySim.Faults;
using TelemetrySim.Flights;
using TelemetrySim.Planning;
using TelemetrySim.Truth;
using static System.FormattableString;

namespace TelemetrySim.Tests.Plans;

/// <summary>Entries against the real ones (docs/entry.md). One capsule flies every Apollo.</summary>
public class EntryTests
{
    private const string Apollo = "mass = '5520 kg'\narea = '12.02 m2'\n";
    private const string Orion = "mass = '10000 kg'\narea = '19.8 m2'\ndrag_coefficient = 1.37\nlift_to_drag = 0.25\n";

    private static readonly string Apollo8 = Start("1968-12-27T15:37:12.8Z", 20.83, 176.89, 36_221.1, -6.5, 121.57);
    private static readonly string Apollo8ToTarget = Apollo8 + Site(8.133, -165.033) + Apollo;

    private static readonly string Artemis1 =
        Start("2022-12-11T17:20:13.6Z", -25.82847, -120.08071, 36_062.66, -5.66367, 4.65389) + Site(27.34852, -118.10181) + Orion;

    [TestCase("1968-12-27T15:37:12.8Z", 20.83, 176.89, 36_221.1, -6.5, 121.57, 8.133, -165.033, 6.84, 869.2)]
    [TestCase("1969-07-24T16:35:05.7Z", -3.19, 171.96, 36_194.4, -6.48, 50.18, 13.3, -169.15, 6.51, 929.3)]
    [TestCase("1970-04-17T17:53:45.7Z", -28.23, 173.44, 36_210.6, -6.269, 77.21, -21.63, -165.37, 5.56, 835.3)]
    [TestCase("1972-12-19T19:11:38Z", 0.71, -173.34, 36_090.3, -6.49, 156.53, -17.88, -166.11, 6.49, 801)]
    public void Each_Apollo_comes_down_where_and_when_it_did(
        string epoch, double north, double east, double feetPerS, double angle, double heading, double toNorth, double toEast,
        double peakG, double splashdownS)
    {
        string file = Start(epoch, north, east, feetPerS, angle, heading) + Site(toNorth, toEast) + Apollo;
        FlightResult flight = Written.Fly(file).Ends(FlightOutcome.Complete);

        Assert.That(flight.Splashdown.MissKm, Is.LessThan(4));
        Assert.That(flight.Splashdown.LatitudeDeg, Is.EqualTo(toNorth).Within(0.04));
        Assert.That(flight.Splashdown.LongitudeDeg, Is.EqualTo(toEast).Within(0.04));
        Assert.That(flight.Splashdown.PeakG, Is.EqualTo(peakG).Within(0.7));
        Assert.That(flight.Splashdown.Epoch.SecondsSince(Epoch.Parse(epoch)), Is.EqualTo(splashdownS).Within(45));
        Assert.That(flight.Alarms(), Is.Empty);
    }

    [Test]
    public void Artemis_I_skips_to_its_target([Values] ScalarKind scalar)
    {
        var session = new FlightSession(Written.Setup(Artemis1) with { Scalar = scalar });
        int mostEvaluations = 0;
        session.StatusReceived += status => mostEvaluations = Math.Max(mostEvaluations, status.Evaluations);
        FlightResult flight = InProcessFlight.Fly(session).Ends(FlightOutcome.Complete);

        Assert.That(flight.Splashdown.MissKm, Is.LessThan(4));
        Assert.That(
            flight.InAir[0].Where(sample => sample.Time.Seconds > 200).Max(sample => sample.HeightKm), Is.InRange(80, 122));
        Assert.That(mostEvaluations, Is.InRange(500, 1_650));
    }

    [Test]
    public void Tracking_that_moves_the_height_after_the_blackout_does_not_discredit_the_accelerometer()
    {
        string tracked = Artemis1 + "[navigation]\nsensors = ['tracking', 'sightings']\n";
        Assert.That(InProcessFlight.Fly(Written.Setup(tracked) with { Seed = 5 }).Alarms(), Is.Empty);
    }

    [Test]
    public void The_capsule_rolls_no_faster_than_it_can_and_hears_nothing_in_the_blackout()
    {
        var session = new FlightSession(Written.Setup(Apollo8ToTarget));
        List<double> measuredAtS = [];
        session.StatusReceived += status =>
            measuredAtS.AddRange(session.Simulator.ReadAt(status.Time).Measurements.Select(_ => status.Time.Seconds));
        IReadOnlyList<AirSample> path = InProcessFlight.Fly(session).InAir[0];
        double fastestDegPerS = path.Zip(path.Skip(1))
            .Max(pair => Math.Abs(Math.IEEERemainder(pair.Second.BankDeg - pair.First.BankDeg, 360))
                / (pair.Second.Time - pair.First.Time).Seconds);

        Assert.That(fastestDegPerS, Is.InRange(15, 20.001));
        Assert.That(measuredAtS, Has.Some.LessThan(20).And.None.InRange(30, 200).And.Some.GreaterThan(400));
    }

    [Test]
    public void With_no_target_a_shallow_entry_neither_skips_nor_passes_the_limit()
    {
        FlightResult flight = Written.Fly(Apollo8.Replace("-6.5", "-5.3", StringComparison.Ordinal) + Apollo);
        AssertSafe(flight.Ends(FlightOutcome.Complete));
        Assert.That(flight.Splashdown.MissKm, Is.Null);
    }

    [Test]
    public void With_a_dead_accelerometer_a_skip_is_given_up_for_a_safe_entry()
    {
        FlightResult flight = Fly(Artemis1, new StuckSensor(Sensor.Accelerometer, From(40)));
        AssertSafe(flight.Ends(FlightOutcome.Missed));
        Assert.That(flight.Alarms(), Does.Contain(EventCode.EntryBlind));
    }

    [Test]
    public void With_a_dead_line_the_g_meter_keeps_a_shallow_entry_in_the_air() =>
        AssertSafe(Fly(Artemis1, new LineFault(LineFaultKind.DroppedFrames, From(70, 3_000))));

    [Test]
    public void Wild_counts_are_kept_out_of_the_state() =>
        AssertSafe(Fly(Apollo8ToTarget, new WildSensor(Sensor.Accelerometer, From(70), 100, 0.3)));

    [Test]
    public void A_power_cut_at_the_peak_of_load_does_not_lose_the_target() =>
        Assert.That(Fly(Apollo8ToTarget, new LineFault(LineFaultKind.PowerCut, From(75, 20))).Splashdown.MissKm, Is.LessThan(4));

    [TestCase("8.133", "15", "the target is out of reach.* can reach from 1[56].. to 7500 km")]
    [TestCase("-6.5", "-8", "too steep.* 14.. g")]
    public void What_cannot_be_flown_is_refused_on_the_ground(string given, string instead, string problem)
    {
        Mission mission = Written.Mission(Apollo8ToTarget.Replace(given, instead, StringComparison.Ordinal));
        Assert.That(PlanRehearsal.Run(mission, Ephemeris.BuiltIn).Failure.Problem, Does.Match(problem));
    }

    [TestCase("longitude = '-165.033 deg'", "", "'longitude' is missing")]
    [TestCase("-6.5", "6.5", "has the craft climbing")]
    [TestCase("-6.5", "-2", "above the air")]
    [TestCase("12.02 m2", "1 ft2", "kg on each m2")]
    [TestCase("[entry]", "[entry]\nlift_to_drag = [[2, 0.3], [1, 0.4]]", "rising Mach")]
    [TestCase("[entry]", "[entry]\ndrag_coefficient = nan", "from 0.1 to 3")]
    [TestCase("[entry]", "[entry]\nmain_altitude = '9 km'", "drogues above the mains")]
    [TestCase("[entry]", "[return]\n[entry]", "needs an engine")]
    public void A_file_at_fault_is_told_where(string given, string instead, string problem) => Assert.That(
        () => Written.Mission(Apollo8ToTarget.Replace(given, instead, StringComparison.Ordinal)),
        Throws.InstanceOf<InputException>().With.Message.Match($"^m.toml:[0-9]+: .*{problem}"));

    [Test]
    public void Written_as_steps_it_is_the_same_plan()
    {
        foreach (Mission mission in (Mission[])[Written.Mission(Apollo8ToTarget), Written.Mission(ComingHomeTo(8, -165))])
            Assert.That(Written.Mission(StepsWriter.Toml(mission)).Compile().Parts, Is.EqualTo(mission.Compile().Parts));
    }

    [Test]
    public void The_return_is_aimed_at_another_ocean()
    {
        FlightResult flight = Written.Fly(ComingHomeTo(-5, 70)).Ends(FlightOutcome.Complete);
        double lateHours = flight.Entry.Epoch.SecondsSince(Epoch.Parse("1968-12-27T15:37:12.8Z")) / 3_600;

        // The Earth takes 8.3 h to turn through the 125 degrees from Apollo 8's target.
        Assert.That(flight.Splashdown.MissKm, Is.LessThan(4));
        Assert.That(lateHours, Is.EqualTo(8.3).Within(1));
    }

    [Test]
    public void An_abort_ends_in_a_safe_entry() =>
        AssertSafe(Written.Fly(ComingHomeTo(8, -165), "at = '5 h'; do = 'abort'").Ends(FlightOutcome.Aborted));

    private static string Start(string epoch, double north, double east, double feetPerS, double angle, double heading) =>
        Invariant($"[start]\nepoch = '{epoch}'\n{Site(north, east)}altitude = '400000 ft'\nspeed = '{feetPerS} ft/s'\n")
        + Invariant($"flight_path_angle = '{angle} deg'\nheading = '{heading} deg'\n[entry]\n");

    private static string Site(double north, double east) => Invariant($"latitude = '{north} deg'\nlongitude = '{east} deg'\n");

    private static string ComingHomeTo(double north, double east) =>
        $"{BuiltInMissions.Text("apollo8")}\n[entry]\n{Site(north, east)}{Apollo}";

    private static FaultWindow From(double startS, double? lengthS = null) =>
        new(new(Duration.FromSeconds(startS)), lengthS is { } length ? Duration.FromSeconds(length) : null);

    private static FlightResult Fly(string mission, Fault fault) =>
        InProcessFlight.Fly(Written.Setup(mission) with { Faults = [fault] });

    private static void AssertSafe(FlightResult flight)
    {
        Assert.That(flight.Splashdown?.PeakG, Is.InRange(3, 10), flight.Reason);
        Assert.That(flight.InAir[^1].SkipWhile(sample => sample.HeightKm > 70).Max(sample => sample.HeightKm), Is.LessThan(85));
    }
}
