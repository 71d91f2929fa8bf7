using Guidance.Analysis.Outputs;
using Guidance.Core.Link;
using Guidance.Core.Messages;
using Guidance.Core.Navigation;
using Guidance.Core.Units;
using Guidance.Ground;
using Guidance.Ground.Ephemerides;
using Guidance.Ground.Loads;
using Guidance.Ground.Packets;
using Guidance.Ground.Time;
using Guidance.Ground.Tracking;
using Guidance.Ground.Trajectories;

namespace Guidance.Analysis.Replays.Telemetry;

/// <summary>
/// Turns real tracking into what a computer would receive. The filter starts from the reference. It has no accelerometer to tell
/// it of a burn, so after each it is given the reference's state again.
/// </summary>
internal sealed class TdmFeed
{
    /// <summary>Three parts in a million: a poor oscillator.</summary>
    private const double BiasErrorMS = 1000;

    private readonly TrackingResiduals residuals;
    private readonly StationErrors stationErrors;
    private readonly Upload upload;
    private readonly GroundStation[] stations;
    private readonly ResidualSeries? beacon;

    /// <param name="assumed">The errors of the reference, and the disturbance.</param>
    /// <exception cref="InputException">The data are beyond the computer's limits.</exception>
    public TdmFeed(string path, TrackingResiduals residuals, TelemetryFeed assumed, Ephemeris ephemeris)
    {
        this.residuals = residuals;
        stations = [.. residuals.Series.Select(series => series.Station).Distinct()];
        if (stations.Length > StationLoad.MaxCount)
            throw new InputException($"the computer tracks with at most {StationLoad.MaxCount} stations", path);
        beacon = residuals.Series.Where(IsOneWay).MaxBy(series => series.Residuals.Count);

        // A load is dated to the microsecond.
        Epoch first = Epoch.FromJ2000(residuals.Series.Min(series => series.Residuals[0].Epoch).SinceJ2000);
        Epoch last = residuals.Series.Max(series => series.Residuals[^1].Epoch);
        Trajectory reference = residuals.Reference;
        stationErrors = new(residuals, assumed);
        upload = assumed.Prepare(
            path, [reference.At(first), reference.At(last)], reference.HasVelocity, ephemeris,
            stations.Select(station => station.EarthFixedKm));
        upload = upload with { Plan = upload.Plan with { Navigation = stationErrors.Load } };
        var breaks = new ReferenceBreaks(reference, first, last, new(upload.Sky, upload.Epoch), assumed.Noise);

        IEnumerable<object> load = upload.Messages(ScalarKind.Float64);
        Recording = new(path, new FrameEncoder().EncodeAll(load.Concat(Cycles(breaks, last))), output: null)
        {
            Warnings = breaks.FollowsForceModel
                ? []
                : [$"{reference.Path}: it does not follow the force model, so the filter will stray from it"],
        };
    }

    public Recording Recording { get; }

    public FilterCheck Check(Transcript output)
    {
        FrequencyBiasReport? bias = output.All<FrequencyBiasReport>() is [.., var latest] ? latest : null;
        return new(output.Statuses, bias, upload.Epoch, residuals.Reference, beacon?.HertzPerMS)
        {
            Restarts = output.All<Acknowledgement>()
                .Count(answer => answer is { Subject: MessageKind.StateCommand, Verdict: Verdict.Accepted }),
        };
    }

    private static bool IsOneWay(ResidualSeries series) => series is { Observable: Observable.Frequency, Path.Legs: 1 };

    private IEnumerable<object> Cycles(ReferenceBreaks breaks, Epoch last)
    {
        ILookup<long, NormalPoint> points =
            NormalPoints.Of(residuals, breaks.CoastOf).ToLookup(point => (point.Epoch - upload.Epoch).Microseconds);
        HashSet<long> restarts = [.. breaks.Ends.Where(end => end < last).Select(end => (end - upload.Epoch).Microseconds)];
        (var sent, ushort commands) = (new Duration(-1), 0);
        foreach (Duration time in points.Select(cycle => cycle.Key).Union(restarts).Order().Select(time => new Duration(time)))
        {
            for (sent += TelemetryFeed.LongestGap; sent < time; sent += TelemetryFeed.LongestGap)
                yield return new CycleFrame(sent, default);
            foreach (object measurement in points[time.Microseconds].GroupBy(point => point.Series.Station)
                .SelectMany(ofStation => Packets(ofStation, time)))
                yield return measurement;
            yield return new CycleFrame(sent = time, default);
            if (restarts.Contains(time.Microseconds))
                yield return new StateCommand(commands++, time, StateAt(time));
        }
    }

    private StartState StateAt(Duration time)
    {
        StateVector state = residuals.Reference.At(upload.Epoch + time);
        return upload.Plan.Load.Start with { Position = state.WirePosition, Velocity = state.WireVelocity };
    }

    /// <summary>A station's range and range rate of one time share a packet.</summary>
    private IEnumerable<object> Packets(IGrouping<GroundStation, NormalPoint> ofStation, Duration time)
    {
        byte station = (byte)Array.IndexOf(stations, ofStation.Key);
        var tracking = new StationTracking { Time = time, Station = station };
        foreach (var (_, series, value, direction, sigma) in ofStation)
        {
            // The one bias state is the chief beacon's. The ground takes out any other series' offset from it.
            if (IsOneWay(series))
                yield return new OneWayDoppler(
                    time, station, Rate(value - series.Bias + beacon!.Bias), Rate(sigma), Rate(BiasErrorMS));
            else if (series.Observable == Observable.Angle1)
                yield return new StationAngles(
                    time, station, direction.SiAs<Unitless>(), Quantity<Angle>.FromSi(stationErrors.AngleSigma(series, sigma)));
            else if (series.Observable == Observable.Range)
                tracking = tracking with { Range = Quantity<Length>.FromSi(value), RangeError = Quantity<Length>.FromSi(sigma) };
            else
                tracking = tracking with { RangeRate = Rate(value - series.Bias), RangeRateError = Rate(sigma) };
        }
        if (tracking is not { Range: null, RangeRate: null })
            yield return tracking;
    }

    private static Quantity<Speed> Rate(double metresPerSecond) => Quantity<Speed>.FromSi(metresPerSecond);
}
