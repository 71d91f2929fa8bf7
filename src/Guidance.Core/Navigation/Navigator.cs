using Guidance.Core.Dynamics;
using Guidance.Core.Integration;
using Guidance.Core.Link;
using Guidance.Core.Messages;
using Guidance.Core.Numerics;
using Guidance.Core.Units;

namespace Guidance.Core.Navigation;

/// <summary>The square-root Kalman filter, one frame at a time: read the accelerometer, predict, correct.</summary>
internal sealed class Navigator<T>(OnboardEphemeris<T> ephemeris, NystromTableau<T> tableau, Downlink downlink) where T : struct, IScalar<T>
{
    /// <summary>
    /// Bounds a cycle's work. After a longer gap than these steps cover, the filter catches up over several cycles.
    /// </summary>
    private const int StepsPerCycle = 48;

    private readonly Estimate<T> estimate = new();
    private readonly Imu<T> accelerometer = new(downlink);
    private readonly Predictor<T> predictor = new(ephemeris, tableau);
    private readonly MeasurementModels<T> observer = new(ephemeris, downlink);
    private readonly Corrector<T> corrector = new(downlink);
    private SensedThrust<T>? thrust;
    private T frameTime, lastTrackedAt;

    public StateVector<T> State => estimate.State;

    public Vec3<T> PositionSigma => estimate.Covariance.Sigma(Block.Position);

    public Vec3<T> VelocitySigma => estimate.Covariance.Sigma(Block.Velocity);

    /// <summary>The delta-v sensed since the previous frame.</summary>
    public Vec3<T> SensedDeltaV { get; private set; }

    /// <summary>The velocity change of one accelerometer count.</summary>
    public T AccelerometerCount => accelerometer.Count;

    public FilterReport Report { get; private set; }

    /// <summary>Whether the state is of the latest frame's time.</summary>
    public bool IsCurrent => State.Time >= frameTime;

    /// <summary>How soon the filter would like the next frame.</summary>
    public T WantedInterval => !IsCurrent ? 0 : corrector.IsInDoubt ? Scaled<T>.Seconds(20) : predictor.LongestStep(State);

    public void Start(in MissionLoad mission, in Surroundings<T> surroundings)
    {
        estimate.State = new(0, mission.Start.Position.As<T>(), mission.Start.Velocity.As<T>());
        (estimate.Disturbance, estimate.AccelerometerBias, thrust, frameTime, lastTrackedAt) = (default, default, null, 0, 0);
        estimate.Covariance.Clear();
        estimate.Covariance.AddError(position: mission.Start.PositionError.As<T>());
        estimate.Covariance.AddError(velocity: mission.Start.VelocityError.As<T>());
        estimate.Covariance.AddError(disturbance: predictor.DisturbanceSigma(State, surroundings));
        estimate.Covariance.AddError(bias: mission.Sensors.AccelerometerBias.As<T>());
        accelerometer.Reset(mission.Sensors);
        observer.Reset(mission.Sensors);
        corrector.Reset(onlyWatching: mission.End == MissionEnd.Never);
    }

    public void Update(in SensorFrame frame, Firing<T>? firing, in Surroundings<T> surroundings)
    {
        T previous = frameTime;
        frameTime = frame.Time.As<T>();
        SensedThrust<T>? sensed =
            accelerometer.Read(frame.Accelerometer, previous, frameTime, firing, estimate, surroundings.Disturbance);
        (thrust, SensedDeltaV, Report) = (sensed ?? thrust, sensed?.DeltaV ?? default, default);

        for (int step = 0; step < StepsPerCycle && !IsCurrent && State.IsValid; step++)
            Predict(surroundings);
        if (IsCurrent && State.IsValid)
            Correct(observer.WithoutStuckSensors(frame));
    }

    private void Predict(in Surroundings<T> surroundings)
    {
        // Frames come at the longest step, rounded to a microsecond: leave room, or each would take two.
        T now = State.Time, end = Scalar.Min(frameTime, now + predictor.LongestStep(State) * T.Ratio(9, 8));
        if (thrust is not { } sensed || !(sensed.From <= now && now < sensed.Until))
        {
            predictor.Step(
                estimate, thrust is { } coming && coming.From > now ? Scalar.Min(end, coming.From) : end, null, surroundings);
            return;
        }

        T span = sensed.Until - sensed.From;
        predictor.Step(estimate, Scalar.Min(end, sensed.Until), sensed.DeltaV / span, surroundings);
        if (State.Time >= sensed.Until)
        {
            // The counts do not say when within the span the delta-v came.
            estimate.Covariance.AddError(velocity: sensed.Error);
            estimate.Covariance.AddError(position: T.Hypot(sensed.Error, sensed.DeltaV.Length() * T.Ratio(1, 50)) * span);
        }
    }

    private void Correct(in SensorFrame frame)
    {
        ReadOnlySpan<Observation<T>> observations = observer.Observe(frame, State, estimate.Covariance);
        bool widened = corrector.WidenIfDiverged(estimate, observations);
        if (widened)
            observations = observer.Observe(frame, State, estimate.Covariance);
        if (!observations.IsEmpty)
            Report = corrector.Correct(estimate, observations) with { Widened = widened };

        // A low orbit can go for hours without passing a station.
        bool isLow = State.Position.Length() < Scaled<T>.Kilometres(8_000);
        if (isLow || (!observations.IsEmpty && observations[0].Sensor < Sensor.EarthSighting))
            lastTrackedAt = frameTime;
        else if (frameTime - lastTrackedAt > Scaled<T>.Hours(4))
            downlink.Raise(EventCode.TrackingLost);
    }
}
