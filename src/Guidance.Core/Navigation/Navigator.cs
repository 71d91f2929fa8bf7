using Guidance.Core.Dynamics;
using Guidance.Core.Integration;
using Guidance.Core.Link;
using Guidance.Core.Messages;
using Guidance.Core.Numerics;
using Guidance.Core.Units;

namespace Guidance.Core.Navigation;

/// <summary>
/// The square-root Kalman filter, one frame at a time: propagate, observe, correct. It believes what it is given.
/// </summary>
internal sealed class Navigator<T>(
    OnboardEphemeris<T> ephemeris, NystromTableau<T> tableau, FlightTables tables, Downlink downlink)
    where T : struct, IScalar<T>
{
    /// <summary>
    /// Bounds a cycle's work. After a longer gap than these steps cover, the filter catches up over several cycles.
    /// </summary>
    private const int StepsPerCycle = 48;

    private readonly MeasurementModels<T> measurements = new();
    private readonly Predictor<T> predictor = new(ephemeris);
    private readonly Coast<T> coast = new(ephemeris, tableau);
    private readonly Estimate<T>[] estimates = [new(), new()];
    private int inUse = 1;
    private InertialReading<T> reading;

    /// <summary>The latest that was sensed, which the state may not have caught up with.</summary>
    private SensedThrust<T>? thrust;

    /// <summary>The size of the burn that <see cref="thrust"/> is part of. None if no engine was commanded.</summary>
    private T? wholeBurn;

    /// <summary>How <see cref="thrust"/> was spread over its time. None if evenly.</summary>
    private ThrustHistory<T>? history;

    /// <summary>The strongest acceleration of late, and when it ended.</summary>
    private (T Size, T Until) recentThrust;

    private Duration lastThrustAt;
    private T clockAgedAt, speedSigma;

    /// <summary>Of the latest burn, or run of burns with no ten minutes between them.</summary>
    private T thrustBeganAt;

    /// <summary>When thrust was last timed, or the filter widened.</summary>
    private T? lostTrackAt;

    /// <summary>The delta-v of the burns since the stage began to vent.</summary>
    private T burntWhileVenting;
    private bool isAscending, isInParkingOrbit;

    public Estimate<T> Estimate => estimates[0];

    /// <summary>While there is one, it is moved on as the estimate is. Whoever began it chooses what it observes.</summary>
    public Estimate<T>? SubFilter => inUse > 1 ? estimates[1] : null;

    public NavState<T> State => new(Craft)
    {
        IsCurrent = IsCurrent,
        PositionSigma = Estimate.Covariance.Sigma(Block.Position),
        VelocitySigma = Estimate.Covariance.Sigma(Block.Velocity),
        SpeedSigma = speedSigma,
        SensedDeltaV = reading.Thrust?.DeltaV ?? default,
        LastThrustAt = lastThrustAt,
        VentBraking = Estimate.Covariance.Sigma(Rows.Venting) is var sigma && -Estimate.Venting > sigma
            ? sigma - Estimate.Venting
            : 0,
        WasWidened = Report.Widened,
        HasLostTrack = reading.Health.IsTimed || lostTrackAt >= thrustBeganAt,
        Imu = reading.Health,
        IgnoredSensors = IgnoredSensors,
    };

    /// <summary>Of the latest frame.</summary>
    public T FrameTime { get; private set; }

    public bool IsCurrent => Craft.Time >= FrameTime;

    /// <summary>A bit for each sensor that the ground has ruled out.</summary>
    public int IgnoredSensors { get; set; }

    public FilterReport Report { get; private set; }

    /// <summary>The longest wait for a frame that keeps the covariance accurate.</summary>
    public T LongestInterval => predictor.LongestStep(Craft);

    /// <summary>
    /// The size of the accelerations that are not modelled. It is never zero, which would leave the filter's ratios undefined.
    /// </summary>
    public T Disturbance => Scalar.Max(
        (isInParkingOrbit ? tables.Load.Noise.ParkingDisturbance : tables.Load.Noise.CruiseDisturbance).As<T>(),
        T.ScaleByPowerOfTwo(1, -34));

    private StateVector<T> Craft => Estimate.State;

    private ReadOnlySpan<Estimate<T>> Estimates => estimates.AsSpan(0, inUse);

    /// <summary>Light crosses the computer's whole range of distance in under six seconds.</summary>
    private T RecentThrust => FrameTime - recentThrust.Until < Scaled<T>.Seconds(6) ? recentThrust.Size : 0;

    /// <summary>Forgets the readings of any earlier flight.</summary>
    public void Reset() => measurements.Reset();

    /// <summary>Starts from the load's state.</summary>
    public void Start(Phase phase)
    {
        bool vents = phase == Phase.ParkingOrbit;
        Restore(default, phase, new(tables.Load.Start, default, default, vents, 0), new(vents, default, false, false));
    }

    public void Restore(Duration time, Phase phase, in NavigationMemory saved, in InertialMemory inertial)
    {
        FrameTime = time.As<T>();
        IgnoredSensors = saved.IgnoredSensors;
        Estimate.AccelerometerBias = saved.AccelerometerBias.As<T>();
        thrust = null;
        Report = default;
        reading = new(null, 0, new(inertial.IsStuck, inertial.IsTimed));
        lastThrustAt = inertial.LastThrustAt;
        thrustBeganAt = FrameTime;
        lostTrackAt = null;
        isAscending = phase == Phase.Ascent;
        isInParkingOrbit = inertial.IsInParkingOrbit;
        Restart(new(FrameTime, saved.State.Position.As<T>(), saved.State.Velocity.As<T>()), saved.State, saved.IsVenting);
    }

    /// <param name="counts">The last that were read.</param>
    public (NavigationMemory, InertialMemory) Save(in AccelerometerCounts counts)
    {
        NavState<T> now = State;
        var state = new StartState(
            Quantity3<Length>.Of(Craft.Position), Quantity3<Speed>.Of(Craft.Velocity),
            Quantity<Length>.Of(now.PositionSigma.Length()), Quantity<Speed>.Of(now.VelocitySigma.Length()));
        return (
            new(state, Quantity3<Acceleration>.Of(Estimate.AccelerometerBias), counts, Estimate.IsVenting, IgnoredSensors),
            new(isInParkingOrbit, lastThrustAt, now.Imu.IsStuck, now.Imu.IsTimed));
    }

    /// <summary>Takes the ground's state, coasted to the latest frame. False if it cannot get there.</summary>
    public bool TryReplace(Duration time, in StartState given, T sunlightArea)
    {
        coast.Start(
            new(time.As<T>(), given.Position.As<T>(), given.Velocity.As<T>()),
            new(FrameTime, sunlightArea) { Tolerance = CoastRules<T>.FineTolerance });
        CoastOutcome? outcome = null;
        for (int step = 0; step < StepsPerCycle && outcome is null; step++)
            outcome = coast.Step();
        if (outcome != CoastOutcome.Reached || ephemeris.IsUnderground(coast.State))
            return false;

        Restart(coast.State, given, Estimate.IsVenting);
        return true;
    }

    /// <summary>It starts as a copy of the estimate.</summary>
    public void BeginSubFilter()
    {
        estimates[1].CopyFrom(Estimate);
        inUse = 2;
    }

    public void EndSubFilter() => inUse = 1;

    public bool TryIngest(scoped in Packet packet) => measurements.TryIngest(packet, tables);

    /// <summary>A stage vents from when it reaches its parking orbit, which lasts until a burn has left it.</summary>
    public void NotePhase(Phase phase)
    {
        if (isAscending && phase is not (Phase.Ascent or Phase.Safe))
            ExpectVenting(tables.Navigation.Venting.As<T>());
        isAscending = phase == Phase.Ascent;
        isInParkingOrbit = isAscending || (isInParkingOrbit && phase is Phase.ParkingOrbit or Phase.Injection or Phase.Safe);
    }

    /// <summary>Only the first stage vents.</summary>
    public void NoteFirstStageGone()
    {
        if (Estimate.IsVenting)
            ExpectVenting(0);
    }

    /// <inheritdoc cref="DragForecast{T}.Between"/>
    public Vec3<T>? ModelDragUntil(T time, T areaInAir) =>
        new DragForecast<T>(ephemeris, areaInAir).Between(Craft, FrameTime, time, predictor);

    /// <summary>The time update: brings the state to a frame's time, or as near as a cycle allows.</summary>
    public void Propagate(T time, in InertialReading<T> sensed, ExpectedThrust<T>? expected, T sunlightArea, T areaInAir)
    {
        FrameTime = time;
        reading = sensed;
        Report = default;
        if (sensed.Thrust is { } push)
            Note(push, expected);

        var surroundings = new Surroundings<T>(sunlightArea, areaInAir, Disturbance, sensed.UnsensedPuffs);
        for (int step = 0; step < StepsPerCycle && !IsCurrent && Craft.IsValid; step++)
            Predict(surroundings);
    }

    /// <summary>Chooses the readings of a frame that the state has reached. True if any is from the ground.</summary>
    /// <param name="time">The frame's.</param>
    /// <param name="suspects">A bit for each sensor to leave out, besides those that the ground has ruled out.</param>
    public bool SelectReadings(Duration time, int suspects)
    {
        AgeClock();
        return measurements.Select(time, IgnoredSensors | suspects, downlink);
    }

    /// <summary>Those readings, linearised about an estimate. They are valid until the next call.</summary>
    public Span<Observation<T>> Observe(Estimate<T> estimate) =>
        measurements.Observe(new(ephemeris, tables, estimate) { RecentThrust = RecentThrust });

    /// <summary>The measurement update, from the observations that have not been rejected.</summary>
    public void Correct(Duration time, ReadOnlySpan<Observation<T>> observations, bool wasWidened)
    {
        byte accepted = 0;
        lostTrackAt = wasWidened ? FrameTime : lostTrackAt;
        foreach (ref readonly Observation<T> observation in observations)
        {
            if (observation.IsRejected)
                continue;
            Estimate.Observe(observation);
            accepted++;
        }

        Report = new(
            accepted, (byte)(observations.Length - accepted), wasWidened,
            Quantity<Length>.Of(Observation<T>.LargestResidual(observations, Block.Position)),
            Quantity<Speed>.Of(Observation<T>.LargestResidual(observations, Block.Velocity)),
            Quantity<Speed>.Of(Estimate.Commit().Length()));
        if (Estimate.HasFrequencyBias)
        {
            downlink.Send(new FrequencyBiasReport(
                time, Quantity<Speed>.Of(Estimate.FrequencyBias),
                Quantity<Speed>.Of(Estimate.Covariance.Sigma(Rows.FrequencyBias))));
        }
    }

    /// <summary>Works out what <see cref="State"/> needs besides, once the frame's updates are done.</summary>
    public void EndFrame()
    {
        Body body = ephemeris.Ruling(Craft);
        var (_, position, velocity) = ephemeris.RelativeTo(body, Craft);
        T speed = velocity.Length();
        speedSigma = Estimate.Covariance.ExpectedResidual(new(default, Block.Velocity, velocity / speed, 0, 0)
        {
            PerPosition = PointMass.Pull(Bodies<T>.Gm(body), position) / -speed,
        });
    }

    private void Note(in SensedThrust<T> sensed, ExpectedThrust<T>? expected)
    {
        T size = sensed.DeltaV.Length();
        thrust = sensed;
        wholeBurn = expected?.WholeBurn;
        history = expected?.History;
        lostTrackAt = reading.Health.IsTimed ? FrameTime : lostTrackAt;
        history?.Fit(sensed.DeltaV);
        if (expected is not null || size > tables.Rules.As<T>(FlightRule.LargestPuff))
        {
            thrustBeganAt = sensed.From - lastThrustAt.As<T>() > Scaled<T>.Minutes(10) ? sensed.From : thrustBeganAt;
            lastThrustAt = Duration.Of(sensed.Until);
        }

        if (sensed.Until > sensed.From && size / (sensed.Until - sensed.From) is var push && push > Scalar.Half(RecentThrust))
            recentThrust = (push, sensed.Until);
        if (Estimate.IsVenting && expected is not null)
            NoteBurnWhileVenting(size);
    }

    /// <summary>A stage vents until its burns add up to more than a trim. Near that sum it may or may not have stopped.</summary>
    private void NoteBurnWhileVenting(T deltaV)
    {
        burntWhileVenting += deltaV;
        T trim = Scaled<T>.MetresPerSecond(Vehicle.VentsUntilMS), doubt = trim / 5;
        if (burntWhileVenting > trim - doubt)
            ExpectVenting(burntWhileVenting > trim + doubt ? 0 : tables.Navigation.Venting.As<T>());
    }

    private void ExpectVenting(T sigma)
    {
        foreach (Estimate<T> estimate in Estimates)
            estimate.ExpectVenting(sigma);
    }

    private void Restart(in StateVector<T> state, in StartState errors, bool vents)
    {
        recentThrust = default;
        EndSubFilter();
        clockAgedAt = burntWhileVenting = 0;
        Estimate.Restart(state);
        Estimate.ExpectVenting(vents ? tables.Navigation.Venting.As<T>() : 0);
        Estimate.Renew(Rows.DragError, DragForecast<T>.ScaleSigma);
        Estimate.Renew(Rows.Clock, tables.Navigation.ClockOffset.As<T>());
        Estimate.Covariance.AddError(position: errors.PositionError.As<T>());
        Estimate.Covariance.AddError(velocity: errors.VelocityError.As<T>());
        Estimate.Covariance.AddError(disturbance: predictor.DisturbanceSigma(state, Disturbance));
        Estimate.Covariance.AddError(bias: tables.Load.Noise.AccelerometerBias.As<T>());
    }

    private void Predict(in Surroundings<T> surroundings)
    {
        T now = Craft.Time, end = predictor.StepEnd(Craft, FrameTime);
        if (thrust is not { } sensed || !(sensed.From <= now && now < sensed.Until))
        {
            end = thrust is { } coming && coming.From > now ? Scalar.Min(end, coming.From) : end;
            foreach (Estimate<T> estimate in Estimates)
                predictor.Step(estimate, end, null, surroundings);
            return;
        }

        T span = sensed.Until - sensed.From;
        (Vec3<T> acceleration, T until) = history?.At(now) ?? (sensed.DeltaV / span, sensed.Until);
        foreach (Estimate<T> estimate in Estimates)
        {
            predictor.Step(estimate, Scalar.Min(end, until), acceleration, surroundings);
            if (estimate.State.Time >= sensed.Until)
                AddErrorsOf(sensed, span, estimate.Covariance);
        }
    }

    private void AddErrorsOf(in SensedThrust<T> sensed, T span, UdCovariance<T> covariance)
    {
        // The counts do not say when within the span the delta-v came: nearly evenly from an engine, at any moment from a puff.
        covariance.AddError(velocity: sensed.Error);
        covariance.AddError(position: sensed.Error * span);
        if (history is null)
            covariance.AddErrorAlong(Block.Position, sensed.DeltaV * (span * T.Ratio(wholeBurn is null ? 30 : 2, 100)));
        else
            AddErrorsOfHistory(sensed.DeltaV.Length() * span, span, covariance);
        if (wholeBurn is not { } whole || sensed.DeltaV.Length() is var size && !(size > 0))
            return;

        // A tilted platform turns the whole burn one way: as noise in each frame, it must add up to the same by the end. It
        // cannot be aligned under thrust, and drifts by as much as its tilt in 20 minutes.
        T tilt = tables.Navigation.PlatformTilt.As<T>() * T.Hypot(1, (sensed.From - thrustBeganAt) / Scaled<T>.Minutes(20));
        T across = tilt * T.Sqrt(size * whole);
        var (first, second) = Directions.Across(sensed.DeltaV / size);
        covariance.AddErrorAlong(Block.Velocity, first * across);
        covariance.AddErrorAlong(Block.Velocity, second * across);
    }

    /// <summary>A history is good to a few parts in a thousand of the way, and gravity was wrong by that much too.</summary>
    private void AddErrorsOfHistory(T way, T span, UdCovariance<T> covariance)
    {
        T error = way * T.Ratio(5, 1_000), timeScale = ephemeris.OrbitalTimeScale(Craft.Time, Craft.Position);
        covariance.AddError(position: error);
        covariance.AddError(velocity: error * span / (timeScale * timeScale));
    }

    /// <summary>Now and then makes the clock's error as large as a steady drift since time zero would.</summary>
    private void AgeClock()
    {
        if (FrameTime - clockAgedAt < Scaled<T>.Hours(1))
            return;
        T growth = T.Sqrt(FrameTime - clockAgedAt) * T.Sqrt(FrameTime + clockAgedAt);
        foreach (Estimate<T> estimate in Estimates)
            estimate.Covariance.AddErrorTo(Rows.Clock, tables.Navigation.ClockDrift.As<T>() * growth);
        clockAgedAt = FrameTime;
    }
}
