using Guidance.Core.Dynamics;
using Guidance.Core.Integration;
using Guidance.Core.Messages;
using Guidance.Core.Numerics;
using Guidance.Core.Solvers;
using Guidance.Core.Units;

namespace Guidance.Core.Modes.Ascent;

/// <summary>
/// Closed-loop guidance to orbit. Each cycle, least squares on trial ascents moves the steering law until the ascent ends level,
/// at the orbit's radius and in its plane; cutoff comes at the orbit's energy. The trials turn and burn as the stack does, so
/// the law needs no limits of its own. If not all can be had, the plane and the apogee give way first. Once the orbit is
/// given up, the same search makes for any safe one.
/// </summary>
internal sealed class ClosedLoop<T>(FlightRules rules) where T : struct, IScalar<T>
{
    /// <summary>These bound a cycle. One iteration is the rule, but at first and after an engine has failed.</summary>
    private const int MostIterations = 4, TriesOfAStep = 2, MostDelays = 6;

    /// <summary>After this many iterations in a row that gain next to nothing, the steering is as good as it can be.</summary>
    private const int MostStalls = 6;

    /// <summary>The law's swing; then what makes the orbit safe; then the apogee and the plane, which give way.</summary>
    private const int Misses = 9, FirstVital = 2, Dry = 5, FirstYielding = 6;

    /// <summary>How much less the latter count, at least, and how much more a dip into the air.</summary>
    private const int LeastDiscount = 8, DipWeight = 4;

    /// <summary>A climb that ends low can raise its perigee, and one that ends dry cannot. So the height gives way too.</summary>
    private const int DryWeight = 8;

    private readonly ThrustProfile<T> profile = new();
    private readonly LeastSquares<T> solver = new(SteeringLaw<T>.Unknowns, Misses);
    private readonly T[] misses = new T[Misses], triedMisses = new T[Misses], nudge = new T[SteeringLaw<T>.Unknowns];
    private SteeringLaw<T> law;
    private Climb<T> from;
    private Nose<T> nose;
    private T radius, energy, reach, discount;
    private T? solvedAt, safeEnergy;
    private int stalls;

    public long Evaluations { get; private set; }

    /// <summary>The rest of the ascent, as last solved.</summary>
    public AscentTrial<T> Rest { get; private set; }

    /// <summary>More iterations would do little for it.</summary>
    public bool IsSettled { get; private set; }

    /// <summary>It has given the orbit up, and makes for a <see cref="SafeOrbit{T}"/>.</summary>
    public bool SeeksSafety { get; private set; }

    /// <summary>The stage that is ready to light would do better after more of a coast.</summary>
    public bool WouldWait { get; private set; }

    /// <summary>All that it leaves undone, as one speed.</summary>
    public T Shortfall =>
        T.Hypot(Size(misses.AsSpan(FirstVital..Dry)) * MissUnit, misses[Dry] * MissUnit / DryWeight, GivenWay);

    private bool HoldsPlace => SeeksSafety || Rest.BurnTime > rules.As<T>(FlightRule.HeightFreeze);

    private T GivenWay => Size(misses.AsSpan(FirstYielding..)) * discount * MissUnit;

    /// <summary>In this, the squares of both a first guess's misses and a solution's suit fixed point.</summary>
    private static T MissUnit => Scaled<T>.MetresPerSecond(1_000);

    private static T Nudge => T.Ratio(1, 2_048);

    /// <summary>The law's unknowns are about half an angle, so these are 29 degrees and a twentieth of one.</summary>
    private static (T Longest, T Shortest) Reach => (T.Ratio(1, 4), T.Ratio(1, 2_000));

    /// <summary>The stack is not swung through a radian or two to mend less than this.</summary>
    private static T LeastGain => Scaled<T>.MetresPerSecond(3);

    /// <summary>Nothing is bought with the last of the propellant, which a trim may need.</summary>
    private static T LeastMargin => Scaled<T>.MetresPerSecond(30);

    /// <summary>
    /// How far the law strays from the direction of flight at no cost: 90 degrees now, since beyond that it would wind up; and 66
    /// at cutoff, which is timed by the energy that the thrust adds.
    /// </summary>
    private static (T Now, T AtCutoff) FreeSwing => (1, T.Ratio(13, 20));

    /// <summary>Times the burning left, so that the cost of more swing fades with the power to undo it.</summary>
    private static T CostOfSwing => Scaled<T>.MetresPerSecond(10) / Scaled<T>.Seconds(1);

    /// <summary>The share of the stack's rate of turn that is planned with. The rest is kept for errors.</summary>
    private static T PlannedTurn => T.Ratio(4, 5);

    /// <summary>Of a coast, to find whether a longer one helps.</summary>
    private static Duration TrialWait => Duration.FromMilliseconds(2_000);

    /// <summary>Nothing burns on as far as escape.</summary>
    private T HighestEnergy => -Bodies<T>.EarthGm / (20 * radius);

    public void Reset() => (solvedAt, safeEnergy, SeeksSafety) = (null, null, false);

    public void GiveUpOrbit() => (SeeksSafety, reach, stalls) = (true, Reach.Longest, 0);

    /// <summary>Returns the direction of thrust, as it should be a little way ahead.</summary>
    public Vec3<T> Steer(in StateVector<T> state, in Stack<T> stack, T extraSpeed, T ahead)
    {
        AscentTarget target = stack.Table.Target;
        Vec3<T> pole = target.Pole.As<T>(), inPlane = state.Position.Across(pole), up = inPlane.Unit(), along = pole.Cross(up);
        Vec3<T> Local(Vec3<T> vector) => new(vector.Dot(up), vector.Dot(along), vector.Dot(pole));

        from = new(inPlane.Length(), state.Position.Dot(pole), Local(state.Velocity));
        nose = new(Local(stack.Readback.Attitude.As<T>()), -ahead, stack.TurnRate * PlannedTurn);
        profile.Build(stack);
        (law, reach, stalls) = state.Time - solvedAt is { } age && law.DirectionAt(age).IsValid()
            ? (law.After(age), reach, stalls)
            : (SteeringLaw<T>.FirstGuess(nose, profile.TimeBelow(stack.Top)), Reach.Longest, 0);
        solvedAt = state.Time;
        T speed = target.Speed.As<T>() + extraSpeed;
        radius = target.Radius.As<T>();
        energy = Scalar.Half(speed * speed) - Bodies<T>.EarthGm / radius;
        energy = !SeeksSafety ? Scalar.Max(energy, safeEnergy ?? energy)
            : from.PerigeeRadius > SafeOrbit<T>.LeastPerigee ? from.Energy
            : HighestEnergy;
        Rest = Try(law);
        Solve();
        for (int delay = 0; delay < MostDelays && WouldFallBack(stack); delay++)
        {
            safeEnergy = energy = Scalar.Max(energy, from.Energy) + speed * Scaled<T>.MetresPerSecond(50);
            Rest = Try(law);
        }

        WouldWait = SeeksSafety && stack.Readback.State == StageState.Waiting && from.Rise > 0 && GainsByWaiting(stack);
        Vec3<T> direction = law.DirectionAt(ahead);
        return up * direction.X + along * direction.Y + pole * direction.Z;
    }

    private static T Size(ReadOnlySpan<T> parts) => T.Sqrt(LeastSquares<T>.Dot(parts, parts));

    /// <summary>
    /// Cutoff is near, and would leave the perigee in the air. Only the vehicle, if it is still rising, does better to keep its
    /// propellant for the apogee.
    /// </summary>
    private bool WouldFallBack(in Stack<T> stack) =>
        Rest.BurnTime < 2 * rules.As<T>(FlightRule.SteeringFreeze) && Rest.Margin > 0
        && Rest.End.PerigeeRadius < SafeOrbit<T>.AirRadius && (stack.Readback.Stage < stack.Top || Rest.End.Rise < 0)
        && energy < HighestEnergy;

    /// <summary>A stack that was aimed high gains more near the top of its arc, and has the time to turn.</summary>
    private bool GainsByWaiting(in Stack<T> stack)
    {
        profile.Build(stack, TrialWait);
        Measure(law, Try(law), HoldsPlace, triedMisses);
        return Size(triedMisses) < Size(misses);
    }

    private void Solve()
    {
        discount = LeastDiscount;
        bool holdsPlace = HoldsPlace;
        Measure(law, Rest, holdsPlace, misses);

        // However far off the plane is, it pulls no harder against a safe orbit than 200 m/s would.
        discount = LeastDiscount * T.Sqrt(1 + GivenWay / Scaled<T>.MetresPerSecond(200));
        Measure(law, Rest, holdsPlace, misses);
        IsSettled = !(Rest.BurnTime > rules.As<T>(FlightRule.SteeringFreeze));
        for (int iteration = 0; iteration < MostIterations && !IsSettled; iteration++)
        {
            T before = Size(misses);
            MeasureSlopes(holdsPlace);
            reach = Scalar.Clamp(TryStep(holdsPlace) ? 2 * reach : reach / 4, Reach.Shortest, Reach.Longest);
            stalls = Size(misses) < before * T.Ratio(199, 200) ? 0 : Math.Min(stalls + 1, MostStalls);
            IsSettled = stalls == MostStalls || Size(misses) * MissUnit < Scaled<T>.MetresPerSecond(1) / 4;
        }
    }

    private void MeasureSlopes(bool holdsPlace)
    {
        for (int unknown = 0; unknown < nudge.Length; unknown++)
        {
            Span<T> slopes = solver.Slopes(unknown);
            nudge[unknown] = Nudge;
            SteeringLaw<T> nudged = law.Moved(nudge, Rest.Time);
            Measure(nudged, Try(nudged), holdsPlace, slopes);
            nudge[unknown] = 0;
            for (int miss = 0; miss < Misses; miss++)
                slopes[miss] = (slopes[miss] - misses[miss]) / Nudge;
        }
    }

    /// <summary>A step towards the plane upsets the height, which counts more; a second on the same slopes mends that.</summary>
    private bool TryStep(bool holdsPlace)
    {
        SteeringLaw<T> tried = law;
        for (int attempt = 0; attempt < TriesOfAStep; attempt++)
        {
            tried = tried.Moved(solver.Step(attempt == 0 ? misses : triedMisses, LeastGain / MissUnit, reach), Rest.Time);
            AscentTrial<T> trial = Try(tried);
            Measure(tried, trial, holdsPlace, triedMisses);
            if (Size(triedMisses) < Size(misses))
            {
                (law, Rest) = (tried, trial);
                triedMisses.CopyTo(misses.AsSpan());
                return true;
            }
        }

        return false;
    }

    /// <summary>An error of place counts as the speed that it turns into, a quarter of a revolution on.</summary>
    private void Measure(in SteeringLaw<T> tried, in AscentTrial<T> trial, bool holdsPlace, Span<T> into)
    {
        (Climb<T> end, T circular) = (trial.End, T.Sqrt(Bodies<T>.EarthGm / radius));
        T placeWeight = holdsPlace ? circular / radius : 0, overCircular = T.Sqrt(2 * (energy + circular * circular)) - circular;
        T lacking = Scalar.Max<T>(LeastMargin - trial.Margin, 0), forApogee = Scalar.Min(lacking, overCircular);
        T swingWeight = holdsPlace ? CostOfSwing * trial.BurnTime : 0;
        T Overswing(T excess) => excess > 0 ? excess * excess * swingWeight : 0;
        into[0] = Overswing(tried.Swing - FreeSwing.Now);
        into[1] = Overswing(tried.After(trial.Time).Swing - FreeSwing.AtCutoff);
        into[4] = trial.Dip * placeWeight * DipWeight;
        if (SeeksSafety)
        {
            (into[2], into[3], into[Dry]) = trial.Burnout.MissOfSafeOrbit() * placeWeight;
            into[FirstYielding..].Clear();
        }
        else
        {
            into[2] = end.Rise;
            into[3] = (end.Distance - radius) * placeWeight;
            into[Dry] = (lacking - forApogee) * DryWeight;
            into[6] = forApogee / discount;
            into[7] = end.Velocity.Z / discount;
            into[8] = end.Offset * placeWeight / discount;
        }

        foreach (ref T miss in into)
            miss /= MissUnit;
    }

    private AscentTrial<T> Try(in SteeringLaw<T> tried)
    {
        var trial = AscentTrial<T>.Fly(from, nose, profile.Slices, tried, energy);
        Evaluations += trial.Evaluations;
        return trial;
    }
}
