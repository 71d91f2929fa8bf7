using Guidance.Analysis.Replays;
using Guidance.Analysis.Replays.Telemetry;
using Guidance.Core.Messages;
using Guidance.Core.Navigation;
using Guidance.Core.Units;
using Guidance.Ground;
using Guidance.Ground.Ephemerides;
using Guidance.Ground.Loads;
using Guidance.Ground.Trajectories;
using static Guidance.Analysis.Tests.Telemetry.BurningCraft;

namespace Guidance.Analysis.Tests.Telemetry;

/// <summary>Replays a receiver's log, and holds the filter's estimate against the truth that the log was made from.</summary>
public class AccelerometerTests
{
    private static readonly Dictionary<string, BurningCraft> Sound = new()
    {
        ["acceleration"] = new(),
        ["acceleration, Earth-fixed, with velocities"] = new() { IsEarthFixed = true, HasVelocity = true },
        ["delta-v of each row"] = new() { Columns = "dv*_m_s", RowSeconds = 10 },
        ["running total"] = new() { Columns = "dv*_total_m_s", RowSeconds = 5, HasVelocity = true },
        ["a cheap sensor"] = new() { BiasMS2 = 0.05, NoiseMS2 = 0.02 },
        ["a drifting bias"] = new()
        {
            HasVelocity = true,
            Logged = (second, reading) => reading + new Vector3d(0.004 * Math.Sin(second / 300.0), 0, 0),
        },
        ["3% too much"] = new() { Logged = (_, reading) => reading * 1.03 },
        ["a gap, and a bias"] = new() { BiasMS2 = 0.01, Logged = (second, each) => second is > 200 and < 500 ? null : each },
    };

    private static readonly Dictionary<string, BurningCraft> Misnamed = new()
    {
        ["body axes"] = new() { RowSeconds = 10, Logged = (_, reading) => new(reading.Length, 0, 0) },
        ["in g"] = new() { RowSeconds = 10, Logged = (_, reading) => reading / 9.80665 },
        ["in km"] = new() { RowSeconds = 10, Logged = (_, reading) => reading / 1000 },
        ["with gravity"] = new() { RowSeconds = 10, Logged = (_, reading) => reading + new Vector3d(-8.4, 0, 0) },
        ["totals as increments"] = new()
        {
            RowSeconds = 10,
            Columns = "dv*_m_s",
            Logged = (second, _) => new(0, 0.5 * Math.Clamp(second - Ignition, 0, Cutoff - Ignition), 0),
        },
    };

    [TestCaseSource(nameof(SoundNames))]
    public void It_makes_the_estimate_through_a_burn_better(string name)
    {
        BurningCraft craft = Sound[name];
        Replay aided = Play(craft), alone = Play(craft with { RowSeconds = 10, Columns = "other_*" });
        var (with, without) = (Errors(aided, craft), Errors(alone, craft));
        TestContext.Out.WriteLine($"{name}: {with.PositionM:0.0} m and {with.VelocityMS:0.000} m/s; "
            + $"without it, {without.PositionM:0.0} m and {without.VelocityMS:0.000} m/s");

        Assert.That(with.PositionM, Is.LessThan(without.PositionM * 0.6));
        Assert.That(with.VelocityMS, Is.LessThan(without.VelocityMS / 20));
        Assert.That(with.WorstSigmas, Is.LessThan(3));
        Assert.That(aided.Output.All<EventReport>(), Is.Empty);
        Assert.That(aided.Tracking.Burns().Single().DeltaVMS, Is.EqualTo(90).Within(2));
    }

    [Test]
    public void Fixed_point_follows_it_as_well()
    {
        var craft = new BurningCraft { RowSeconds = 10, Columns = "dv*_m_s", HasVelocity = true, ThrustMS2 = 15 };
        double inDoubleM = Errors(Play(craft), craft).PositionM;

        Assert.That(Errors(Play(craft, ScalarKind.Fixed64), craft).PositionM, Is.EqualTo(inDoubleM).Within(0.1));
    }

    [Test]
    public void The_library_s_filter_takes_a_log_s_readings_ahead_of_its_fixes()
    {
        var craft = new BurningCraft { Columns = "dv*_m_s", RowSeconds = 10 };
        using var folder = new ScratchFolder();
        Trajectory log = TrajectoryFile.Read(folder.Write("log.csv", craft.Log()));
        var filter = new NavigationFilter(log.States[0], 10, 10, log.End - log.Start, accelerometer: new() { NoiseMS = 0.01 });

        filter.Update(default, log.Sensed.Cast<object>());
        foreach (StateVector state in log.States.Skip(1).Take(FixLost / 10))
        {
            var fix = new StateFix(state.Epoch - log.Start, state.WirePosition, null, Quantity<Length>.FromSi(10), default);
            filter.Update(fix.Time, fix);
        }
        StateVector blind = filter.Update(Duration.FromSeconds(Cutoff)).State;

        // Two minutes of thrust with no fix have moved the craft by 3.6 km.
        Assert.That((blind.PositionKm * 1000 - craft.Truth()[Cutoff].M).Length, Is.LessThan(25));
    }

    [TestCaseSource(nameof(MisnamedNames))]
    public void Columns_that_the_fixes_contradict_are_named_and_left(string name)
    {
        Replay replay = Play(Misnamed[name]);

        Assert.That(replay.Recording.Warnings, Has.One.Contains("the accelerometer's columns are not used"));
        Assert.That(replay.Output.Digest, Is.EqualTo(Play(Misnamed[name] with { Columns = "other_*" }).Output.Digest));
    }

    private static string[] SoundNames() => [.. Sound.Keys];

    private static string[] MisnamedNames() => [.. Misnamed.Keys];

    private static Replay Play(BurningCraft craft, ScalarKind scalar = ScalarKind.Float64)
    {
        using var folder = new ScratchFolder();
        string path = folder.Write("log.csv", craft.Log());
        return new Player { Scalar = scalar }.Play(new TelemetryFeed().Read(path, Ephemeris.BuiltIn));
    }

    /// <summary>Root mean squares, at each fix from ignition until a minute after cutoff.</summary>
    private static (double PositionM, double VelocityMS, double WorstSigmas) Errors(Replay replay, BurningCraft craft)
    {
        var truth = craft.Truth();
        var errors = (
            from status in replay.Output.Statuses
            let second = (int)Math.Round(status.Time.Seconds)
            where second is >= Ignition and <= Cutoff + 60 && status.Filter.Accepted + status.Filter.Rejected > 0
            select (M: (Vector3d.SiOf(status.Position) - truth[second].M).Length,
                MS: (Vector3d.SiOf(status.Velocity) - truth[second].MS).Length,
                SigmaM: Vector3d.SiOf(status.PositionError).Length)).ToArray();
        return (
            Math.Sqrt(errors.Average(error => error.M * error.M)), Math.Sqrt(errors.Average(error => error.MS * error.MS)),
            errors.Max(error => error.M / error.SigmaM));
    }
}
