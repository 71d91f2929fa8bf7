using Guidance.Core.Messages;
using Guidance.Core.Units;
using Guidance.Ground;
using Guidance.Ground.Missions;
using TelemetrySim.Faults;
using TelemetrySim.Flights;

namespace TelemetrySim.Tests.Engines;

public class PropulsionTests
{
    private static readonly Vehicle Stage = Bench.DeepSpace.FirstVehicle;
    private static readonly double FlowKgS = Stage.Main.Thrust.Si / Stage.Main.ExhaustSpeed.Si;

    [Test]
    public void A_burn_keeps_to_its_microseconds_and_to_the_rocket_equation()
    {
        Simulator simulator = Bench.DeepSpace.Simulate();
        simulator.Fire(10.000_003, 210.123_459);
        simulator.RunTo(300);

        double expectedMS = RocketMS(200.123_456 + Stage.Main.TailOff.Seconds);
        Burn burn = BurnsOf(simulator).Single();
        Assert.That(burn.Ignition - Bench.DeepSpace.Epoch, Is.EqualTo(new Duration(10_000_003)));
        Assert.That((burn.Name, burn.DurationS), Is.EqualTo(("injection", 200.123_456)));
        Assert.That(burn.DeltaVMS, Is.EqualTo(expectedMS).Within(2e-5));
        Assert.That((simulator.World.State.SensedMS - new Vector3d(0, 0, expectedMS)).Length, Is.LessThan(2e-5));
    }

    [Test]
    public void Renewed_commands_make_one_burn_and_silence_ends_it_at_the_last_cutoff()
    {
        Simulator simulator = Bench.DeepSpace.Simulate();
        for (int second = 0; second <= 20; second += 2)
        {
            simulator.RunTo(second);
            simulator.Fire(0, second + 2);
        }

        simulator.RunTo(21);
        Assert.That(simulator.IsBurning);
        Assert.That(
            simulator.SpecificForceBoardAxesMS2.X,
            Is.EqualTo(Stage.Main.Thrust.Si / (Stage.Mass.Si - 21 * FlowKgS)).Within(1e-9));
        simulator.RunTo(60);
        Assert.That((simulator.IsBurning, simulator.SpecificForceBoardAxesMS2.X), Is.EqualTo((false, 0.0)));
        Assert.That(BurnsOf(simulator).Single().DeltaVMS, Is.EqualTo(RocketMS(22.1)).Within(2e-5));
    }

    [Test]
    public void A_status_without_a_command_stops_the_engine_and_a_relight_carries_on_the_burn()
    {
        Simulator simulator = Bench.DeepSpace.Simulate();
        simulator.Fire(0, 100);
        simulator.RunTo(10);
        simulator.Take(new StatusReport { Time = simulator.Time });
        simulator.RunTo(30);
        simulator.Fire(0, 35);
        simulator.RunTo(60);

        Burn burn = BurnsOf(simulator).Single();
        Assert.That((burn.DurationS, burn.Cutoff.SecondsSince(burn.Ignition)), Is.EqualTo((15.0, 35.0)));
    }

    [Test]
    public void The_engines_stop_when_the_propellant_is_gone()
    {
        Simulator simulator = Bench.DeepSpace.Simulate();
        simulator.Fire(0, 1000);
        simulator.RunTo(1000);

        Assert.That(
            BurnsOf(simulator).Single().DurationS,
            Is.EqualTo((Stage.Mass.Si - Stage.DryMass.Si) / FlowKgS).Within(2e-6));
        Assert.That(simulator.World.State.MassKg - Stage.DryMass.Si, Is.InRange(-1e-6, 1e-3));
    }

    [TestCase(EngineKind.None, 1.0)]
    [TestCase((EngineKind)9, 1.0)]
    [TestCase(EngineKind.Main, 0.0)]
    [TestCase(EngineKind.Main, 1e9)]
    public void A_senseless_command_lights_nothing(EngineKind engine, double length)
    {
        Simulator simulator = Bench.DeepSpace.Simulate();
        simulator.Fire(0, 10, new(length, 0, 0), engine: engine);
        simulator.RunTo(10);

        Assert.That(BurnsOf(simulator), Is.Empty);
    }

    [Test]
    public void Vehicles_are_dispersed_as_the_mission_says()
    {
        Mission mission = Bench.DeepSpace with { Dispersions = new(0.01, 0.002, 0.004, 0.1, 0.001, 0, 0) };
        var built = Enumerable.Range(0, 2000).Select(seed => mission.Simulate((ulong)seed).World.Propulsion.Vehicle).ToList();

        Assert.That(built.Select(v => v.Main.ThrustN / Stage.Main.Thrust.Si - 1).Rms(), Is.EqualTo(0.01).Within(6).Percent);
        Assert.That(
            built.Select(v => v.Main.ExhaustSpeedMS / Stage.Main.ExhaustSpeed.Si - 1).Rms(),
            Is.EqualTo(0.002).Within(6).Percent);
        Assert.That(built.Select(v => v.Main.PitchRadians).Rms(), Is.EqualTo(0.004).Within(6).Percent);
        Assert.That(
            built.Select(v => v.Main.TailOffS / Stage.Main.TailOff.Seconds - 1).Rms(),
            Is.EqualTo(0.1).Within(6).Percent);
        Assert.That(built.Select(v => v.MassKg / Stage.Mass.Si - 1).Rms(), Is.EqualTo(0.001).Within(6).Percent);
    }

    [Test]
    public void The_pointing_error_turns_with_the_body()
    {
        Simulator simulator = (Bench.DeepSpace with { Dispersions = new(0, 0, 0.01, 0, 0, 0, 0) }).Simulate();
        List<(double Across, double Up)> errors = [];
        for (int degrees = 0; degrees <= 180; degrees++)
        {
            (double sin, double cos) = Math.SinCos(double.DegreesToRadians(degrees));
            simulator.Fire(0, 200, new(cos, sin, 0));
            simulator.RunTo(degrees + 1);
            errors.Add((simulator.World.Propulsion.Direction.Dot(new(-sin, cos, 0)), simulator.World.Propulsion.Direction.Z));
        }

        Assert.That(Math.Abs(errors[0].Across * errors[0].Up), Is.GreaterThan(1e-7));
        Assert.That(errors.Select(error => error.Across), Is.All.EqualTo(errors[0].Across).Within(1e-12));
        Assert.That(errors.Select(error => error.Up), Is.All.EqualTo(errors[0].Up).Within(1e-12));
    }

    [Test]
    public void A_weak_engine_replaces_the_dispersion_from_its_moment()
    {
        Simulator simulator = Bench.DeepSpace.Simulate(1, new WeakEngine(0.5, new(Bench.Seconds(40), Manoeuvre.Injection)));
        simulator.Fire(10, 110);
        simulator.RunTo(200);

        Assert.That(BurnsOf(simulator).Single().DeltaVMS, Is.EqualTo(RocketMS(40 + 60.1 / 2)).Within(2e-5));
    }

    [Test]
    public void A_main_engine_that_fails_to_light_stays_failed_and_the_thrusters_work()
    {
        Simulator simulator = Bench.DeepSpace.Simulate(1, new NoIgnition(Manoeuvre.LunarOrbitInsertion));
        (Manoeuvre, EngineKind)[] orders =
        [
            (Manoeuvre.OutboundCorrection, EngineKind.Main), (Manoeuvre.LunarOrbitInsertion, EngineKind.Main),
            (Manoeuvre.ReturnCorrection, EngineKind.Main), (Manoeuvre.ReturnCorrection, EngineKind.Thrusters),
        ];
        foreach ((Manoeuvre manoeuvre, EngineKind engine) in orders)
        {
            simulator.Fire(0, simulator.Time.Seconds + 1, manoeuvre: manoeuvre, engine: engine);
            simulator.RunTo(simulator.Time.Seconds + 1000);
        }

        Assert.That(
            BurnsOf(simulator).Select(burn => (burn.Name, burn.Engine)),
            Is.EqualTo(new[] { ("correction 1", EngineKind.Main), ("correction 2", EngineKind.Thrusters) }));
    }

    [Test]
    public void Separation_changes_the_vehicle_once_however_often_it_is_reported()
    {
        Simulator simulator = (Bench.DeepSpace with { Steps = Bench.Apollo8.Steps }).Simulate();
        var separated = new PlanReport { Step = 2, LastDrop = 1 };
        simulator.Fire(0, 10);
        simulator.RunTo(1510);
        simulator.Take(separated);
        Assert.That(simulator.World.State.MassKg, Is.EqualTo(28_816).Within(1e-6));

        simulator.Fire(0, 1700, manoeuvre: Manoeuvre.OutboundCorrection);
        simulator.RunTo(1800);
        simulator.Take(separated);
        Assert.That(simulator.World.State.MassKg, Is.LessThan(26_000));
    }

    private static Burn[] BurnsOf(Simulator simulator) =>
        BurnLog.Of(simulator.World, Bench.DeepSpace.Compile(), numbersCorrections: true);

    private static double RocketMS(double secondsAtFullThrust) =>
        -Stage.Main.ExhaustSpeed.Si * Math.Log(1 - FlowKgS * secondsAtFullThrust / Stage.Mass.Si);
}
