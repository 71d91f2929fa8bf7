using Guidance.Core.Units;
using Guidance.Ground;
using Guidance.Ground.Frames;
using Guidance.Ground.Orbits;

namespace TelemetrySim.Truth;

/// <summary>Finds the passes of the Moon, the entry and an impact, each to the microsecond.</summary>
/// <param name="comesHome">A fall from afar through the entry altitude is then an entry. Any fall into the air is.</param>
/// <param name="aimsAtTheMoon">It then hits the mean sphere, and otherwise the highest ground that there may be.</param>
internal sealed class Milestones(TrueEphemeris ephemeris, bool comesHome, bool aimsAtTheMoon)
{
    /// <summary>An orbit within this is one that a mission may set out from.</summary>
    private const double FromAfarM = 150e6;

    /// <summary>A burn this near perilune is no correction of the approach.</summary>
    private const double LongestBrakingS = 3_600;

    private readonly List<Perilune> passes = [];
    private StateVector? approach;
    private bool hasBraked;

    public double EntryAltitudeM { get; set; }

    /// <summary>One for each visit to the Moon.</summary>
    public IReadOnlyList<Perilune> Passes => passes;

    /// <summary>The craft is at the Moon, and has had its closest approach of this visit.</summary>
    public bool IsPastPerilune { get; private set; }

    public Lowest Lowest { get; private set; }

    public Entry? Entry { get; private set; }

    public Impact? Impact { get; private set; }

    /// <summary>Returns the end of the step, or the time of an impact within it.</summary>
    /// <param name="airframe">In the air it says where the ground is, for the real surface lies below the sphere.</param>
    public Duration Watch(Step step, bool coasting, IAirframe? airframe = null)
    {
        var earth = new Approach(step, step.At);
        if (Entry is null && airframe is not Launcher && Enters(earth, step.At(step.Start), coasting) is { } entry)
            Entry = EntryAt(entry, step.At(entry));
        if (airframe is not null)
            return Descend(step, airframe);
        Lowest = Lowest with { PerigeeKm = earth.Lower(Lowest.PerigeeKm, Bodies.EarthRadiusM) };
        if (earth.FallsBelow(Bodies.EarthRadiusM) is { } landing)
            return Hit(landing, Body.Earth);
        if ((step.At(step.End).PositionM - ephemeris.MoonM(step.End.Seconds)).Length < Physical.MoonSphereOfInfluenceKm * 1000)
            return WatchTheMoon(step, coasting);

        (IsPastPerilune, hasBraked, approach) = (false, false, null);
        return step.End;
    }

    private Duration? Enters(Approach earth, TrueState craft, bool coasting)
    {
        bool EndsTheFlight() => new Conic(Bodies.EarthGmM3S2, craft.PositionM, craft.VelocityMS) is var orbit
            && (orbit.PeriapsisRadius < Bodies.EarthRadiusM + Bodies.EdgeOfTheAirM
                || (comesHome && coasting && !(orbit.IsClosed && orbit.ApoapsisRadius < FromAfarM)));
        return earth.FallsBelow(Bodies.EarthRadiusM + EntryAltitudeM) is { } time && EndsTheFlight()
            ? time
            : earth.FallsBelow(Bodies.EarthRadiusM + Bodies.EdgeOfTheAirM);
    }

    private Duration WatchTheMoon(Step step, bool coasting)
    {
        var moon = new Approach(step, time => ephemeris.FromMoon(time.Seconds, step.At(time)));
        Lowest = Lowest with { PeriluneKm = moon.Lower(Lowest.PeriluneKm, Bodies.MoonRadiusM) };
        Duration? crash = aimsAtTheMoon ? null : moon.FallsBelow(Bodies.MoonRadiusM + Bodies.MoonPeaksM);
        if ((crash ?? moon.FallsBelow(Bodies.MoonRadiusM)) is { } hit)
            return Hit(hit, Body.Moon, PointAt(hit, ephemeris.FromMoon(hit.Seconds, step.At(hit))));
        if (IsPastPerilune)
            return step.End;

        // A capture that is interrupted coasts again, but is no longer on its approach.
        hasBraked |= !coasting && approach is { } craft
            && (ephemeris.Start + step.Start).SecondsSince(craft.Epoch) + Moon.Orbit(craft).TimeSincePeriapsis > -LongestBrakingS;
        if (coasting && !hasBraked)
            NoteApproach(moon.Closest ?? step.End, step);
        if (moon.Closest is { } closest)
        {
            passes.Add(
                new(ephemeris.Start + closest, (moon.DistanceM(closest) - Bodies.MoonRadiusM) / 1000) { Approach = approach });
            IsPastPerilune = true;
        }

        return step.End;
    }

    private Duration Descend(Step step, IAirframe airframe)
    {
        bool IsDown(Duration time) => airframe.IsDown(time.Seconds, step.At(time));
        return IsDown(step.End) ? Hit(step.FirstTime(IsDown, step.End), Body.Earth) : step.End;
    }

    private void NoteApproach(Duration time, Step step)
    {
        TrueState craft = ephemeris.FromMoon(time.Seconds, step.At(time));
        if (craft.VelocityMS.Dot(craft.VelocityMS) > 2 * Bodies.MoonGmM3S2 / craft.PositionM.Length)
            approach = craft.At(ephemeris.Start + time);
    }

    private Entry EntryAt(Duration time, in TrueState state)
    {
        double radians = PortableMath.Asin(state.PositionM.Unit.Dot(state.VelocityMS.Unit));
        return new(ephemeris.Start + time, radians / PortableMath.RadiansPerDegree, state.VelocityMS.Length);
    }

    private ImpactPoint PointAt(Duration time, in TrueState fromMoon)
    {
        Vector3d up = ephemeris.MoonAxes(time.Seconds).FromIcrf(fromMoon.PositionM.Unit);
        return new(
            PortableMath.Asin(up.Z) / PortableMath.RadiansPerDegree,
            PortableMath.Atan2(up.Y, up.X) / PortableMath.RadiansPerDegree,
            fromMoon.VelocityMS.Length,
            -PortableMath.Asin(fromMoon.PositionM.Unit.Dot(fromMoon.VelocityMS.Unit)) / PortableMath.RadiansPerDegree);
    }

    private Duration Hit(Duration time, Body body, ImpactPoint? point = null)
    {
        Impact = new(ephemeris.Start + time, body) { Point = point };
        return time;
    }

    /// <summary>A step as one body sees it.</summary>
    private sealed class Approach(Step step, Func<Duration, TrueState> fromBody)
    {
        private readonly TrueState first = fromBody(step.Start), last = fromBody(step.End);
        private Duration? closest;

        /// <summary>It takes some 25 steps to find, so it is found only when asked for.</summary>
        public Duration? Closest =>
            closest ??= !Recedes(first) && Recedes(last) ? step.FirstTime(time => Recedes(fromBody(time)), step.End) : null;

        public double DistanceM(Duration time) => fromBody(time).PositionM.Length;

        /// <summary>Looks at the closest point too, so that a dip in and out within the step is seen.</summary>
        public Duration? FallsBelow(double radiusM)
        {
            double longestPathM = (first.VelocityMS.Length + last.VelocityMS.Length) * (step.End - step.Start).Seconds;
            if (first.PositionM.Length + last.PositionM.Length - longestPathM > 2 * radiusM)
                return null;
            Duration lowest = Closest ?? step.End;
            return DistanceM(lowest) < radiusM && first.PositionM.Length >= radiusM ? Crossing(radiusM, lowest) : null;
        }

        /// <summary>
        /// A least altitude so far, or a lower one that this step comes down to. A parabola finds it to metres.
        /// </summary>
        public double? Lower(double? leastKm, double radiusM)
        {
            if (Recedes(first))
                return leastKm;
            (double fallMS, double riseMS) =
                (-first.PositionM.Unit.Dot(first.VelocityMS), last.PositionM.Unit.Dot(last.VelocityMS));
            double lowestM = riseMS < 0 ? last.PositionM.Length
                : first.PositionM.Length - fallMS * fallMS / (fallMS + riseMS) * (step.End - step.Start).Seconds / 2;
            return Math.Min(leastKm ?? double.PositiveInfinity, (lowestM - radiusM) / 1000);
        }

        private static bool Recedes(in TrueState state) => state.PositionM.Dot(state.VelocityMS) >= 0;

        private Duration Crossing(double radiusM, Duration latest) => step.FirstTime(time => DistanceM(time) < radiusM, latest);
    }
}
