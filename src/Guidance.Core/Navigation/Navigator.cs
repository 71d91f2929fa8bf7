using Guidance.Core.Dynamics;
using Guidance.Core.Integration;
using Guidance.Core.Link;
using Guidance.Core.Messages;
using Guidance.Core.Numerics;
using Guidance.Core.Units;

namespace Guidance.Core.Navigation;

/// <summary>The square-root Kalman filter, one frame at a time: read the accelerometer, predict, correct.</summary>
internal sealed class Navigator<T>(
    OnboardEphemeris<T> ephemeris, NystromTableau<T> tableau, FlightTables tables, Downlink downlink)
    where T : struct, IScalar<T>
{
    /// <summary>
    /// Bounds a cycle's work. After a longer gap than these steps cover, the filter catches up over several cycles.
    /// </summary>
    private const int StepsPerCycle = 48;

    private readonly Estimate<T> estimate = new();
    private readonly Imu<T> imu = new(tables.Rules, downlink);
    private readonly Predictor<T> predictor = new(ephemeris, tableau);
    private readonly MeasurementModels<T> measurements = new();
    private readonly Coast<T> coast = new(ephemeris, tableau);
    private readonly Corrector<T> corrector = new(tables.Rules, downlink);
    private SensedThrust<T>? thrust;
    private T frameTime, lastTrackedAt;

    public StateVector<T> State => estimate.State;

    public Vec3<T> PositionSigma => estimate.Covariance.Sigma(Block.Position);

    public Vec3<T> VelocitySigma => estimate.Covariance.Sigma(Block.Velocity);

    /// <summary>The delta-v sensed since the previous frame.</summary>
    public Vec3<T> SensedDeltaV { get; private set; }

    /// <summary>The velocity change of one accelerometer count.</summary>
    public T AccelerometerCount => imu.Count;

    /// <summary>When thrust was last sensed. No state from before then can be coasted to the present.</summary>
    public Duration LastThrustAt => Duration.Of(thrust?.Until ?? 0);

    /// <summary>A bit for each sensor that the ground has ruled out.</summary>
    public int IgnoredSensors { get; set; }

    public FilterReport Report { get; private set; }

    /// <summary>Whether the state is of the latest frame's time.</summary>
    public bool IsCurrent => State.Time >= frameTime;

    /// <summary>How soon the filter would like the next frame.</summary>
    public T WantedInterval => !IsCurrent ? 0 : corrector.IsInDoubt ? Scaled<T>.Seconds(20) : predictor.LongestStep(State);

    /// <summary>Forgets the readings of any earlier flight.</summary>
    public void Reset() => measurements.Reset();

    public void Start(in Surroundings<T> surroundings)
    {
        (estimate.AccelerometerBias, thrust, frameTime, lastTrackedAt, IgnoredSensors) = (default, null, 0, 0, 0);
        StartState start = tables.Load.Start;
        Restart(new(0, start.Position.As<T>(), start.Velocity.As<T>()), start, surroundings);
        imu.Reset(tables.Load.Noise);
    }

    /// <summary>Takes the ground's state, coasted to the latest frame.  False if it cannot get there.</summary>
    public bool TryReplace(Duration time, in StartState given, in Surroundings<T> surroundings)
    {
        coast.Start(
            new(time.As<T>(), given.Position.As<T>(), given.Velocity.As<T>()),
            new(frameTime, surroundings.SunlightArea) { Tolerance = CoastRules<T>.FineTolerance });
        CoastOutcome? outcome = null;
        for (int step = 0; step < StepsPerCycle && outcome is null; step++)
            outcome = coast.Step();
        if (outcome != CoastOutcome.Reached || ephemeris.IsUnderground(coast.State))
            return false;

        Restart(coast.State, given, surroundings);
        return true;
    }

    public bool TryHear(scoped in Packet packet) => measurements.TryHear(packet, tables);

    public void Update(in CycleFrame frame, Firing<T>? firing, in Surroundings<T> surroundings)
    {
        T previous = frameTime;
        frameTime = frame.Time.As<T>();
        SensedThrust<T>? sensed = (IgnoredSensors & SensorId.Accelerometer.Bit()) != 0
            ? imu.Ignore(frame.Counts, firing)
            : imu.Read(frame.Counts, previous, frameTime, firing, estimate, surroundings.Disturbance);
        (thrust, SensedDeltaV, Report) = (sensed ?? thrust, sensed?.DeltaV ?? default, default);

        for (int step = 0; step < StepsPerCycle && !IsCurrent && State.IsValid; step++)
            Predict(surroundings);
        if (IsCurrent && State.IsValid)
            Correct(frame.Time);
    }

    private void Restart(in StateVector<T> state, in StartState errors, in Surroundings<T> surroundings)
    {
        (estimate.State, estimate.Disturbance) = (state, default);
        estimate.Covariance.Clear();
        estimate.Covariance.AddError(position: errors.PositionError.As<T>());
        estimate.Covariance.AddError(velocity: errors.VelocityError.As<T>());
        estimate.Covariance.AddError(disturbance: predictor.DisturbanceSigma(State, surroundings));
        estimate.Covariance.AddError(bias: tables.Load.Noise.AccelerometerBias.As<T>());
        corrector.Reset(onlyWatching: tables.Load.Steps == 0, state.Time);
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

    private void Correct(Duration time)
    {
        measurements.Screen(time, IgnoredSensors, downlink);
        var prediction = new Prediction<T>(ephemeris, tables, estimate);
        ReadOnlySpan<Observation<T>> observations = measurements.Observe(prediction);
        bool widened = corrector.WidenIfDiverged(estimate, observations);
        if (widened)
            observations = measurements.Observe(prediction);
        if (!observations.IsEmpty)
            Report = corrector.Correct(estimate, observations) with { Widened = widened };
        if (!observations.IsEmpty && estimate.Covariance.HasFrequencyBias)
        {
            downlink.Send(new FrequencyBiasReport(
                time, Quantity<Speed>.Of(estimate.FrequencyBias), Quantity<Speed>.Of(estimate.Covariance.FrequencyBiasSigma)));
        }

        // A low orbit can go for hours without passing a station.
        bool isLow = State.Position.Length() < Scaled<T>.Kilometres(8_000);
        if (isLow || measurements.HeardGround)
            lastTrackedAt = frameTime;
        else if (frameTime - lastTrackedAt > tables.Rules.As<T>(FlightRule.TrackingLostTime))
            downlink.Raise(EventCode.TrackingLost);
    }
}
