using System.Runtime.CompilerServices;
using Guidance.Core.Dynamics;
using Guidance.Core.Integration;
using Guidance.Core.Numerics;
using Guidance.Core.Units;

namespace Guidance.Core.Navigation;

/// <summary>What acts on the vehicle besides gravity and thrust.</summary>
/// <param name="SunlightArea">Reflectivity times area over mass.</param>
/// <param name="AreaInAir">The same for drag. It is zero in an ascent or an entry, whose air is sensed as thrust.</param>
/// <param name="Disturbance">The size of the venting and sunlight that are not modelled.</param>
/// <param name="UnsensedPuffs">The velocity that puffs which go unsensed add in an hour: one sigma, per axis.</param>
internal readonly record struct Surroundings<T>(T SunlightArea, T AreaInAir, T Disturbance, T UnsensedPuffs)
    where T : struct, IScalar<T>;

/// <summary>
/// The filter's time update. The unmodelled acceleration is a Gauss-Markov process that follows the surroundings.
/// </summary>
internal sealed class Predictor<T>(OnboardEphemeris<T> ephemeris) where T : struct, IScalar<T>
{
    // The pull, at the surface, of the terms that the force model leaves out.
    private static T EarthRoughness => Scaled<T>.MicrometresPerSecondSquared(150);

    private static T MoonRoughness => Scaled<T>.MicrometresPerSecondSquared(600);

    /// <summary>The longest step that keeps the covariance accurate: a tenth of a radian of orbit, or ten minutes.</summary>
    public T LongestStep(in StateVector<T> craft) => Scalar.Clamp(
        ephemeris.OrbitalTimeScale(craft.Time, craft.Position) * T.Ratio(1, 10), Scaled<T>.Seconds(20), Scaled<T>.Minutes(10));

    /// <summary>Frames come at the longest step, rounded to a microsecond: this leaves room, or each would take two.</summary>
    public T StepEnd(in StateVector<T> craft, T frameTime) =>
        Scalar.Min(frameTime, craft.Time + LongestStep(craft) * T.Ratio(9, 8));

    /// <summary>One sigma of the unmodelled acceleration. The bodies' uneven gravity falls off as the fourth power.</summary>
    public T DisturbanceSigma(in StateVector<T> craft, T disturbance) => T.Hypot(
        disturbance,
        EarthRoughness * Nearness(Bodies<T>.EarthRadius, craft.Position),
        MoonRoughness * Nearness(Bodies<T>.MoonRadius, craft.Position - ephemeris.MoonPosition(craft.Time)));

    /// <summary>Moves an estimate on by one step, under a sensed thrust acceleration if there is one.</summary>
    public void Step(Estimate<T> estimate, T endTime, Vec3<T>? thrust, in Surroundings<T> surroundings)
    {
        StateVector<T> start = estimate.State;
        T step = endTime - start.Time;
        T memoryTime = Scalar.Min(Scalar.Half(ephemeris.OrbitalTimeScale(start.Time, start.Position)), Scaled<T>.Hours(12));
        T memory = Elementary.Exp(-step / memoryTime), meanMemory = Scalar.Half(1 + memory);

        // Sensed thrust has the venting in it, and whatever the drag differed by from what was expected.
        Vec3<T> ventingAxis = thrust is null ? estimate.VentingAxis(step) : default;
        Vec3<T> drag = thrust is null ? new DragForecast<T>(ephemeris, surroundings.AreaInAir).InStep(start, step) : default;
        var forces = new ForceModel<T, T>(ephemeris, surroundings.SunlightArea)
        {
            AreaInAir = surroundings.AreaInAir * estimate.DragScale,
            Extra = estimate.Disturbance * meanMemory + ventingAxis * estimate.Venting + thrust.GetValueOrDefault(),
        };
        StateVector<T> end = ShortStep.Take(ref forces, start, endTime);

        // What was learnt of a strong disturbance fades with it; a growing one is new, and unknown.
        T sigmaBefore = DisturbanceSigma(start, surroundings.Disturbance);
        T sigma = DisturbanceSigma(end, surroundings.Disturbance);
        T kept = memory * Scalar.Min<T>(sigma / sigmaBefore, 1), inherited = kept * sigmaBefore / sigma;
        T fresh = sigma * Scalar.SqrtOrZero(1 - inherited * inherited);

        MoveErrors(estimate.Covariance, start, end, meanMemory, kept, ventingAxis, drag, biasActs: thrust is not null);
        AddErrorsOfAir(estimate.Covariance, drag, step);
        estimate.Covariance.AddError(fresh * step * step * T.Ratio(1, 6), Scalar.Half(fresh * step), fresh);
        T kicks = T.Hypot(
            fresh * step * T.Ratio(3, 10), surroundings.UnsensedPuffs * T.Sqrt(step / Scaled<T>.Hours(1)), Mascons(end, step));
        estimate.Covariance.AddError(Scalar.Half(kicks * step), kicks);

        // A vent dies away over hours.
        if (estimate.IsVenting)
            estimate.Covariance.AddErrorTo(Rows.Venting, estimate.Venting * T.Sqrt(step / Scaled<T>.Hours(12)));
        (estimate.State, estimate.Disturbance) = (end, estimate.Disturbance * kept);
    }

    /// <summary>What was learnt of the drag's scale is lost within half a day, as the weather and the attitude change.</summary>
    private static void AddErrorsOfAir(UdCovariance<T> covariance, Vec3<T> drag, T step)
    {
        if (drag.LargestComponent() > 0)
            covariance.AddErrorAlong(Block.Velocity, drag * DragForecast<T>.ShapeSigma);
        if (covariance.Sigma(Rows.DragError) < DragForecast<T>.ScaleSigma)
            covariance.AddErrorTo(Rows.DragError, DragForecast<T>.ScaleSigma * T.Sqrt(step / Scaled<T>.Hours(12)));
    }

    /// <summary>
    /// The velocity that the Moon's mascons add in a step. Each is passed in about 100 s, too soon to be learnt as a disturbance,
    /// and they fade as the sixteenth power of the distance.
    /// </summary>
    private T Mascons(in StateVector<T> craft, T step)
    {
        T nearness = Nearness(Bodies<T>.MoonRadius, craft.Position - ephemeris.MoonPosition(craft.Time));
        nearness *= nearness;
        return Scaled<T>.MicrometresPerSecondSquared(1_000) * nearness * nearness * T.Sqrt(step * Scaled<T>.Seconds(100));
    }

    private static T Nearness(T radius, Vec3<T> offset)
    {
        T square = Scalar.Min<T>(radius * radius / offset.Dot(offset), 1);
        return square * square;
    }

    /// <summary>A fourth-order Nyström rule, with the gradients at the step's start, middle and end.</summary>
    private static void MoveFour(
        ref Vec3<Quad<T>> position, ref Vec3<Quad<T>> velocity, in Vec3<Quad<T>> push, ReadOnlySpan<GravityGradient<T>> gradients,
        T step)
    {
        Quad<T> whole = Quad<T>.Broadcast(step), half = Quad<T>.Broadcast(Scalar.Half(step)), sixth = whole * Quad<T>.Ratio(1, 6);
        Quad<T> quarter = Quad<T>.Broadcast(Scalar.Half(Scalar.Half(step))), two = Quad<T>.Ratio(2, 1);
        Vec3<Quad<T>> a1 = gradients[0].Times(position, push);
        Vec3<Quad<T>> a2 = gradients[1].Times(Moved(position, velocity, a1, quarter, half), push);
        Vec3<Quad<T>> a3 = gradients[2].Times(Moved(position, velocity, a2, half, whole), push), early = a1.Plus(a2, two);
        position = Moved(position, velocity, early, sixth, whole);
        velocity = Moved(velocity, early + a3, a2, two, sixth);
    }

    /// <summary>A call of its own: inlined as often as it is used, it would pass the compiler's limit.</summary>
    [MethodImpl(MethodImplOptions.NoInlining)]
    private static Vec3<Quad<T>> Moved(
        in Vec3<Quad<T>> from, in Vec3<Quad<T>> rate, in Vec3<Quad<T>> change, in Quad<T> share, in Quad<T> span) =>
        from.Plus(rate.Plus(change, share), span);

    /// <summary>Carries the columns through the step as small errors would go, four at a time.</summary>
    private void MoveErrors(
        UdCovariance<T> covariance, in StateVector<T> start, in StateVector<T> end, T meanMemory, T kept, Vec3<T> ventingAxis,
        Vec3<T> drag, bool biasActs)
    {
        T h = end.Time - start.Time, half = Scalar.Half(h);
        Vec3<T> middle = (start.Position + end.Position + (start.Velocity - end.Velocity) * Scalar.Half(half)) * T.Ratio(1, 2);
        ReadOnlySpan<GravityGradient<T>> gradients =
            [GradientAt(start.Time, start.Position), GradientAt(start.Time + half, middle), GradientAt(end.Time, end.Position)];

        for (int column = 0; column < covariance.Size; column += Quad<T>.Count)
        {
            Vec3<Quad<T>> position = covariance.Four(column, Block.Position), velocity = covariance.Four(column, Block.Velocity);
            Vec3<Quad<T>> disturbance = covariance.Four(column, Block.Disturbance);
            Vec3<Quad<T>> push = biasActs
                ? -covariance.Four(column, Block.AccelerometerBias)
                : Lanes<T, Quad<T>>.Spread(ventingAxis) * covariance.Four(column, Rows.Venting);
            if (drag.LargestComponent() > 0)
                push = push.Plus(Lanes<T, Quad<T>>.Spread(drag / h), covariance.Four(column, Rows.DragError));
            push = push.Plus(disturbance, Quad<T>.Broadcast(meanMemory));
            MoveFour(ref position, ref velocity, push, gradients, h);
            covariance.SetFour(column, Block.Position, position);
            covariance.SetFour(column, Block.Velocity, velocity);
            covariance.SetFour(column, Block.Disturbance, disturbance * Quad<T>.Broadcast(kept));
        }

        covariance.Retriangulate();
    }

    private GravityGradient<T> GradientAt(T time, Vec3<T> position) => new(position, position - ephemeris.MoonPosition(time));
}
