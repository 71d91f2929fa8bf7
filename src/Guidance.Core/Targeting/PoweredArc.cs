using Guidance.Core.Dynamics;
using Guidance.Core.Integration;
using Guidance.Core.Numerics;

namespace Guidance.Core.Targeting;

/// <summary>
/// Flies a burn a step at a time. Thrust follows the velocity, which a Nyström method cannot allow, so this is classical
/// Runge-Kutta, on steps that a rule sets: the result is then a smooth function of the burn.
/// </summary>
internal sealed class PoweredArc<T>(OnboardEphemeris<T> ephemeris) where T : struct, IScalar<T>
{
    private ForceModel<T, T> forces;
    private Rocket<T> rocket;
    private Body? orbiting;
    private Vec3<T> direction;
    private T ignition, cutoff, massFlow, longestStep, stepShare;

    public StateVector<T> State { get; private set; }

    /// <summary>The least distance from its centre so far. Only a burn in a lunar orbit's axes looks.</summary>
    public T NearestToMoon { get; private set; }

    public long Evaluations { get; private set; }

    /// <param name="atIgnition">The state, vehicle and engine at the burn's ignition.</param>
    /// <param name="burn">What to fly.</param>
    /// <param name="fine">Halves the steps, which leaves a sixteenth of the error.</param>
    public void Start(in Situation<T> atIgnition, in Burn<T> burn, bool fine)
    {
        (State, rocket, orbiting) = (atIgnition.State, atIgnition.Rocket, burn.Orbiting);
        NearestToMoon = (State.Position - ephemeris.MoonPosition(State.Time)).Length();
        forces = new(ephemeris, atIgnition.SunlightArea);
        direction = burn.Size > 0 ? burn.DeltaV.Unit() : default;
        (ignition, cutoff, massFlow) = (State.Time, State.Time + rocket.BurnTime(burn.Size), rocket.MassFlow);
        stepShare = T.Ratio(1, fine ? 128 : 64);
        longestStep = ephemeris.OrbitalTimeScale(State.Time, State.Position) * stepShare * T.Ratio(2, 3);
    }

    /// <summary>Takes one step. True at cutoff, or when the state has become invalid.</summary>
    public bool Step()
    {
        var (time, position, velocity) = State;

        // No step turns the orbit, or changes the mass, by more than a small share.
        T massLeft = 1 - massFlow * (time - ignition);
        T step = massFlow * longestStep > massLeft * stepShare ? massLeft * stepShare / massFlow : longestStep;
        T end = Scalar.Min(time + step, cutoff), h = end - time, half = Scalar.Half(h);

        var times = new Quad<T>(time, time + half, time + half, end);
        forces.Foresee(new(in times));
        T middleThrust = ThrustOverMass(time + half);

        Vec3<T> a1 = Acceleration(0, State, ThrustOverMass(time)), v2 = velocity.Plus(a1, half);
        Vec3<T> a2 = Acceleration(1, new(time + half, position.Plus(velocity, half), v2), middleThrust);
        Vec3<T> v3 = velocity.Plus(a2, half);
        Vec3<T> a3 = Acceleration(2, new(time + half, position.Plus(v2, half), v3), middleThrust);
        Vec3<T> a4 = Acceleration(3, new(end, position.Plus(v3, h), velocity.Plus(a3, h)), ThrustOverMass(end));
        Evaluations += 4;

        T sixth = h * T.Ratio(1, 6);
        Vec3<T> middle = a2 + a3, early = a1 + middle;
        State = new(end, position.Plus(velocity.Plus(early, sixth), h), velocity.Plus(early + middle + a4, sixth));
        if (orbiting == Body.Moon)
            NearestToMoon = Scalar.Min(NearestToMoon, (State.Position - ephemeris.MoonPosition(end)).Length());
        return !(end < cutoff) || !State.IsValid;
    }

    private T ThrustOverMass(T time) => rocket.Acceleration / (1 - massFlow * (time - ignition));

    private Vec3<T> Acceleration(int stage, in StateVector<T> craft, T thrustOverMass)
    {
        forces.Foreseen(stage, craft.Time, craft.Position, out Vec3<T> gravity);
        return gravity.Plus(BurnAxes<T>.Of(orbiting, ephemeris, craft).ToIcrf(direction), thrustOverMass);
    }
}
