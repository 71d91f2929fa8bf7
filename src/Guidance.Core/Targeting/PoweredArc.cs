using Guidance.Core.Dynamics;
using Guidance.Core.Integration;
using Guidance.Core.Numerics;

namespace Guidance.Core.Targeting;

/// <summary>
/// Flies a burn a step at a time. Thrust follows the velocity, which a Nyström method cannot allow, so this is Butcher's
/// Runge-Kutta rule of order six, on steps that a rule sets: the result is then a smooth function of the burn.
/// </summary>
internal sealed class PoweredArc<T>(OnboardEphemeris<T> ephemeris) where T : struct, IScalar<T>
{
    private const int Stages = 7, Third = 0, TwoThirds = 1, Half = 2, End = 3;

    /// <summary>For each stage after the first, and then for the result: a denominator, and the weights over it.</summary>
    private readonly Term<T>[][] weights =
    [
        Terms(3, 1), Terms(3, 0, 2), Terms(12, 1, 4, -1), Terms(16, -1, 18, -3, -6), Terms(8, 0, 9, -3, -6, 4),
        Terms(44, 9, -36, 63, 72, 0, -64), Terms(120, 11, 0, 81, 81, -32, -32, 11),
    ];

    /// <summary>The stages fall at only four moments, and all that depends on time alone is worked out once for each.</summary>
    private readonly int[] moments = [Third, TwoThirds, Third, Half, Half, End];
    private readonly (StateVector<T> Centre, T ThrustOverMass)[] ahead = new (StateVector<T>, T)[Quad<T>.Count];
    private readonly Vec3<T>[] velocities = new Vec3<T>[Stages], accelerations = new Vec3<T>[Stages];
    private ForceModel<T, T> forces;
    private Rocket<T> rocket;
    private Body? orbiting;
    private Vec3<T> direction;
    private T ignition, cutoff, massFlow, longestStep, stepShare;

    public StateVector<T> State { get; private set; }

    /// <summary>The least distance from the Moon's centre so far. Tracked only for a burn in a lunar orbit's axes.</summary>
    public T NearestToMoon { get; private set; }

    public long Evaluations { get; private set; }

    /// <param name="atIgnition">The state, vehicle and engine at the burn's ignition.</param>
    /// <param name="burn">What to fly.</param>
    /// <param name="fine">Halves the steps, which leaves a sixty-fourth of the error.</param>
    public void Start(in Situation<T> atIgnition, in Burn<T> burn, bool fine)
    {
        (State, rocket, orbiting) = (atIgnition.State, atIgnition.Rocket, burn.Orbiting);
        NearestToMoon = (State.Position - ephemeris.MoonPosition(State.Time)).Length();
        forces = new(ephemeris, atIgnition.SunlightArea);
        direction = burn.Size > 0 ? burn.DeltaV.Unit() : default;
        ignition = State.Time;
        cutoff = State.Time + rocket.BurnTime(burn.Size);
        massFlow = rocket.MassFlow;
        stepShare = T.Ratio(1, fine ? 32 : 16);
        longestStep = ephemeris.OrbitalTimeScale(State.Time, State.Position) * stepShare * T.Ratio(2, 3);
        LookAhead(Quad<T>.Broadcast(State.Time));
    }

    /// <summary>Takes one step. True at cutoff, or when the state has become invalid.</summary>
    public bool Step()
    {
        var (time, position, velocity) = State;

        // No step turns the orbit, or changes the mass, by more than a small share.
        T massLeft = 1 - massFlow * (time - ignition);
        T step = massFlow * longestStep > massLeft * stepShare ? massLeft * stepShare / massFlow : longestStep;
        T end = Scalar.Min(time + step, cutoff), h = end - time;

        (velocities[0], accelerations[0]) = (velocity, Acceleration(End, position, velocity));
        LookAhead(new(time + h * T.Ratio(1, 3), time + h * T.Ratio(2, 3), time + Scalar.Half(h), end));
        for (int stage = 1; stage < Stages; stage++)
        {
            Vec3<T> place = position.Plus(T.Weigh(weights[stage - 1], velocities), h);
            velocities[stage] = velocity.Plus(T.Weigh(weights[stage - 1], accelerations), h);
            accelerations[stage] = Acceleration(moments[stage - 1], place, velocities[stage]);
            if (stage == Stages - 2)
                NoteDistance(Half, place);
        }

        Evaluations += Stages;
        Term<T>[] result = weights[^1];
        State = new(end, position.Plus(T.Weigh(result, velocities), h), velocity.Plus(T.Weigh(result, accelerations), h));
        NoteDistance(End, State.Position);
        return !(end < cutoff) || !State.IsValid;
    }

    private static Term<T>[] Terms(int denominator, params ReadOnlySpan<int> numerators)
    {
        var terms = new Term<T>[numerators.Length - numerators.Count(0)];
        for (int stage = 0, count = 0; stage < numerators.Length; stage++)
        {
            if (numerators[stage] != 0)
                terms[count++] = new(stage, T.Ratio(numerators[stage], denominator));
        }

        return terms;
    }

    private void LookAhead(in Quad<T> times)
    {
        forces.Foresee(new(in times));
        for (int moment = 0; moment < ahead.Length; moment++)
        {
            T time = times[moment];
            ahead[moment] = (
                orbiting == Body.Moon ? ephemeris.Moon(time) : new(time, default, default),
                rocket.Acceleration / (1 - massFlow * (time - ignition)));
        }
    }

    private void NoteDistance(int moment, Vec3<T> position)
    {
        if (orbiting == Body.Moon)
            NearestToMoon = Scalar.Min(NearestToMoon, (position - ahead[moment].Centre.Position).Length());
    }

    private Vec3<T> Acceleration(int moment, in Vec3<T> position, in Vec3<T> velocity)
    {
        var (centre, thrustOverMass) = ahead[moment];
        forces.SetVelocity(velocity);
        forces.Foreseen(moment, centre.Time, position, out Vec3<T> gravity);
        Vec3<T> pointing = orbiting is null
            ? direction
            : BurnAxes<T>.OfOrbit(position - centre.Position, velocity - centre.Velocity).ToIcrf(direction);
        return gravity.Plus(pointing, thrustOverMass);
    }
}
