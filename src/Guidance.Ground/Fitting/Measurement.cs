using Guidance.Ground.Time;
using Guidance.Ground.Tracking;

namespace Guidance.Ground.Fitting;

/// <summary>A measurement against a path, in its series' unit.</summary>
/// <param name="AtCraft">The time of the state that it measures.</param>
/// <param name="Miss">Observed less computed, with no bias and no air.</param>
/// <param name="PerKm">The computed value's gradient in the craft's position.</param>
/// <param name="PerKmS">The same in its velocity.</param>
internal readonly record struct Linearised(Epoch AtCraft, double Miss, Vector3d PerKm, Vector3d PerKmS)
{
    public double PerBias { get; init; } = 1;

    /// <summary>What average air adds by bending the signal.</summary>
    public double Bending { get; init; }

    /// <summary>What it adds by slowing it.</summary>
    public double Delay { get; init; }
}

/// <summary>One number that was measured.</summary>
internal abstract record Measurement(Series Series, Epoch Epoch)
{
    public abstract Linearised Against(Arc arc);
}

/// <summary>One component of a fix: a position in m, or a velocity in m/s.</summary>
/// <param name="PerKm">Picks the component out of a position, and is zero for a velocity's.</param>
internal sealed record FixComponent(Series Series, StateVector Fix, Vector3d PerKm, Vector3d PerKmS)
    : Measurement(Series, Fix.Epoch)
{
    public override Linearised Against(Arc arc)
    {
        var (_, km, kmS) = Fix.RelativeTo(arc.At(Epoch));
        return new(Epoch, PerKm.Dot(km) + PerKmS.Dot(kmS), PerKm, PerKmS);
    }
}

/// <summary>One record of a TDM. Its gradients are those of the geometry: light time changes them by parts in 100,000.</summary>
internal sealed record StationRecord(Series Series, SegmentModel Model, TrackingRecord Record)
    : Measurement(Series, Model.AtAntenna(Record))
{
    private readonly Troposphere downAir = Troposphere.Over(Model.Receiver, Record.Epoch);
    private readonly Troposphere upAir = Troposphere.Over(Model.Transmitter, Record.Epoch);

    public bool IsRoundTrip { get; init; }

    public Reading Read(Arc arc) => Model.Read(Record, arc.Path)!.Value;

    public override Linearised Against(Arc arc)
    {
        Reading reading = Read(arc);
        (StateVector down, StateVector up) = (reading.Signal.Down, reading.Signal.Up);
        Vector3d metresPerKm = (down.PositionKm.Unit + up.PositionKm.Unit) / 2 * 1000;
        Vector3d turning = (TurnRate(down) + TurnRate(up)) / 2 * 1000;
        double miss = Model.Miss(reading, IsRoundTrip);
        return Record.Observable switch
        {
            Observable.Range => new(down.Epoch, miss, metresPerKm, default)
            {
                Delay = (downAir.DelayM(down.PositionKm) + upAir.DelayM(up.PositionKm)) / 2,
            },
            Observable.RangeRate or Observable.Frequency => new(down.Epoch, miss, turning, metresPerKm)
            {
                Delay = (downAir.DelayRateMS(down) + upAir.DelayRateMS(up)) / 2,
            },
            _ => new(down.Epoch, miss, reading.Direction / (down.PositionKm.Length * PortableMath.RadiansPerDegree), default)
            {
                PerBias = reading.SkyShare,

                // Right ascension and declination are measured against stars, which the air raises just as far.
                Bending = Model.Segment.Angles.Type == AngleType.RaDec
                    ? 0
                    : downAir.BendingDeg(down.PositionKm).Dot(reading.Direction),
            },
        };
    }

    /// <summary>Of the unit vector along a leg, per second.</summary>
    private static Vector3d TurnRate(StateVector leg)
    {
        Vector3d line = leg.PositionKm.Unit;
        return (leg.VelocityKmS - line * line.Dot(leg.VelocityKmS)) / leg.PositionKm.Length;
    }
}
