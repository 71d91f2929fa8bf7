using Guidance.Core.Dynamics;
using Guidance.Core.Integration;
using Guidance.Core.Numerics;
using Guidance.Ground;

namespace Guidance.Core.Tests.Dynamics;

[TestFixture(typeof(Float64))]
[TestFixture(typeof(Fixed64))]
public class CoastTests<T> where T : struct, IScalar<T>
{
    private readonly OnboardEphemeris<T> sky = Plain.Apollo8Sky<T>();

    [Test]
    public void It_stops_at_perilune_once_and_flies_on()
    {
        Coast<T> coast = Begin(Inbound(1850), new(300, 0) { StopAt = CoastOutcome.Perilune });
        Assert.That(coast.Finish(), Is.EqualTo(CoastOutcome.Perilune));
        Assert.That(coast.State.Time.ToDouble(), Is.EqualTo(240).Within(1e-6));
        Assert.That(KmFromMoon(coast.State), Is.EqualTo(1850).Within(0.002));
        Assert.That(coast.Finish(), Is.EqualTo(CoastOutcome.Reached));
    }

    [Test]
    public void A_graze_a_kilometre_deep_is_an_impact_although_no_step_ends_inside()
    {
        StateVector<T> start = Inbound(1738.4);
        var nudged = start with { Position = start.Position + NudgeDown(start, km: 2) };
        Coast<T> coast = Begin(nudged, new(300, 0));
        Assert.That(coast.Finish(), Is.EqualTo(CoastOutcome.MoonImpact));
        Assert.That(KmFromMoon(coast.State), Is.EqualTo(1737.4).Within(0.001));
        Assert.That(Begin(start, new(300, 0)).Finish(), Is.EqualTo(CoastOutcome.Reached));
    }

    [Test]
    public void It_stops_at_the_entry_altitude()
    {
        Coast<T> coast =
            Begin(Plain.StateVector<T>(0, new(5, 0, 0), new(-0.35, 0.13, 0)),
                new(300, 0) { EntryAltitude = T.FromDouble(0.012192) });
        Assert.That(coast.Finish(), Is.EqualTo(CoastOutcome.EarthImpact));
        Assert.That(coast.State.Position.ToPlain().Length * 1e4, Is.EqualTo(6378.137 + 121.92).Within(1e-5));
    }

    [Test]
    public void Each_lane_of_a_formation_ends_where_it_would_alone()
    {
        StateVector<T> near = Inbound(1750);
        StateVector<T>[] starts =
            [Inbound(1850), near with { Position = near.Position + NudgeDown(near, km: 900) }, Inbound(9000), near];
        var rules = new CoastRules<T>(300, 0) { StopAt = CoastOutcome.Perilune };
        var batch = new TrialBatch<T>(sky, new());
        batch.Start(starts, rules);
        while (!batch.Step())
        {
        }

        Assert.That(batch.Outcome(1), Is.EqualTo(CoastOutcome.MoonImpact));
        for (int lane = 0; lane < starts.Length; lane++)
        {
            Coast<T> alone = Begin(starts[lane], rules);
            Assert.That(batch.Outcome(lane), Is.EqualTo(alone.Finish()));
            Assert.That((batch.End(lane).Position - alone.State.Position).ToPlain().Length * 1e7, Is.LessThan(3));
        }
    }

    private Coast<T> Begin(StateVector<T> start, CoastRules<T> rules)
    {
        var coast = new Coast<T>(sky, new());
        coast.Start(start, rules);
        return coast;
    }

    private double KmFromMoon(StateVector<T> craft) => sky.RelativeTo(Body.Moon, craft).Position.ToPlain().Length * 1e4;

    /// <summary>The state 10,000 s before a perilune of this radius at time 240.</summary>
    private StateVector<T> Inbound(double radiusKm)
    {
        StateVector<T> moon = sky.Moon(240);
        double speed = Math.Sqrt(1 + 2 * 4902.8 / radiusKm) / 10;
        var perilune = Plain.StateVector<T>(240, moon.Position.ToPlain() + new Vector3d(radiusKm / 1e4, 0, 0),
            moon.Velocity.ToPlain() + new Vector3d(0, speed, 0));
        Coast<T> back = Begin(perilune, new(230, 0) { Tolerance = CoastRules<T>.FineTolerance });
        Assert.That(back.Finish(), Is.EqualTo(CoastOutcome.Reached));
        return back.State;
    }

    /// <summary>A shift across the velocity that lowers perilune by about so much.</summary>
    private Vec3<T> NudgeDown(StateVector<T> craft, double km)
    {
        var (_, position, velocity) = sky.RelativeTo(Body.Moon, craft);
        return position.Across(velocity.Unit()).Unit() * T.FromDouble(-km * 1.3e-4);
    }
}
