using Guidance.Core.Dynamics;
using Guidance.Core.Integration;
using Guidance.Core.Numerics;
using Guidance.Core.Units;

namespace Guidance.Core.Targeting.Searches;

/// <summary>A time and a plane of entry.</summary>
/// <param name="Time">Of the interface.</param>
/// <param name="Normal">Of the plane.</param>
/// <param name="IsTurned">It is not the plane that the return has now.</param>
/// <param name="Range">From the interface to the target, over the ground.</param>
internal readonly record struct EntryAim<T>(T Time, Vec3<T> Normal, bool IsTurned, T Range) where T : struct, IScalar<T>;

/// <summary>
/// Aims a return at a place on the Earth. A burn far out can only turn the path about the line from there to the Earth's
/// centre, so the latitude is reached by that turn and by the range of the entry. The time then brings the longitude round.
/// </summary>
/// <param name="Ephemeris">Turns the Earth.</param>
/// <param name="Site">Earth-fixed.</param>
/// <param name="Preferred">The range that leaves entry guidance the most room.</param>
/// <param name="Farthest">The most range that the capsule has.</param>
internal readonly record struct SplashdownAim<T>(OnboardEphemeris<T> Ephemeris, Vec3<T> Site, T Preferred, T Farthest)
    where T : struct, IScalar<T>
{
    /// <summary>What <see cref="Choose"/> is worth in force evaluations, for the cycle's budget.</summary>
    public const int Work = 600;

    private const int MostTurnDegrees = 60, TurnStrideDegrees = 5, MostStrides = 400, MostTenths = 100;

    /// <summary>Until it has lost most of its speed a capsule keeps to its plane, and the Earth turns under it.</summary>
    private static T MeanSpeed => Scaled<T>.MetresPerSecond(8_000);

    /// <summary>A tenth of the capsule's reach to the side. It costs as much as each of the two range errors below.</summary>
    private static T Crossrange => Scaled<T>.Kilometres(15);

    private static T RangeShort => Scaled<T>.Kilometres(80);

    private T RangeLong => Scalar.Max((Farthest - Preferred) / 12, Stride);

    private static T Stride => Scaled<T>.Kilometres(25);

    private T Longest => Farthest - 2 * RangeLong;

    /// <summary>For a capsule that flies no farther. No entry from the Moon is much shorter than 1,200 km.</summary>
    public SplashdownAim<T> Within(T reach) => this with
    {
        Preferred = Scalar.Min(Preferred, (2 * reach + Scalar.Min(reach, Scaled<T>.Kilometres(1_200))) / 3),
        Farthest = Scalar.Min(Farthest, reach),
    };

    /// <summary>Whether entry guidance would have little to make up, so that no other aim is worth trying.</summary>
    public bool IsMetBy(in StateVector<T> entry, in EntryAim<T> best)
    {
        var (site, range) = SiteFrom(entry);
        return T.Abs(site.Dot(NormalOf(entry))) < 2 * Crossrange && range > Preferred - 2 * RangeShort
            && range < Scalar.Max(Preferred, best.Range) + Scalar.Half(RangeLong);
    }

    /// <summary>
    /// The delta-v that it is worth to spare entry guidance what this return leaves it. It goes as the square: 1 m/s for a tenth
    /// of the capsule's reach, and 100 m/s for all of it.
    /// </summary>
    public T Burden(in StateVector<T> entry)
    {
        var (site, range) = SiteFrom(entry);
        T along = RangeError(range, RangeLong) + Scalar.Max<T>(range - Longest, 0) / RangeShort;
        T tenths = Scalar.Min<T>(T.Hypot(site.Dot(NormalOf(entry)) / Crossrange, along), MostTenths);
        return tenths * (tenths * Scaled<T>.MetresPerSecond(1));
    }

    /// <summary>The same time of entry, in the plane that holds the site. None if that is too far a turn.</summary>
    public EntryAim<T>? Turning(in StateVector<T> entry, Vec3<T> pivot)
    {
        var (site, range) = SiteFrom(entry);
        Vec3<T> normal = pivot.Unit().Cross(site.Unit()).Unit();
        T alignment = normal.Dot(NormalOf(entry));
        return T.Abs(alignment) > Elementary.SinCos(Scaled<T>.Degrees(2 * TurnStrideDegrees)).Cos
            ? new(entry.Time, alignment < 0 ? -normal : normal, IsTurned: true, range)
            : null;
    }

    /// <param name="entry">Where the return meets the air now.</param>
    /// <param name="pivot">Where the burn is.</param>
    /// <param name="fairTurn">The turn, in radians, that is weighed equally with <see cref="Crossrange"/>.</param>
    /// <param name="near">The Earth comes round once a day: the time chosen is the nearest to this one.</param>
    public EntryAim<T> Choose(in StateVector<T> entry, Vec3<T> pivot, T fairTurn, T near)
    {
        Vec3<T> axis = pivot.Unit(), pole = Pole(entry.Time);
        Vec3<T> up = entry.Position.Unit(), normal = NormalOf(entry);
        (T Cost, Vec3<T> Place, EntryAim<T> Aim)? best = null;
        for (int degrees = -MostTurnDegrees; degrees <= MostTurnDegrees; degrees += TurnStrideDegrees)
        {
            // No turn may make the entry retrograde, which adds the Earth's spin to its speed.
            T turn = Scaled<T>.Degrees(degrees);
            Vec3<T> turned = Turned(normal, axis, turn);
            if (degrees != 0 && turned.Dot(pole) < T.Ratio(1, 6))
                continue;

            var (cost, place, range) = BestAlong(Turned(up, axis, turn), turned, pole);
            cost = T.Hypot(cost, turn / fairTurn);
            if (best is null || cost < best.Value.Cost)
                best = (cost, place, new(near, turned, degrees != 0, range));
        }

        var (_, landing, aim) = best.GetValueOrDefault();
        Vec3<T> site = Ephemeris.OnEarth(near + aim.Range / MeanSpeed, Site).Position;
        T behind = Elementary.Atan2(site.Cross(landing).Dot(pole), site.Across(pole).Dot(landing));
        return aim with { Time = near + behind / Bodies<T>.EarthRadiansPerUnitTime };
    }

    private static Vec3<T> NormalOf(in StateVector<T> entry) => entry.Position.Unit().Cross(entry.Velocity).Unit();

    private static Vec3<T> Turned(Vec3<T> vector, Vec3<T> axis, T angle)
    {
        var (sin, cos) = Elementary.SinCos(angle);
        return axis * vector.Dot(axis) + vector.Across(axis) * cos + axis.Cross(vector) * sin;
    }

    /// <summary>Range over the turning ground, for each unit of it in the plane.</summary>
    private static T GroundShare(Vec3<T> normal, Vec3<T> pole) =>
        1 - Bodies<T>.EarthRadiansPerUnitTime * Bodies<T>.EarthRadius * normal.Dot(pole) / MeanSpeed;

    private Vec3<T> Pole(T time) => Ephemeris.SpanAt(time, out _).EarthPole;

    private T RangeError(T range, T rangeLong) => (range - Preferred) / (range < Preferred ? RangeShort : rangeLong);

    /// <summary>Where the site will be when the capsule comes abreast of it, and the range to there.</summary>
    private (Vec3<T> Site, T Range) SiteFrom(in StateVector<T> entry)
    {
        Vec3<T> up = entry.Position.Unit(), normal = NormalOf(entry), site = default;
        T range = Preferred, rangePerRadian = Bodies<T>.EarthRadius * GroundShare(normal, Pole(entry.Time));
        for (int pass = 0; pass < 3; pass++)
        {
            site = Ephemeris.OnEarth(entry.Time + range / MeanSpeed, Site).Position;
            range = rangePerRadian * Elementary.Atan2(site.Dot(normal.Cross(up)), site.Dot(up));
        }

        return (site, range);
    }

    /// <summary>The point of one plane that best serves for the site's latitude.</summary>
    private (T Cost, Vec3<T> Place, T Range) BestAlong(Vec3<T> up, Vec3<T> normal, Vec3<T> pole)
    {
        T radiansPerRange = 1 / (Bodies<T>.EarthRadius * GroundShare(normal, pole)), range = Preferred - 2 * RangeShort;
        Vec3<T> site = Site.Unit(), place = Turned(up, normal, range * radiansPerRange);
        var (sin, cos) = Elementary.SinCos(Stride * radiansPerRange);
        T crossrangePerNorth = Bodies<T>.EarthRadius / (Crossrange * Scalar.Max(T.Hypot(site.X, site.Y), T.Ratio(1, 10)));
        (T rangeLong, T longest) = (RangeLong, Longest);
        (T Cost, Vec3<T> Place, T Range) best = default;
        for (int stride = 0; stride < MostStrides && (stride == 0 || range < longest); stride++, range += Stride)
        {
            T along = RangeError(range, rangeLong);
            T cost = T.Hypot((place.Dot(pole) - site.Z) * crossrangePerNorth, along);
            if (stride == 0 || cost < best.Cost)
                best = (cost, place, range);
            place = (place * cos).Plus(normal.Cross(place), sin);
        }

        return best;
    }
}
