using Guidance.Core.Dynamics;
using Guidance.Core.Fdir;
using Guidance.Core.Integration;
using Guidance.Core.Link;
using Guidance.Core.Messages;
using Guidance.Core.Navigation;
using Guidance.Core.Numerics;
using Guidance.Core.Units;

namespace Guidance.Core.Executive;

/// <summary>The first half of a cycle: the filter, with the sensors' monitors between its steps.</summary>
internal sealed class MonitoredNavigation<T>(
    OnboardEphemeris<T> ephemeris, NystromTableau<T> tableau, FlightTables tables, Downlink downlink)
    where T : struct, IScalar<T>
{
    private readonly Navigator<T> navigator = new(ephemeris, tableau, tables, downlink);
    private readonly ImuMonitor<T> imu = new(tables, downlink);
    private readonly ResidualMonitor<T> residuals = new(tables, downlink);
    private readonly SightingMonitor<T> sightings = new(tables.Rules, downlink);
    private readonly TrackingMonitor<T> tracking = new(tables.Rules, downlink);

    public NavState<T> State => navigator.State;

    public FilterReport Report => navigator.Report;

    public int IgnoredSensors { get => navigator.IgnoredSensors; set => navigator.IgnoredSensors = value; }

    /// <summary>How soon it would like the next frame.</summary>
    public T WantedInterval =>
        !navigator.IsCurrent ? 0 : residuals.IsUndecided || imu.IsUndecided ? Scaled<T>.Seconds(20) : navigator.LongestInterval;

    public void Reset() => navigator.Reset();

    public void Start(Phase phase)
    {
        navigator.Start(phase);
        imu.Reset();
        residuals.Reset(0);
        sightings.Reset();
        tracking.TrackedAt = 0;
    }

    public void Restore(in SavedFlight saved)
    {
        var (checkpoint, annex) = saved;
        navigator.Restore(checkpoint.Time, annex.Sequence.Phase, checkpoint.Navigation, annex.Inertial);
        imu.Reset(checkpoint.Navigation.Counts, State.Imu);
        residuals.Reset(navigator.FrameTime);
        sightings.Reset((annex.Sensors.Sightings & SensorStanding.VotedOut) != 0);
        residuals.Standings = (annex.Sensors.PositionFixes, annex.Sensors.VelocityFixes, annex.Sensors.Sightings);
        tracking.TrackedAt = annex.Sensors.TrackedAt.As<T>();
    }

    public void Save(ref SavedFlight saved)
    {
        var (filter, inertial) = navigator.Save(imu.LastCounts);
        var (positionFixes, velocityFixes, sextant) = residuals.Standings;
        sextant |= sightings.IsVotedOut ? SensorStanding.VotedOut : 0;
        var sensors = new SensorMemory(Duration.Of(tracking.TrackedAt), positionFixes, velocityFixes, sextant);
        saved.Checkpoint = saved.Checkpoint with { Navigation = filter };
        saved.Annex = saved.Annex with { Inertial = inertial, Sensors = sensors };
    }

    /// <inheritdoc cref="Navigator{T}.TryReplace"/>
    public bool TryReplace(Duration time, in StartState given, T sunlightArea)
    {
        if (!navigator.TryReplace(time, given, sunlightArea))
            return false;
        imu.NoteRestart();
        residuals.Reset(navigator.Estimate.State.Time);
        return true;
    }

    public bool TryIngest(scoped in Packet packet) => navigator.TryIngest(packet);

    public void NotePhase(Phase phase) => navigator.NotePhase(phase);

    public void NoteFirstStageGone() => navigator.NoteFirstStageGone();

    /// <summary>In an ascent or an entry the mode expects the air's force, so the filter's own drag is left out.</summary>
    public void Update(in CycleFrame frame, ExpectedThrust<T>? expected, T sunlightArea, bool modelsDrag)
    {
        Estimate<T> estimate = navigator.Estimate;
        T now = frame.Time.As<T>(), areaInAir = modelsDrag ? sunlightArea : 0;

        // A coast's counts say nothing when the drag in them is unknown. A burn's are still its best measure.
        Vec3<T>? drag = navigator.ModelDragUntil(now, areaInAir);
        InertialReading<T> sensed = (IgnoredSensors & SensorId.Accelerometer.Bit()) != 0 || (drag is null && expected is null)
            ? imu.Ignore(frame.Counts, expected)
            : imu.Read(frame.Counts, navigator.FrameTime, now, expected, estimate, navigator.Disturbance, drag ?? default);
        navigator.Propagate(now, sensed, expected, sunlightArea, areaInAir);
        if (!navigator.IsCurrent || !estimate.State.IsValid)
            return;

        bool isTracked = navigator.SelectReadings(frame.Time, sightings.Suspects(now - tracking.TrackedAt));
        Span<Observation<T>> observations = CheckSightings(isTracked);
        bool wasWidened = residuals.WidenIfDiverged(estimate, observations);

        // Under thrust the accelerometer is as likely a cause as any, so its bias is opened too, and tracking decides.
        if (wasWidened && expected is { } engine && engine.Until > engine.From)
        {
            T acceleration = engine.DeltaV.Length() / (engine.Until - engine.From);
            estimate.Covariance.AddError(bias: acceleration * tables.Rules.As<T>(FlightRule.ThrustAlarm));
        }

        if (wasWidened)
            observations = navigator.Observe(estimate);

        // The other monitors mend the filter alone, so the sub-filter is no judge once they have had to.
        if (wasWidened || residuals.HasIsolated || imu.IsUndecided)
            navigator.EndSubFilter();
        if (!observations.IsEmpty)
        {
            residuals.Screen(estimate.State.Time, observations);
            navigator.Correct(frame.Time, observations, wasWidened);
        }

        navigator.EndFrame();
        tracking.Update(estimate.State, isTracked);
    }

    /// <summary>Returns the frame's observations, about the estimate that is to go on.</summary>
    private Span<Observation<T>> CheckSightings(bool isTracked)
    {
        Estimate<T> estimate = navigator.Estimate;
        Span<Observation<T>> observations = navigator.Observe(estimate);
        if (observations.IsEmpty || tables.Load.Steps == 0 || (isTracked && navigator.SubFilter is null))
            return observations;

        FrameFit<T> fit = SightingMonitor<T>.Fit(observations);
        if (navigator.SubFilter is not { } subFilter)
        {
            navigator.BeginSubFilter();
            sightings.Reset(sightings.IsVotedOut);
            return observations;
        }

        observations = navigator.Observe(subFilter);
        SubFilterFate fate = sightings.Weigh(fit, SightingMonitor<T>.Fit(observations));
        if (fate == SubFilterFate.TakesOver)
            estimate.CopyFrom(subFilter);
        else
            sightings.Correct(subFilter, observations);
        if (fate != SubFilterFate.GoesOn || !sightings.IsNeeded(estimate, subFilter, isTracked))
            navigator.EndSubFilter();
        return fate == SubFilterFate.TakesOver && !isTracked ? [] : navigator.Observe(estimate);
    }
}
