using Guidance.Core.Messages;
using Guidance.Core.Units;
using Guidance.Ground;
using Guidance.Ground.Frames;
using Guidance.Ground.Missions;
using Guidance.Ground.Plans;
using TelemetrySim.Engines;
using TelemetrySim.Faults;

namespace TelemetrySim.Truth;

/// <summary>The true craft and what moves it. Steps end on whole microseconds, and wherever a thrust starts or stops.</summary>
internal sealed class World
{
    /// <summary>A step is this share of the time in which the motion changes: 34 s in a parking orbit.</summary>
    private const double StepShare = 0.04;
    private const double LongestStepS = 900, LongestStepInAirS = 1;

    private readonly TrueEphemeris ephemeris;
    private readonly Rate rate;
    private readonly Weather weather;
    private readonly Puffs puffs;
    private readonly TrueVehicle[] vehicles;
    private readonly List<IAirframe> airframes = [];
    private Venting? venting;
    private double? propellantLeftKg;

    public World(Mission mission, TrueEphemeris ephemeris, ulong seed, FaultSchedule faults)
    {
        FlightPlan plan = mission.Compile();
        StartState start = plan.Load.Start;
        (this.ephemeris, rate) = (ephemeris, RateOf);
        Dispersions sigma = mission.Dispersions;
        Noise Stream(ErrorSource source) => new(seed, source, sigma.Scale);
        (Noise first, Noise later) = (Stream(ErrorSource.InjectionStage), Stream(ErrorSource.Spacecraft));
        vehicles = [.. plan.Vehicles.Select((each, index) => TrueVehicle.Draw(each, sigma, index == 0 ? first : later))];
        Propulsion = new(vehicles[0], faults);
        venting = plan.Steps is [] or [{ PhaseBefore: Phase.ParkingOrbit or Phase.Ascent }, ..] ? new(sigma, seed) : null;
        puffs = new(sigma.PuffMS, Stream(ErrorSource.Puffs));
        weather = new Weather(sigma, seed, ephemeris);
        AirLog = new(weather);
        if (plan.Launch is not null)
            airframes.Add(Launcher = new(plan, vehicles, sigma, Stream(ErrorSource.Launcher), weather, faults));
        if (mission.Entry is { } entry)
        {
            bool isAlone = plan.Steps is [{ Action: StepAction.Enter }, ..];
            airframes.Add(new Capsule(entry, isAlone, weather, sigma, Stream(ErrorSource.Capsule)));
        }

        Noise noise = Stream(ErrorSource.StartState);
        State = new(
            Vector3d.SiOf(start.Position) + noise.NormalVector(sigma.Sensors.StartPositionM ?? start.PositionError.Si),
            Vector3d.SiOf(start.Velocity) + noise.NormalVector(sigma.Sensors.StartVelocityMS ?? start.VelocityError.Si),
            SensedMS: default,
            Launcher?.LiftoffMassKg ?? Propulsion.Vehicle.MassKg);
        RecentPath = new(State, RateOf(0, State).VelocityMS);
        Milestones = new(ephemeris, plan.ComesHome, plan.Impact is not null) { EntryAltitudeM = plan.Corridor.Altitude.Si };
        Trajectory = new(State.At(ephemeris.Start));
    }

    public TrueEphemeris Ephemeris => ephemeris;

    public Duration Time { get; private set; }

    public TrueState State { get; private set; }

    public Propulsion Propulsion { get; }

    public Milestones Milestones { get; }

    public List<ThrustStep> ThrustSteps { get; } = [];

    /// <summary>All the time at full thrust so far. Tail-offs do not count.</summary>
    public Duration BurnTime { get; private set; }

    public TrajectoryLog Trajectory { get; }

    public RecentPath RecentPath { get; }

    public AirLog AirLog { get; }

    /// <summary>None unless the flight began on a pad.</summary>
    public Launcher? Launcher { get; }

    /// <summary>None while the vehicle in flight has not found its main engine dead.</summary>
    public EngineLoss? MainEngineLoss { get; private set; }

    /// <summary>Once a capsule flies alone, what its service module took with it.</summary>
    public double PropellantKg => propellantLeftKg ?? State.MassKg - Propulsion.Vehicle.DryMassKg;

    /// <summary>None outside the air.</summary>
    public IAirframe? Airframe { get; private set; }

    /// <summary>Stops early, and for good, at an impact.</summary>
    public void AdvanceTo(Duration until)
    {
        while (Time < until && Milestones.Impact is null)
        {
            SettleAirframes();
            SettleEngines();
            double stepS = Math.Min(StepRuleS(), Airframe is null ? LongestStepS : LongestStepInAirS);
            Duration end = Duration.Min(Time + Duration.FromSeconds(stepS), Propulsion.NextChange(Time, State.MassKg));
            foreach (IAirframe airframe in airframes)
                end = Duration.Min(end, airframe.NextChange(Time, State));
            end = Duration.Min(end, puffs.Settle(Time));
            var step = new Step(rate, Time, State, Duration.Min(end, until));
            Time = Milestones.Watch(step, coasting: Propulsion.Firing is null, Airframe);
            State = step.At(Time);
            if (Propulsion.Firing is { } firing)
            {
                ThrustSteps.Add(new(firing, step.Start, step.At(step.Start), Time, State));
                venting?.NoteBurn((State.SensedMS - step.At(step.Start).SensedMS).Length);
                BurnTime += firing.IsSteady ? Time - step.Start : default;
            }

            TrueState first = step.At(step.Start);
            Trajectory.Add(State.At(ephemeris.Start + Time), stepS, step.FirstRate.SensedMS, State.SensedMS - first.SensedMS);
            RecentPath.Add(Time.Seconds, State);
            if (Airframe is { } flying)
                AirLog.Add(flying, Time, State, flying.Forces(Time.Seconds, State, GravityMS2(Time.Seconds, State)).SensedMS2);
        }
    }

    public IEnumerable<object> Readbacks() => airframes.Select(airframe => airframe.Readback(Time, State)).OfType<object>();

    /// <summary>Passes a report on to whatever it may be a command to.</summary>
    public void Obey(object report) => airframes.ForEach(airframe => airframe.Take(report, Time));

    public void Drop(in PlanStep step)
    {
        // What a launcher has dropped is out of the mass already.
        bool hasGone = Launcher is { HasLostFirstVehicle: true } && Propulsion.Vehicle == vehicles[0];
        if (step.Action == StepAction.DropStage)
        {
            Propulsion.ChangeTo(vehicles[step.NextVehicle]);
            venting = null;
            State = hasGone ? State : State with { MassKg = Propulsion.Vehicle.MassKg };
        }

        if (step.Action == StepAction.DropStage || hasGone)
            return;

        double massKg = Math.Min(step.DroppedMass.Si, 0.999 * Propulsion.Vehicle.DryMassKg);
        Propulsion.Lighten(massKg);
        State = State with { MassKg = State.MassKg - massKg };
    }

    private void SettleAirframes()
    {
        (IAirframe? before, double propellantKg) = (Airframe, PropellantKg);
        foreach (IAirframe airframe in airframes)
            State = State with { MassKg = airframe.Settle(Time, State) };
        Airframe = airframes.Find(airframe => airframe.IsFlying);
        propellantLeftKg = Airframe is Capsule ? propellantKg : null;
        if (Airframe != before)
            Trajectory.BeginSegment();
    }

    private Vector3d GravityMS2(double seconds, in TrueState state) =>
        Gravity.AccelerationMS2(ephemeris, seconds, state.PositionM, ephemeris.MoonM(seconds), ephemeris.SunM(seconds));

    private void SettleEngines()
    {
        Firing? before = Propulsion.Firing;
        Propulsion.Settle(Time, State.MassKg);
        MainEngineLoss = Propulsion.HasLostMainEngine
            ? MainEngineLoss ?? EngineLoss.Of(State.At(ephemeris.Start + Time), State.MassKg, Propulsion.Vehicle)
            : null;
        if (ReferenceEquals(before, Propulsion.Firing))
            return;
        Trajectory.BeginSegment();
    }

    private double StepRuleS()
    {
        double changeS = Math.Min(
            ChangeTimeS(Bodies.EarthGmM3S2, State), ChangeTimeS(Bodies.MoonGmM3S2, ephemeris.FromMoon(Time.Seconds, State)));
        double longestS = Propulsion.Firing?.LongestStepS(State.MassKg) ?? LongestStepS;
        if (Airframe is null && AirAbout(Time.Seconds, State) is { } air)
        {
            double climbMS = State.VelocityMS.Dot(State.PositionM.Unit);
            longestS = Math.Min(longestS, SurfaceForces.LongestStepS(Propulsion.Vehicle.SunlightAreaM2PerKg, air, climbMS));
        }

        return Math.Max(1e-6, Math.Min(StepShare * changeS, longestS));
    }

    /// <summary>None above the air, or for a craft that has no area for it to act on.</summary>
    private LocalAir? AirAbout(double seconds, in TrueState state) =>
        state.PositionM.Length < Bodies.EarthRadiusM + StandardAtmosphere.TopM && Propulsion.Vehicle.SunlightAreaM2PerKg > 0
            ? weather.At(seconds, state)
            : null;

    private static double ChangeTimeS(double gmM3S2, in TrueState fromBody)
    {
        double distanceM = fromBody.PositionM.Length;
        return distanceM / Math.Max(fromBody.VelocityMS.Length, Math.Sqrt(gmM3S2 / distanceM));
    }

    private TrueState RateOf(double seconds, in TrueState state) =>
        Airframe is { } airframe ? RateInAir(airframe, seconds, state) : RateInSpace(seconds, state);

    private TrueState RateInAir(IAirframe airframe, double seconds, in TrueState state)
    {
        Vector3d gravity = GravityMS2(seconds, state);
        (Vector3d sensed, double flowKgS) = airframe.Forces(seconds, state, gravity);
        return new(state.VelocityMS, sensed + gravity, sensed, -flowKgS);
    }

    private TrueState RateInSpace(double seconds, in TrueState state)
    {
        (Vector3d moonM, Vector3d sunM) = (ephemeris.MoonM(seconds), ephemeris.SunM(seconds));
        double areaM2PerKg = Propulsion.Vehicle.SunlightAreaM2PerKg;
        Vector3d sensed = SurfaceForces.SunlightMS2(areaM2PerKg, state.PositionM, moonM, sunM) + puffs.AccelerationMS2;
        if (AirAbout(seconds, state) is { } air)
            sensed += SurfaceForces.DragMS2(areaM2PerKg, air);
        if (venting is { HasEnded: false })
            sensed += state.VelocityMS.Unit * venting.AccelerationMS2(seconds);

        double flowKgS = 0;
        if (Propulsion.Firing is { } firing)
        {
            double thrustN = firing.ThrustN(seconds);
            sensed += Propulsion.Direction * (thrustN / state.MassKg);
            flowKgS = thrustN / firing.Engine.ExhaustSpeedMS;
        }

        Vector3d gravity = Gravity.AccelerationMS2(ephemeris, seconds, state.PositionM, moonM, sunM);
        return new(state.VelocityMS, sensed + gravity, sensed, -flowKgS);
    }
}
