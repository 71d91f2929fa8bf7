using Guidance.Core.Link;
using Guidance.Core.Messages;
using Guidance.Core.Navigation;

namespace Guidance.Core.Version1;

/// <summary>Protocol 1 at the edge: turns its load into tables, and its sensor frame into the packets of protocol 2.</summary>
internal sealed class Version1Adapter(FlightTables tables)
{
    /// <summary>A fix, three stations and two sightings.</summary>
    public const int MeasurementsInFrame = 6;

    private readonly Version1Plan plan = new(tables);
    private readonly byte[] scratch = new byte[Packet.MaxLength];
    private SensorSuite sensors;

    /// <summary>Fills the tables, unless the load is refused.</summary>
    public Refusal? Take(in MissionLoad load)
    {
        Refusal? refusal = LimitCheck.Of(new Version1Limits(load));
        if (refusal is null)
        {
            sensors = load.Sensors;
            plan.Write(load);
        }

        return refusal;
    }

    /// <summary>One of a frame's measurements, valid until the next call. False if the frame has none in that place.</summary>
    public bool TrySplit(scoped in SensorFrame frame, int place, out Packet packet)
    {
        packet = default;
        if (place == 0 && (frame.PositionFix is not null || frame.VelocityFix is not null))
        {
            var fix = new StateFix(
                frame.Time, frame.PositionFix, frame.VelocityFix, sensors.PositionFixError, sensors.VelocityFixError);
            packet = Packet.Of(fix, scratch);
        }
        else if (place is >= 1 and <= 3 && frame.Station(place - 1) is { } heard)
        {
            var tracking = new StationTracking(
                frame.Time, (byte)(place - 1), heard.Range, heard.RangeRate, sensors.RangeError, sensors.RangeRateError);
            packet = Packet.Of(tracking, scratch);
        }
        else if (place >= 4 && (place == 4 ? frame.EarthSighting : frame.MoonSighting) is { } direction)
        {
            packet = Packet.Of(new Sighting(frame.Time, (SensorId)place, direction, sensors.SightingError), scratch);
        }
        else
        {
            return false;
        }

        return true;
    }
}
