using Guidance.Core.Integration;
using Guidance.Core.Messages;
using Guidance.Core.Numerics;
using Guidance.Core.Units;

namespace Guidance.Core.Dynamics;

/// <summary>A capsule as the turning Earth sees it, in axes that were the ICRF's when its trial began.</summary>
internal readonly record struct Glide<T>(Vec3<T> Position, Vec3<T> Velocity) where T : struct, IScalar<T>
{
    public Glide<T> After(T time, Vec3<T> velocity, Vec3<T> acceleration) =>
        new(Position.Plus(velocity, time), Velocity.Plus(acceleration, time));
}

/// <summary>What acts on a capsule at one point, whatever its bank.</summary>
/// <param name="Height">Above the ellipsoid.</param>
/// <param name="Speed">Through the air.</param>
/// <param name="Climb">The rate of climb.</param>
/// <param name="Orbital">The square of its inertial speed over that of a circular orbit.</param>
/// <param name="Gravity">With the Coriolis and centrifugal terms.</param>
/// <param name="Drag">The size of that acceleration.</param>
/// <param name="Lift">Likewise.</param>
/// <param name="Ahead">The direction of flight.</param>
/// <param name="Above">Where lift points with no bank.</param>
internal readonly record struct Airflow<T>(
    T Height, T Speed, T Climb, T Orbital, Vec3<T> Gravity, T Drag, T Lift, Vec3<T> Ahead, Vec3<T> Above)
    where T : struct, IScalar<T>
{
    public T Load => T.Hypot(Drag, Lift);

    /// <summary>What an accelerometer feels, with these shares of the lift upwards and to the right.</summary>
    public Vec3<T> Sensed(T upShare, T rightShare) =>
        (Ahead * -Drag).Plus(Above, Lift * upShare).Plus(Ahead.Cross(Above), Lift * rightShare);
}

/// <summary>
/// The computer's own idea of the air and the capsule. It is coarse, because it is scaled all the way down to what is sensed.
/// </summary>
internal sealed class CapsuleModel<T> where T : struct, IScalar<T>
{
    private const int TopKm = 130, RowsPerKm = 2;

    /// <summary>In g/m3, which keeps both ends within fixed point.</summary>
    private readonly T[] densities = new T[TopKm * RowsPerKm + 2];
    private readonly (T Speed, T Drag, T LiftToDrag)[] trims = new (T, T, T)[MachCurve.MachTenths.Length];
    private Vec3<T> pole;

    /// <summary>
    /// Where drag was last sensed, its scale over the whole entry, and the speed whose loss that was learnt from.
    /// </summary>
    private (T Height, T MeanScale, T Weight) learnt;

    public CapsuleModel()
    {
        // The logarithm of the density every 10 km, in twentieths.
        ReadOnlySpan<int> logs = [142, 121, 90, 58, 28, 1, -23, -50, -80, -114, -150, -185, -214, -234, -249];
        for (int row = 0; row < densities.Length; row++)
        {
            var (below, past) = Math.DivRem(row, 10 * RowsPerKm);
            T log = logs[below] + T.Ratio((logs[below + 1] - logs[below]) * past, 10 * RowsPerKm);
            densities[row] = Elementary.Exp(log / 20);
        }
    }

    public static T TopOfTheAir => Scaled<T>.Kilometres(TopKm);

    /// <summary>Sensed drag over the model's, at the height where it was last sensed.</summary>
    public T DragScale { get; private set; }

    /// <summary>The same for lift over drag.</summary>
    public T LiftScale { get; private set; }

    /// <summary>All that it has learnt of this entry.</summary>
    public AirMemory Learnt
    {
        get => new(
            Quantity<Unitless>.Of(DragScale), Quantity<Unitless>.Of(LiftScale), Quantity<Length>.Of(learnt.Height),
            Quantity<Unitless>.Of(learnt.MeanScale), Quantity<Speed>.Of(learnt.Weight));
        set
        {
            DragScale = value.DragScale.As<T>();
            LiftScale = value.LiftScale.As<T>();
            learnt = (value.Height.As<T>(), value.MeanDragScale.As<T>(), value.SpeedLost.As<T>());
        }
    }

    /// <summary>In radians to the unit of time.</summary>
    public T RollRate { get; private set; }

    public T DrogueAltitude { get; private set; }

    /// <summary>Of forces, since it was made.</summary>
    public long Evaluations { get; private set; }

    /// <summary>It is between 275 and 340 m/s all the way down.</summary>
    private static T SoundSpeed => Scaled<T>.MetresPerSecond(305);

    /// <summary>An error of density says nothing of the air this far above or below.</summary>
    private static T LayerDepth => Scaled<T>.Kilometres(25);

    private Vec3<T> Spin => pole * Bodies<T>.EarthRadiansPerUnitTime;

    public void Begin(in EntryLoad capsule, Vec3<T> earthPole)
    {
        pole = earthPole;
        DragScale = LiftScale = 1;
        learnt = (Height: 0, MeanScale: 1, Weight: Scaled<T>.MetresPerSecond(1_000));
        (RollRate, DrogueAltitude) = (capsule.RollPerSecond.As<T>() * 1_000, capsule.DrogueAltitude.As<T>());

        // Half the density times the speed squared, from g/m3 and scaled speeds to scaled acceleration.
        T dragPerCoefficient = capsule.AreaPerMass.As<T>() * 5_000;
        for (int node = 0; node < trims.Length; node++)
        {
            trims[node] = (
                SoundSpeed * T.Ratio(MachCurve.MachTenths[node], 10), capsule.DragCoefficient[node].As<T>() * dragPerCoefficient,
                capsule.LiftToDrag[node].As<T>());
        }
    }

    public Glide<T> From(in StateVector<T> craft) => new(craft.Position, craft.Velocity - Spin.Cross(craft.Position));

    public Airflow<T> At(in Glide<T> glide)
    {
        Evaluations++;
        var (position, velocity) = glide;
        T radius = position.Length(), speed = velocity.Length();
        Vec3<T> up = position * (1 / radius), ahead = velocity * (1 / speed), carried = Spin.Cross(position);
        T north = up.Dot(pole), height = Ellipsoid<T>.Height(radius, north), pull = Bodies<T>.EarthGm / (radius * radius);

        T nearness = Bodies<T>.EarthFieldRadius / radius, bulge = T.Ratio(3, 2) * Bodies<T>.EarthJ2 * nearness * nearness * pull;
        Vec3<T> gravity = (up * (bulge * (5 * north * north - 1) - pull)).Plus(pole, -2 * bulge * north)
            - Spin.Cross(carried.Plus(velocity, 2));

        // Straight down there is no way up, and lift has no steady direction.
        Vec3<T> above = up.Across(ahead), inertial = velocity + carried;
        above *= 1 / Scalar.Max(above.Length(), T.Ratio(1, 20));

        var (trimDrag, liftToDrag) = TrimAt(speed);
        T unlike = Scalar.Min<T>(T.Abs(height - learnt.Height) / LayerDepth, 1);
        T drag = trimDrag * speed * speed * DensityAt(height) * (DragScale + (learnt.MeanScale - DragScale) * unlike);
        return new(
            height, speed, velocity.Dot(up), inertial.Dot(inertial) / (pull * radius), gravity, drag,
            drag * liftToDrag * LiftScale, ahead, above);
    }

    /// <summary>Moves the scales towards what was sensed over a span of time, forgetting what is older than a memory.</summary>
    public void Learn(in Airflow<T> expected, Vec3<T> sensed, T span, T memory)
    {
        T share = span / (span + memory);
        T drag = -sensed.Dot(expected.Ahead), dragRatio = drag / expected.Drag;
        T liftRatio = sensed.Across(expected.Ahead).Length() / dragRatio / expected.Lift;
        if (!dragRatio.IsValid)
            return;

        // One wild count must not move the model far.
        bool isFair = T.Abs(dragRatio - 1) < T.Ratio(1, 3);
        dragRatio = Scalar.Clamp(dragRatio, T.Ratio(2, 3), T.Ratio(4, 3));
        drag = dragRatio * expected.Drag;
        DragScale = Scalar.Clamp(DragScale * (1 + (dragRatio - 1) * share), T.Ratio(1, 4), 4);
        T weight = learnt.Weight + drag * span;
        learnt = (expected.Height, learnt.MeanScale + (DragScale - learnt.MeanScale) * drag * span / weight, weight);
        if (isFair && liftRatio < 2)
            LiftScale = Scalar.Clamp(LiftScale * (1 + (liftRatio - 1) * share), T.Ratio(1, 2), T.Ratio(3, 2));
    }

    private T DensityAt(T height)
    {
        if (!(height < TopOfTheAir))
            return 0;

        T place = Scalar.Max<T>(height, 0) * 10_000 * RowsPerKm;
        int row = Scalar.Floor(place);
        return densities[row] + (densities[row + 1] - densities[row]) * (place - row);
    }

    private (T Drag, T LiftToDrag) TrimAt(T speed)
    {
        int node = trims.Length - 2;
        while (node > 0 && trims[node].Speed > speed)
            node--;
        var (low, high) = (trims[node], trims[node + 1]);
        T share = Scalar.Clamp<T>((speed - low.Speed) / (high.Speed - low.Speed), 0, 1);
        return (low.Drag + (high.Drag - low.Drag) * share, low.LiftToDrag + (high.LiftToDrag - low.LiftToDrag) * share);
    }
}
