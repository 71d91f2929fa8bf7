using Guidance.Core.Dynamics;
using Guidance.Core.Integration;
using Guidance.Core.Messages;
using Guidance.Core.Numerics;
using Guidance.Core.Units;

namespace Guidance.Core.Modes.Ascent;

/// <summary>Open-loop steering through the air, where the stack must keep its nose near the wind whatever the errors.</summary>
internal static class TiltProgramme<T> where T : struct, IScalar<T>
{
    /// <summary>The direction of thrust at a time after lift-off.</summary>
    public static Vec3<T> Direction(LaunchTable table, Duration time, in StateVector<T> state)
    {
        (Vec3<T> up, Vec3<T> downrange) = (table.Target.Up.As<T>(), table.Target.Downrange.As<T>());
        int next = 0;
        while (next < table.Tilts && table.Tilt(next).Time <= time)
            next++;
        (TiltPoint before, TiltPoint after) = (table.Tilt(Math.Max(next - 1, 0)), table.Tilt(Math.Min(next, table.Tilts - 1)));
        T tilt = before.Angle.As<T>();
        if ((after.Time - before.Time).Microseconds is > 0 and var span)
            tilt += (after.Angle.As<T>() - tilt) * T.Ratio((time - before.Time).Microseconds, span);

        // The last tilt is held until the path has fallen as far.
        if (table.Target.IsGravityTurn && next == table.Tilts)
        {
            Vec3<T> throughAir = ThroughAir(table, state);
            tilt = Scalar.Max(tilt, Elementary.Atan2(throughAir.Dot(downrange), throughAir.Dot(up)));
        }

        var (sin, cos) = Elementary.SinCos(tilt);
        return up * cos + downrange * sin;
    }

    public static Vec3<T> ThroughAir(LaunchTable table, in StateVector<T> state) =>
        state.Velocity - table.Target.Axis.As<T>().Cross(state.Position) * Bodies<T>.EarthRadiansPerUnitTime;
}
