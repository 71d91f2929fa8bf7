using Guidance.Core.Dynamics;
using Guidance.Core.Messages;
using Guidance.Core.Numerics;
using Guidance.Core.Sequencing;
using Guidance.Core.Targeting;
using Guidance.Core.Targeting.Manoeuvres;
using Guidance.Core.Units;

namespace Guidance.Core.Fdir;

/// <summary>How far an orbit about a body is from its goal, and which burn comes next on the way there.</summary>
internal readonly struct TrimRules<T>(Body body, FlightRules rules) where T : struct, IScalar<T>
{
    /// <summary>The error that needs no trim, in tolerances. The Earth's bulge soon moves an apsis by over one.</summary>
    public T Leeway => body == Body.Earth ? T.Ratio(9, 5) : 1;

    public T Tolerance(T radius) => rules.TrimTolerance(radius - Bodies<T>.Radius(body));

    /// <summary>In tolerances.</summary>
    public T Error(T radius, T goal) => T.Abs(radius - goal) / Tolerance(goal);

    /// <summary>Of the worse apsis.</summary>
    public T Error(in Apsides<T> orbit, in Apsides<T> goal) =>
        Scalar.Max(Error(orbit.Low, goal.Low), Error(orbit.High, goal.High));

    /// <summary>One apsis is put at the low point wanted, and then burns there move the other.</summary>
    public bool IsAtLow(in Apsides<T> orbit, in Apsides<T> goal) => Error(orbit.Low, AimFrom(orbit, goal).Low) < 1;

    /// <summary>The next trim would wait for a perilune that is sinking, and keep it from being raised first.</summary>
    public bool MustAwaitRaise(in Apsides<T> orbit, in Apsides<T> goal) => body == Body.Moon && IsAtLow(orbit, goal)
        && rules.PeriluneFloor(goal.Low) is var floor && floor > 0 && orbit.Low < Bodies<T>.MoonRadius + floor;

    /// <summary>None if the goal costs too much, or takes more time than is left.</summary>
    public ExtraBurn? Next(in Apsides<T> orbit, Apsides<T> goal, in VehicleState<T> vehicle, T timeLeft)
    {
        bool atLow = IsAtLow(orbit, goal);
        goal = AimFrom(orbit, goal);
        T gm = Bodies<T>.Gm(body), here = atLow ? orbit.Low : orbit.High;
        T opposite = Error(here, goal.Low) < 1 ? goal.High : goal.Low;
        if (body == Body.Earth && !Lasts(orbit.Low, opposite, vehicle))
            return null;

        T speed = Conic<T>.SpeedAtApsis(gm, here, atLow ? orbit.High : orbit.Low);
        T deltaV = Conic<T>.SpeedAtApsis(gm, here, opposite) - speed;

        // A burn that lasts while the orbit turns far would move the near apsis too, so a large one is flown in parts.
        Rocket<T> rocket = vehicle.Rocket(vehicle.BestEngine);
        T quarterTurn = T.Ratio(11, 7) * orbit.Mean * T.Sqrt(orbit.Mean / gm), revolutionsLeft = timeLeft / (4 * quarterTurn);
        T most = Scalar.Max(
            Scalar.Half(rocket.Acceleration * here / speed),
            Scalar.Min(Scaled<T>.MetresPerSecond(50), rocket.Acceleration * quarterTurn));
        T affordable = Scalar.Min(rules.As<T>(FlightRule.LargestTrim), vehicle.DeltaVLeft(vehicle.BestEngine));
        if (!(T.Abs(deltaV) < Scalar.Min(affordable, most * (revolutionsLeft + 1))))
            return null;
        if (T.Abs(deltaV) > most)
        {
            T after = speed + Scalar.Clamp(deltaV, -most, most);
            opposite = here / (2 * gm / (here * after * after) - 1);
        }

        // The Earth bends a long lunar ellipse, so its apolune is set as a capture sets it: by the orbit at cutoff.
        return body == Body.Moon && atLow && 2 * orbit.High > 3 * orbit.Low
            ? new(Manoeuvre.OrbitTrim, Capture.To(Quantity<Length>.Of(opposite - Bodies<T>.MoonRadius)), TriggerKind.Perilune)
            : Trims.Moving(body, atLow, here, opposite);
    }

    /// <summary>
    /// Trims take revolutions, which the orbit that they lead to must outlast. So must the present one, if thrusters fly them.
    /// </summary>
    private static bool Lasts(T perigee, T aimed, in VehicleState<T> vehicle) => aimed >= SafeOrbit<T>.LeastPerigee
        && perigee >= (vehicle.MainEngineHasFailed ? SafeOrbit<T>.LeastPerigee : SafeOrbit<T>.AirRadius);

    /// <summary>A long burn at perilune lowers that too, so it is flown high, and the craft comes down afterwards.</summary>
    private Apsides<T> AimFrom(in Apsides<T> orbit, in Apsides<T> goal)
    {
        T safe = Bodies<T>.MoonRadius + 2 * rules.As<T>(FlightRule.LowestPerilune), high = Scalar.Max(goal.High, safe);
        return body == Body.Moon && goal.Low < safe && orbit.High > high + (safe - Bodies<T>.MoonRadius) ? new(safe, high) : goal;
    }
}
