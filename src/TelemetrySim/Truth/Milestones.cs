using Guidance.Core.Units;
using Guidance.Ground;

namespace TelemetrySim.Truth;

/// <summary>Finds the first perilune, the entry and an impact, each to the microsecond.</summary>
internal sealed class Milestones(TrueEphemeris ephemeris)
{
    /// <summary>An Earth orbit has closest approaches to the Moon too. They are farther off than this.</summary>
    private const double NearTheMoonM = 150_000e3;

    private StateVector? approach;

    public double EntryAltitudeM { get; set; }

    /// <summary>Off in Earth orbit, where a high apogee may come near the Moon and is no pass of it.</summary>
    public bool WatchesPerilune { get; set; } = true;

    public Perilune? Perilune { get; private set; }

    public Entry? Entry { get; private set; }

    public Impact? Impact { get; private set; }

    /// <summary>Returns the end of the step, or the time of an impact within it.</summary>
    /// <param name="airframe">In the air it says where the ground is, for the real surface lies below the sphere.</param>
    public Duration Watch(Step step, bool watchForEntry, bool coasting, IAirframe? airframe = null)
    {
        var earth = new Approach(step, step.At);
        if (watchForEntry && Entry is null && earth.FallsBelow(Bodies.EarthRadiusM + EntryAltitudeM) is { } entry)
            Entry = EntryAt(entry, step.At(entry));
        if (airframe is not null)
            return Descend(step, airframe);
        if (earth.FallsBelow(Bodies.EarthRadiusM) is { } landing)
            return Hit(landing, Body.Earth);
        if ((step.At(step.End).PositionM - ephemeris.MoonM(step.End.Seconds)).Length > NearTheMoonM)
            return step.End;

        var moon = new Approach(step, time => ephemeris.FromMoon(time.Seconds, step.At(time)));
        if (moon.FallsBelow(Bodies.MoonRadiusM) is { } crash)
            return Hit(crash, Body.Moon, PointAt(crash, ephemeris.FromMoon(crash.Seconds, step.At(crash))));
        if (!WatchesPerilune || Perilune is not null)
            return step.End;
        if (coasting)
            NoteApproach(moon.Closest ?? step.End, step);
        if (moon.Closest is { } closest)
        {
            double altitudeKm = (moon.DistanceM(closest) - Bodies.MoonRadiusM) / 1000;
            Perilune = new(ephemeris.Start + closest, altitudeKm) { Approach = approach };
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

        private static bool Recedes(in TrueState state) => state.PositionM.Dot(state.VelocityMS) >= 0;

        private Duration Crossing(double radiusM, Duration latest) => step.FirstTime(time => DistanceM(time) < radiusM, latest);
    }
}
