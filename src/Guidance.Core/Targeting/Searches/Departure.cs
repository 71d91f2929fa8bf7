using Guidance.Core.Dynamics;
using Guidance.Core.Integration;
using Guidance.Core.Messages;
using Guidance.Core.Numerics;
using Guidance.Core.Targeting.Goals;
using Guidance.Core.Units;

namespace Guidance.Core.Targeting.Searches;

/// <summary>A way out of lunar orbit in two-body motion, as far as its first impulse.</summary>
/// <param name="First">What that impulse is: TEI itself, the turn before it, or the raise before that.</param>
/// <param name="Before">The craft then, from the Moon's centre.</param>
/// <param name="VelocityAfter">Its velocity after the impulse.</param>
/// <param name="Cost">Of all the impulses.</param>
/// <param name="LeavesAt">The time of the last.</param>
/// <param name="Way">Where that leads.</param>
internal readonly record struct Departure<T>(
    Manoeuvre First, StateVector<T> Before, Vec3<T> VelocityAfter, T Cost, T LeavesAt, WayHome<T> Way)
        where T : struct, IScalar<T>
{
    /// <summary>The burn of the same effect, in axes that turn with the orbit: the velocity grows and swings together.</summary>
    public Vec3<T> DeltaVInOrbitAxes
    {
        get
        {
            T before = Before.Velocity.Length(), after = VelocityAfter.Length();
            Vec3<T> along = Before.Velocity / before, normal = Before.Position.Cross(along).Unit();
            Vec3<T> aside = VelocityAfter.Across(along);
            T swing = Elementary.Atan2(aside.Length(), VelocityAfter.Dot(along)), growth = Elementary.Log(after / before);
            T meanSpeed = T.Abs(growth) * 100 > 1 ? (after - before) / growth : before;
            aside *= swing * meanSpeed / Scalar.Max(aside.Length(), Scaled<T>.MetresPerSecond(1));
            return new(after - before, aside.Dot(normal), aside.Dot(along.Cross(normal)));
        }
    }
}

/// <summary>Works out the delta-v of leaving from a point of a lunar orbit, in one impulse, two or three.</summary>
internal readonly record struct DeparturePrices<T>(OnboardEphemeris<T> Ephemeris, T TransferTime, T PerigeeRadius)
    where T : struct, IScalar<T>
{
    private static T Gm => Bodies<T>.MoonGm;

    /// <summary>A turn there costs a tenth of what it does in low orbit, and a revolution takes a day.</summary>
    public static T RaisedApolune => Scaled<T>.Kilometres(18_000);

    /// <summary>The orbit after a turn must be one that the Moon keeps, should the last burn be late.</summary>
    private static T LongestMajorAxis => Scaled<T>.Kilometres(55_000);

    public static Departure<T>? Cheaper(Departure<T>? a, Departure<T>? b) => a is null || b?.Cost < a.Value.Cost ? b : a;

    public Departure<T>? InOne(in StateVector<T> craft)
    {
        Departure<T>? best = null;
        if (WaysAt(craft.Time) is not { } ways)
            return null;

        for (int tilt = -WaysHome<T>.MaxTiltDegrees; tilt <= WaysHome<T>.MaxTiltDegrees; tilt += 5)
        {
            WayHome<T> way = ways.Tilted(tilt);
            bool longWay = craft.Position.Cross(craft.Velocity).Dot(craft.Position.Cross(way.ExcessVelocity)) < 0;
            if ((way.VelocityFrom(craft.Position, longWay) ?? way.VelocityFrom(craft.Position, !longWay)) is { } velocity)
            {
                best = Cheaper(
                    best, new(
                        Manoeuvre.TransEarthInjection, craft, velocity, (velocity - craft.Velocity).Length(), craft.Time, way));
            }
        }

        return best;
    }

    /// <summary>A turn here, and TEI at the perilune that it leads to.</summary>
    public Departure<T>? InTwo(in StateVector<T> craft)
    {
        T axis = Scalar.Half(craft.Position.Length() + TurnGoal<T>.PeriluneRadius);
        Departure<T>? first = Turning(craft, craft.Time + 2 * axis * T.Sqrt(axis / Gm));
        return first is { } rough ? Turning(craft, rough.LeavesAt) : null;
    }

    /// <summary>A raise here, and a turn high on the orbit that it gives.</summary>
    public Departure<T>? InThree(in StateVector<T> craft)
    {
        T radius = craft.Position.Length(), speed = Conic<T>.SpeedAtApsis(Gm, radius, RaisedApolune);
        if (!(radius * 2 < RaisedApolune && speed > craft.Velocity.Length() + Scaled<T>.MetresPerSecond(20)))
            return null;

        Vec3<T> velocity = craft.Velocity.Unit() * speed;
        var raised = new Conic<T>(Gm, craft with { Velocity = velocity });
        Departure<T>? best = null;
        for (int degrees = 160; degrees <= 210; degrees += 10)
        {
            StateVector<T> high = raised.AtTrueAnomaly(Scaled<T>.Degrees(degrees));
            T sincePerilune = new Conic<T>(Gm, high).TimeSincePeriapsis;
            T time = craft.Time - raised.TimeSincePeriapsis + sincePerilune + (sincePerilune < 0 ? raised.Period : 0);
            best = Cheaper(best, Turning(high with { Time = time }, time + raised.Period * T.Ratio(1, 3)));
        }

        return best is { } rest
            ? rest with
            {
                First = Manoeuvre.DepartureRaise,
                Before = craft,
                VelocityAfter = velocity,
                Cost = rest.Cost + speed - craft.Velocity.Length(),
            }
            : null;
    }

    /// <summary>The plane change that leads to a low perilune, from which a burn along the velocity gives a way home.</summary>
    public static Departure<T>? Turn(in StateVector<T> craft, in WayHome<T> way, int sense)
    {
        T radius = craft.Position.Length(), low = TurnGoal<T>.PeriluneRadius;
        Vec3<T> outwards = craft.Position / radius, leaving = way.ExcessVelocity.Unit(), normal = outwards.Cross(leaving);
        if (!(radius > 2 * low && normal.Length() * 8 > 1))
            return null;

        normal = normal.Unit() * sense;
        var (cos, sin) = TurnGoal<T>.AsymptoteAngle(way.ExcessVelocity);
        Vec3<T> perilune = leaving * cos - normal.Cross(leaving) * sin;
        T reach = low - radius * outwards.Dot(perilune);
        if (!((radius - low) < reach * (1 - 2 * low / LongestMajorAxis)))
            return null;

        T eccentricity = (radius - low) / reach, scale = T.Sqrt(Gm / (low * (1 + eccentricity)));
        Vec3<T> velocity = normal.Cross(outwards + perilune * eccentricity) * scale;
        T last = T.Sqrt(way.ExcessVelocity.Dot(way.ExcessVelocity) + 2 * Gm / low) - scale * (1 + eccentricity);

        // A nearly open orbit that is still rising would take days to fall to perilune.
        return velocity.Dot(outwards) > Scaled<T>.MetresPerSecond(150) && eccentricity > T.Ratio(17, 20)
            ? null
            : new(Manoeuvre.DepartureTurn, craft, velocity, (velocity - craft.Velocity).Length() + last, craft.Time, way);
    }

    private WaysHome<T>? WaysAt(T time) => WaysHome<T>.At(Ephemeris, time, TransferTime, PerigeeRadius);

    private Departure<T>? Turning(in StateVector<T> craft, T leavingAbout)
    {
        Departure<T>? best = null;
        if (!(craft.Position.Length() > 2 * TurnGoal<T>.PeriluneRadius) || WaysAt(leavingAbout) is not { } ways)
            return null;

        for (int tilt = -WaysHome<T>.MaxTiltDegrees; tilt <= WaysHome<T>.MaxTiltDegrees; tilt += 30)
        {
            WayHome<T> way = ways.Tilted(tilt);
            best = Cheaper(best, Cheaper(Turn(craft, way, 1), Turn(craft, way, -1)));
        }

        return best is { } turn
            ? turn with
            {
                LeavesAt = craft.Time + new Conic<T>(Gm, craft with { Velocity = turn.VelocityAfter }).TimeToApsis(high: false),
            }
            : null;
    }
}
