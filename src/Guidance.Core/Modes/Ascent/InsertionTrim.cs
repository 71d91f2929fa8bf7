using Guidance.Core.Dynamics;
using Guidance.Core.Fdir;
using Guidance.Core.Integration;
using Guidance.Core.Messages;
using Guidance.Core.Navigation;
using Guidance.Core.Numerics;
using Guidance.Core.Sequencing;

namespace Guidance.Core.Modes.Ascent;

/// <summary>The burn, if any, by which the vehicle mends the orbit that its launcher has left it in.</summary>
internal static class InsertionTrim<T> where T : struct, IScalar<T>
{
    /// <summary>The extra speed is what the climb aimed beyond the orbit's, for doubt of its own state.</summary>
    public static ExtraBurn? For(
        in NavState<T> navigation, in VehicleState<T> vehicle, in AscentTarget target, FlightRules rules, T extraSpeed)
    {
        var orbit = new Conic<T>(Bodies<T>.EarthGm, navigation.Craft);
        if (orbit.PeriapsisRadius < SafeOrbit<T>.AirRadius && !vehicle.IsOutOfPropellant)
            return Trims.ToSafety(orbit, vehicle, rules);

        // Thrusters take revolutions over the rest, and are left to the monitor.
        if (vehicle.MainEngineHasFailed)
            return null;

        T wanted = target.Radius.As<T>(), shortfall = rules.As<T>(FlightRule.PerigeeShortfall);
        if (!(orbit.PeriapsisRadius < wanted - shortfall))
            return OfSpeed(navigation.Craft, target, rules, doubt: 2 * extraSpeed + 3 * navigation.SpeedSigma);
        T? perigee = orbit.ApoapsisRadius > wanted + shortfall ? wanted - Bodies<T>.EarthRadius : null;
        return ExtraBurn.Trim(TriggerKind.Apogee, GoalKind.Perigee, perigee);
    }

    /// <summary>A strong stage under a light vehicle tails off by metres a second, and each moves the far side by 3 km.</summary>
    private static ExtraBurn? OfSpeed(in StateVector<T> craft, in AscentTarget target, FlightRules rules, T doubt)
    {
        (T gm, T radius, T speed) = (Bodies<T>.EarthGm, target.Radius.As<T>(), target.Speed.As<T>());
        T needed = T.Sqrt(speed * speed + 2 * (gm / craft.Position.Length() - gm / radius));
        var orbit = new Conic<T>(gm, craft);
        var mended = new Conic<T>(gm, craft with { Velocity = craft.Velocity.Unit() * needed });
        T error = T.Abs(orbit.PeriapsisRadius + orbit.ApoapsisRadius - mended.PeriapsisRadius - mended.ApoapsisRadius);
        T tolerance = rules.TrimTolerance(mended.ApoapsisRadius - Bodies<T>.EarthRadius);
        T deltaV = needed - craft.Velocity.Length();
        return error > tolerance && mended.PeriapsisRadius > radius - tolerance && T.Abs(deltaV) > doubt
            && T.Abs(deltaV) < rules.As<T>(FlightRule.LargestTrim)
                ? Trims.Push(deltaV, TriggerKind.Time)
                : null;
    }
}
