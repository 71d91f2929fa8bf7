using Guidance.Core.Dynamics;
using Guidance.Core.Integration;
using Guidance.Core.Messages;
using Guidance.Core.Numerics;
using Guidance.Core.Units;

namespace Guidance.Core.Targeting.Searches;

/// <summary>
/// Finds the next way home from lunar orbit. Two-body motion about the Earth gives the velocity with which to leave the
/// Moon; a sweep finds where a burn sends the craft off that way; Broyden's method does the rest.
/// </summary>
internal sealed class TeiSearch<T>(SearchTools<T> tools) : ISearch<T> where T : struct, IScalar<T>
{
    /// <summary>The return plane may lean this many degrees from the Moon's, which keeps the entry prograde.</summary>
    private const int MaxLeanDegrees = 60;

    private Situation<T> situation;
    private T transferTime, sweepEnd;
    private Vec3<T> excessVelocity, returnNormal;
    private bool refining;

    public Burn<T> Burn => tools.Broyden.Burn;

    public void Begin(in Situation<T> situation, T earliest, T transferTime)
    {
        (this.situation, this.transferTime, refining) = (situation, transferTime, false);
        StateVector<T> fromMoon = tools.Ephemeris.RelativeTo(Body.Moon, situation.State);
        var orbit = new Conic<T>(Bodies<T>.MoonGm, fromMoon);
        sweepEnd =
            orbit.Energy < 0 && ChooseReturn(earliest, orbit.Momentum.Unit()) ? earliest + orbit.Period * T.Ratio(5, 4) : 0;
        tools.Sweep.Begin(situation, earliest + situation.Rocket.TimeToCentre(Scaled<T>.MetresPerSecond(1_200)));
    }

    public SolveStatus? Step()
    {
        if (refining)
            return tools.Broyden.Step();
        if (tools.Sweep.Step() is not { } stop)
            return null;
        if (stop != CoastOutcome.Reached || !(tools.Sweep.Point.Time < sweepEnd))
            return stop == CoastOutcome.MoonImpact ? SolveStatus.ThroughTheMoon : SolveStatus.NoSolutionInWindow;

        StateVector<T> fromMoon = tools.Ephemeris.RelativeTo(Body.Moon, tools.Sweep.Point);
        var (deltaV, missAngle) = GuessFrom(fromMoon);
        T? time = tools.Sweep.NoteMiss(missAngle);
        var burn = Burn<T>.CentredOn(time ?? fromMoon.Time, Body.Moon, deltaV, situation.Rocket);
        refining = time is not null;
        if (!refining)
        {
            tools.Log.Record(TrialStage.Scan, new() { Burn = burn }, situation.Rocket);
            return null;
        }

        tools.Entry.FixTimeAndPlane(burn.Ignition + transferTime, returnNormal);
        tools.Broyden.Begin(tools.Entry, situation with { State = tools.Sweep.Point }, burn, Unknowns.TimeLengthAndYaw);
        return null;
    }

    /// <summary>
    /// The burn here that leaves with the right speed and as far out of the orbit's plane as is wanted, and the angle within
    /// that plane by which it leaves the wrong way.
    /// </summary>
    private (Vec3<T> DeltaV, T MissAngle) GuessFrom(in StateVector<T> fromMoon)
    {
        T gm = Bodies<T>.MoonGm, before = fromMoon.Velocity.Length();
        T after = T.Sqrt(excessVelocity.Dot(excessVelocity) + 2 * gm / fromMoon.Position.Length());
        Vec3<T> outwards = fromMoon.Position.Unit(), normal = outwards.Cross(fromMoon.Velocity).Unit();
        Vec3<T> level = new Conic<T>(gm, fromMoon with { Velocity = fromMoon.Velocity * (after / before) }).Asymptote(1);

        // Yaw rolls the whole hyperbola about the line from the Moon's centre.
        T ahead = level.Dot(normal.Cross(outwards)), limit = T.Ratio(95, 100);
        T rollSine = Scalar.Clamp(excessVelocity.Unit().Dot(normal) / ahead, -limit, limit), rollCosine = T.Sqrt(
            1 - rollSine * rollSine);
        Vec3<T> rolled = outwards * level.Dot(outwards) + normal.Cross(outwards) * (ahead * rollCosine);
        T across = Elementary.Atan2(rollSine, rollCosine) * (after - before) / Elementary.Log(after / before);
        return (new(after - before, across, 0), OrbitSweep<T>.AngleAbout(normal, excessVelocity, rolled));
    }

    /// <summary>Of the planes to come home in, takes the one that needs the least turn out of the lunar orbit's.</summary>
    private bool ChooseReturn(T time, Vec3<T> orbitNormal)
    {
        StateVector<T> moon = tools.Ephemeris.Moon(time);
        var transfer = new TransferConic<T>(tools.Entry.VacuumPerigee, 0, moon.Position.Length());
        if (transfer.RadialSpeedFor(transferTime) is not { } falling)
            return false;

        Vec3<T> outwards = moon.Position.Unit(), north = tools.Ephemeris.MoonOrbitNormal(time), ahead = north.Cross(outwards);
        T sideways = transfer.HighHorizontalSpeed(falling), leastTurn = 1;
        for (int degrees = -MaxLeanDegrees; degrees <= MaxLeanDegrees; degrees += 5)
        {
            var (sin, cos) = Elementary.SinCos(Scaled<T>.Degrees(degrees));
            Vec3<T> heading = ahead * cos + north * sin, excess = heading * sideways - outwards * falling - moon.Velocity;
            if (T.Abs(excess.Dot(orbitNormal)) < leastTurn)
                (leastTurn, excessVelocity, returnNormal) = (T.Abs(excess.Dot(orbitNormal)), excess, outwards.Cross(heading));
        }

        return true;
    }
}
