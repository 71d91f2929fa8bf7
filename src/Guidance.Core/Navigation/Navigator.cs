using Guidance.Core.Dynamics;
using Guidance.Core.Integration;
using Guidance.Core.Link;
using Guidance.Core.Messages;
using Guidance.Core.Numerics;
using Guidance.Core.Units;

namespace Guidance.Core.Navigation;

/// <summary>The square-root Kalman filter, one frame at a time: read the accelerometer, predict, correct.</summary>
internal sealed class Navigator<T> where T : struct, IScalar<T>
{
    /// <summary>
    /// Bounds a cycle's work. After a longer gap than these steps cover, the filter catches up over several cycles.
    /// </summary>
    private const int StepsPerCycle = 48;

    private readonly OnboardEphemeris<T> ephemeris;
    private readonly FlightTables tables;
    private readonly Downlink downlink;
    private readonly Estimate<T> estimate = new();
    private readonly MeasurementModels<T> measurements = new();
    private readonly CoastSensing<T> coasting;
    private readonly Imu<T> imu;
    private readonly Predictor<T> predictor;
    private readonly Coast<T> coast;
    private readonly Corrector<T> corrector;
    private SensedThrust<T>? thrust;

    /// <summary>The size of the burn that <see cref="thrust"/> is part of. None if no engine was commanded.</summary>
    private T? wholeBurn;

    /// <summary>How <see cref="thrust"/> was spread over its time. None if evenly.</summary>
    private ThrustHistory<T>? history;

    /// <summary>The strongest acceleration of late, and when it ended.</summary>
    private (T Size, T Until) recentThrust;
    private T frameTime, lastTrackedAt, clockAgedAt;

    public Navigator(OnboardEphemeris<T> ephemeris, NystromTableau<T> tableau, FlightTables tables, Downlink downlink)
    {
        (this.ephemeris, this.tables, this.downlink) = (ephemeris, tables, downlink);
        (predictor, coast, corrector) = (new(ephemeris), new(ephemeris, tableau), new(tables, downlink));
        coasting = new(tables, downlink);
        imu = new(coasting, tables.Rules, downlink);
    }

    public StateVector<T> State => estimate.State;

    public Vec3<T> PositionSigma => estimate.Covariance.Sigma(Block.Position);

    public Vec3<T> VelocitySigma => estimate.Covariance.Sigma(Block.Velocity);

    /// <summary>The delta-v sensed since the previous frame.</summary>
    public Vec3<T> SensedDeltaV { get; private set; }

    /// <summary>The velocity change of one accelerometer count.</summary>
    public T AccelerometerCount => imu.Count;

    /// <inheritdoc cref="Imu{T}.WentByClock"/>
    public bool WentByClock => imu.WentByClock;

    public bool AccelerometerIsStuck => imu.IsStuck;

    /// <summary>When more than a puff was last sensed. No state from before then can be coasted to the present.</summary>
    public Duration LastThrustAt { get; private set; }

    /// <summary>A bit for each sensor that the ground has ruled out.</summary>
    public int IgnoredSensors { get; set; }

    public FilterReport Report { get; private set; }

    /// <summary>Whether the state is of the latest frame's time.</summary>
    public bool IsCurrent => State.Time >= frameTime;

    /// <summary>How soon the filter would like the next frame.</summary>
    public T WantedInterval =>
        !IsCurrent ? 0 : corrector.IsInDoubt || imu.IsInDoubt ? Scaled<T>.Seconds(20) : predictor.LongestStep(State);

    /// <summary>Light crosses the computer's whole range of distance in under six seconds.</summary>
    private T RecentThrust => frameTime - recentThrust.Until < Scaled<T>.Seconds(6) ? recentThrust.Size : 0;

    /// <summary>Forgets the readings of any earlier flight.</summary>
    public void Reset() => measurements.Reset();

    public void Start(in Surroundings<T> surroundings)
    {
        (estimate.AccelerometerBias, thrust, frameTime, lastTrackedAt, IgnoredSensors) = (default, null, 0, 0, 0);
        (StartState start, LastThrustAt) = (tables.Load.Start, default);
        bool vents = tables.Load.Steps > 0 && tables.Steps[0].PhaseBefore == Phase.ParkingOrbit;
        Restart(new(0, start.Position.As<T>(), start.Velocity.As<T>()), start, vents, surroundings);
        imu.Reset(tables.Load.Noise);
    }

    /// <summary>A stage that has just reached its parking orbit begins to vent.</summary>
    public void ExpectVenting() => estimate.ExpectVenting(tables.Navigation.Venting.As<T>());

    public NavigationMemory Save() => new(
        new(
            Quantity3<Length>.Of(State.Position), Quantity3<Speed>.Of(State.Velocity),
            Quantity<Length>.Of(PositionSigma.Length()), Quantity<Speed>.Of(VelocitySigma.Length())),
        Quantity3<Acceleration>.Of(estimate.AccelerometerBias), imu.LastCounts, estimate.IsVenting, IgnoredSensors);

    public void Restore(Duration time, in NavigationMemory saved, in Surroundings<T> surroundings)
    {
        (frameTime, lastTrackedAt, IgnoredSensors, LastThrustAt) = (time.As<T>(), time.As<T>(), saved.IgnoredSensors, time);
        estimate.AccelerometerBias = saved.AccelerometerBias.As<T>();
        var state = new StateVector<T>(frameTime, saved.State.Position.As<T>(), saved.State.Velocity.As<T>());
        Restart(state, saved.State, saved.IsVenting, surroundings);
        imu.Reset(tables.Load.Noise, saved.Counts);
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

        Restart(coast.State, given, estimate.IsVenting, surroundings);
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
        if (sensed is { } push)
            Note(push, firing);

        Surroundings<T> around = surroundings with { UnsensedPuffs = coasting.UnsensedPuffs() };
        for (int step = 0; step < StepsPerCycle && !IsCurrent && State.IsValid; step++)
            Predict(around);
        if (IsCurrent && State.IsValid)
            Correct(frame.Time);
    }

    private void Note(in SensedThrust<T> sensed, Firing<T>? firing)
    {
        T size = sensed.DeltaV.Length();
        (wholeBurn, history) = (firing?.WholeBurn, firing?.History);
        history?.Fit(sensed.DeltaV);
        if (firing is not null || size > tables.Rules.As<T>(FlightRule.LargestPuff))
            LastThrustAt = Duration.Of(sensed.Until);
        if (sensed.Until > sensed.From && size / (sensed.Until - sensed.From) is var push && push > Scalar.Half(RecentThrust))
            recentThrust = (push, sensed.Until);

        // A stage vents only until its engine first lights.
        if (estimate.IsVenting && firing?.Expected.Length() is { } expected && expected > 0 && 2 * size > expected)
            estimate.ExpectVenting(0);
    }

    private void Restart(in StateVector<T> state, in StartState errors, bool vents, in Surroundings<T> surroundings)
    {
        (recentThrust, clockAgedAt) = (default, 0);
        coasting.Reset();
        estimate.Restart(state);
        estimate.ExpectVenting(vents ? tables.Navigation.Venting.As<T>() : 0);
        estimate.Renew(Rows.Clock, tables.Navigation.ClockOffset.As<T>());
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
        (Vec3<T> acceleration, T until) = history?.At(now) ?? (sensed.DeltaV / span, sensed.Until);
        predictor.Step(estimate, Scalar.Min(end, until), acceleration, surroundings);
        if (State.Time >= sensed.Until)
            AddErrorsOf(sensed, span);
    }

    private void AddErrorsOf(in SensedThrust<T> sensed, T span)
    {
        // The counts do not say when within the span the delta-v came: nearly evenly from an engine, at any moment from a puff.
        UdCovariance<T> covariance = estimate.Covariance;
        covariance.AddError(velocity: sensed.Error);
        covariance.AddError(position: sensed.Error * span);
        if (history is null)
            covariance.AddErrorAlong(Block.Position, sensed.DeltaV * (span * T.Ratio(wholeBurn is null ? 30 : 2, 100)));
        else
            AddErrorsOfHistory(sensed.DeltaV.Length() * span, span);
        if (wholeBurn is not { } whole || sensed.DeltaV.Length() is var size && !(size > 0))
            return;

        // A tilted platform turns the whole burn one way: as noise in each frame, it must add up to the same by the end.
        T across = tables.Navigation.PlatformTilt.As<T>() * T.Sqrt(size * whole);
        var (first, second) = Directions.Across(sensed.DeltaV / size);
        covariance.AddErrorAlong(Block.Velocity, first * across);
        covariance.AddErrorAlong(Block.Velocity, second * across);
    }

    /// <summary>A history is good to a few parts in a thousand of the way, and gravity was wrong by that much too.</summary>
    private void AddErrorsOfHistory(T way, T span)
    {
        (T error, T timeScale) = (way * T.Ratio(5, 1_000), ephemeris.OrbitalTimeScale(State.Time, State.Position));
        estimate.Covariance.AddError(position: error);
        estimate.Covariance.AddError(velocity: error * span / (timeScale * timeScale));
    }

    /// <summary>Now and then makes the clock's error as large as a steady drift since time zero would.</summary>
    private void AgeClock()
    {
        if (frameTime - clockAgedAt < Scaled<T>.Hours(1))
            return;
        T growth = T.Sqrt(frameTime - clockAgedAt) * T.Sqrt(frameTime + clockAgedAt);
        estimate.Covariance.AddErrorTo(Rows.Clock, tables.Navigation.ClockDrift.As<T>() * growth);
        clockAgedAt = frameTime;
    }

    private void Correct(Duration time)
    {
        AgeClock();
        measurements.Screen(time, IgnoredSensors, downlink);
        var prediction = new Prediction<T>(ephemeris, tables, estimate) { RecentThrust = RecentThrust };
        ReadOnlySpan<Observation<T>> observations = measurements.Observe(prediction);
        bool widened = corrector.WidenIfDiverged(estimate, observations);
        if (widened)
            observations = measurements.Observe(prediction);
        if (!observations.IsEmpty)
            Report = corrector.Correct(estimate, observations) with { Widened = widened };
        if (!observations.IsEmpty && estimate.HasFrequencyBias)
        {
            downlink.Send(new FrequencyBiasReport(
                time, Quantity<Speed>.Of(estimate.FrequencyBias),
                Quantity<Speed>.Of(estimate.Covariance.Sigma(Rows.FrequencyBias))));
        }

        // A low orbit can go for hours without passing a station.
        bool isLow = State.Position.Length() < Scaled<T>.Kilometres(8_000);
        if (isLow || measurements.HeardGround)
            lastTrackedAt = frameTime;
        else if (frameTime - lastTrackedAt > tables.Rules.As<T>(FlightRule.TrackingLostTime))
            downlink.Raise(EventCode.TrackingLost);
    }
}
