using System.Globalization;
using Guidance.Core.Messages;
using Guidance.Core.Units;
using Guidance.Ground;
using Guidance.Ground.Commands;
using Guidance.Ground.Time;
using TelemetrySim.Faults;
using TelemetrySim.Flights;

namespace TelemetrySim.Campaigns;

/// <summary>
/// Draws a flight's faults from its seed. Half begin in a burn or within a minute of a burn or event, and half at any time.
/// Every number is one that a scenario file gives exactly.
/// </summary>
/// <param name="sound">The same mission flown with nothing wrong, which says when things happen.</param>
internal sealed class FaultDraw(FlightResult sound, ulong seed)
{
    private const double NearS = 60, Hour = 3_600;

    private readonly Noise dice = new(seed, ErrorSource.DrawnFaults);

    /// <summary>The flight with one more thing wrong. For a craft that can come home, an order to abort counts as one.</summary>
    public FlightSetup AddTo(FlightSetup setup)
    {
        // Outages and sensors have several forms each, and so more chances.
        Func<Fault>[] kinds =
        [
            () => Flaky(LineFaultKind.BitFlips, Pick(Enum.GetValues<Way>())),
            () => Flaky(LineFaultKind.DroppedFrames, Pick(Enum.GetValues<Way>())),
            () => Outage(LineFaultKind.DroppedFrames, Pick(Way.Both, Way.ToDevice)),
            () => Outage(LineFaultKind.DroppedFrames, Way.FromDevice),
            () => Flaky(Pick(LineFaultKind.DuplicatedFrames, LineFaultKind.ReorderedFrames, LineFaultKind.NoiseAtStart)),
            () => Outage(Pick(LineFaultKind.Unplug, LineFaultKind.Kill)),
            () => Outage(LineFaultKind.PowerCut) with { Loses = Pick(Enum.GetValues<DiskLoss>()) },
            LostPackets, LostPackets, Stuck, Stuck, Biased, Biased, Wild,
            () => new TrackingOutage(new(Moment(), TrackingOutageSpan())),
            () => new WeakEngine(dice.Uniform() < 0.25 ? 0 : Percent(50, 120), Moment()),
            () => new NoIgnition(sound.Burns.Count > 0 ? Pick([.. sound.Burns]).Manoeuvre : Manoeuvre.Injection),
            .. sound.OrbitInsertion is { } orbit
                ? [() => new EngineOut(Milliseconds(Between(0, orbit.Time.Seconds)))]
                : (Func<Fault>[])[],
        ];
        int kind = dice.Below(kinds.Length + (sound.Entry is null ? 0 : 1));
        return kind < kinds.Length
            ? setup with { Faults = [.. setup.Faults, kinds[kind]()] }
            : setup with { Commands = [.. setup.Commands, GroundCommand.Of(MissionTime(), "abort", default(AbortCommand))] };
    }

    private static Duration Milliseconds(double seconds) => Duration.FromMilliseconds((long)Math.Round(1_000 * seconds));

    private double SinceStartS(Epoch epoch) => epoch.SecondsSince(sound.Setup.Upload.Epoch);

    private LineFault Flaky(LineFaultKind kind, Way way = Way.Both) =>
        kind == LineFaultKind.NoiseAtStart ? new(kind) : new(kind, Lasting(), Percent(2, 40), way);

    private LineFault Outage(LineFaultKind kind, Way way = Way.Both) => new(kind, new(Moment(), LineOutageSpan()), Way: way);

    /// <summary>
    /// It begins while the kind is still to come. With no frame or no status the line is dead, and without its only sensor the
    /// craft is blind, so those last as long as outages do.
    /// </summary>
    private LineFault LostPackets()
    {
        var (kind, (first, last)) = Pick([.. sound.Traffic.OrderBy(each => each.Key)]);
        Duration time = MissionTime();
        if (time < first || time > last)
            time = Milliseconds(Between(Math.Max(0, first.Seconds - NearS), last.Seconds));
        var (fixes, tracking, sightings, _) = sound.Setup.Mission.Navigation.Sensors;
        bool hasOneSensor = ((bool[])[fixes, tracking, sightings]).Count(isInUse => isInUse) == 1;
        Duration? length = kind switch
        {
            MessageKind.CycleFrame or MessageKind.StatusReport => LineOutageSpan(),
            MessageKind.StateFix or MessageKind.StationTracking or MessageKind.Sighting when hasOneSensor => TrackingOutageSpan(),
            _ => LongOrForGood(),
        };
        return new(LineFaultKind.LostPackets, new(MomentAt(time), length)) { Packet = kind };
    }

    private SensorFault Stuck() => OnOneStation(new StuckSensor(SensorInUse(), Lasting()));

    private SensorFault Biased()
    {
        Sensor sensor = SensorInUse();
        return OnOneStation(new BiasedSensor(sensor, Lasting(), sensor switch
        {
            Sensor.Accelerometer => Size(1e-4, 0.1),
            Sensor.Range or Sensor.PositionFix => Size(30, 100e3),
            Sensor.Sighting => Size(3e-4, 0.03),
            _ => Size(0.03, 30),
        }));
    }

    private SensorFault Wild()
    {
        Sensor sensor = SensorInUse();
        double size = sensor switch
        {
            Sensor.Range or Sensor.PositionFix => Size(100, 1000e3),
            Sensor.Sighting => Size(1e-3, 0.3),
            _ => Size(0.1, 300),
        };
        return OnOneStation(new WildSensor(sensor, Lasting(), size, Percent(2, 30)));
    }

    /// <summary>Stations share no parts, so one fault strikes one of them.</summary>
    private SensorFault OnOneStation(SensorFault fault) => fault.Sensor is Sensor.Range or Sensor.RangeRate
        ? fault with { Station = dice.Below(sound.Plan.Stations.Count) }
        : fault;

    private Sensor SensorInUse()
    {
        var (fixes, tracking, sightings, _) = sound.Setup.Mission.Navigation.Sensors;
        return Pick([.. Enum.GetValues<Sensor>().Append(Sensor.Accelerometer).Where(sensor => sensor switch
        {
            Sensor.PositionFix or Sensor.VelocityFix => fixes,
            Sensor.Range or Sensor.RangeRate => tracking,
            Sensor.Sighting => sightings,
            _ => true,
        })]);
    }

    private FaultWindow Lasting() => new(Moment(), LongOrForGood());

    private Duration LineOutageSpan() => Span(1, Hour);

    private Duration TrackingOutageSpan() => Span(10 * 60, 24 * Hour);

    private Duration? LongOrForGood() => dice.Uniform() < 0.5 ? null : Span(10, 24 * Hour);

    private Moment Moment() => MomentAt(MissionTime());

    /// <summary>Near the first burn of a manoeuvre it counts from the ignition, which each flight has at its own time.</summary>
    private Moment MomentAt(Duration time)
    {
        foreach (Burn burn in sound.Burns.DistinctBy(burn => burn.Manoeuvre))
        {
            double offsetS = time.Seconds - SinceStartS(burn.Ignition);
            if (offsetS >= -NearS && offsetS <= burn.DurationS + NearS)
                return new(Milliseconds(offsetS), burn.Manoeuvre);
        }

        return new(time);
    }

    private Duration MissionTime()
    {
        double endS = SinceStartS(sound.Trajectory[^1][^1].Epoch);
        (double FromS, double LengthS)[] busy =
        [
            // A large burn, an ascent or an entry has far more ways to go wrong than a correction.
            .. sound.Burns.SelectMany(burn =>
                Enumerable.Repeat((SinceStartS(burn.Ignition), burn.DurationS), burn.DeltaVMS > 100 ? 4 : 1)),
            .. sound.InAir.SelectMany(stretch =>
                Enumerable.Repeat((stretch[0].Time.Seconds, (stretch[^1].Time - stretch[0].Time).Seconds), 4)),
            .. sound.Events.Where(report => report.Code is EventCode.Separation or EventCode.MassDropped or EventCode.Perilune)
                .Select(report => (report.Time.Seconds, 0.0)),
            (endS, 0),
        ];
        if (dice.Uniform() < 0.5)
            return Milliseconds(Between(0, endS));

        (double fromS, double lengthS) = Pick(busy);
        return Milliseconds(Between(Math.Max(0, fromS - NearS), Math.Min(endS, fromS + lengthS + NearS)));
    }

    private TChoice Pick<TChoice>(params TChoice[] choices) => choices[dice.Below(choices.Length)];

    private double Between(double least, double most) => least + (most - least) * dice.Uniform();

    /// <summary>Each factor of ten is as likely as any other.</summary>
    private double Magnitude(double least, double most) => least * PortableMath.Exp(Between(0, PortableMath.Log(most / least)));

    private Duration Span(double leastS, double mostS) => Milliseconds(Magnitude(leastS, mostS));

    private double Size(double least, double most) => Pick(-1, 1)
        * double.Parse(Magnitude(least, most).ToString("G3", CultureInfo.InvariantCulture), CultureInfo.InvariantCulture);

    private double Percent(int least, int most) => (least + dice.Below(most - least + 1)) * 0.01;
}
