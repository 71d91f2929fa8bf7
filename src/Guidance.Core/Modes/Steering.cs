using Guidance.Core.Dynamics;
using Guidance.Core.Integration;
using Guidance.Core.Messages;
using Guidance.Core.Numerics;
using Guidance.Core.Sequencing;
using Guidance.Core.Targeting;
using Guidance.Core.Units;

namespace Guidance.Core.Modes;

/// <summary>
/// Closes the loop in a long burn. A dozen times it solves the rest again, with the thrust that has been measured, so that a
/// weak, strong or late engine still ends on the planned orbit.
/// </summary>
internal sealed class Steering<T>(OnboardEphemeris<T> ephemeris, Planner<T> planner, FlightRules rules)
    where T : struct, IScalar<T>
{
    /// <summary>The delta-v to go when the solve in progress began.</summary>
    private Vec3<T>? solvingFrom;

    private T interval, nextAt;

    /// <summary>The latest solve found no way to the planned orbit that could be believed.</summary>
    private bool hasFailed;

    public void Begin(in ArmedBurn<T> armed)
    {
        solvingFrom = null;
        hasFailed = false;
        interval = Scalar.Max((armed.PlannedCutoff.Time - armed.Burn.Ignition) / 12, rules.As<T>(FlightRule.SteeringInterval));
        nextAt = armed.Burn.Ignition + Scaled<T>.Seconds(4);
    }

    /// <summary>Changes the burn's delta-v to go.</summary>
    public void Update(ref BurnState<T> burn, in VehicleState<T> vehicle, in StateVector<T> craft)
    {
        var (planned, _, plannedCutoff) = burn.Armed;
        if (burn.Stage != BurnStage.Firing || planned.Orbiting is not Body orbiting)
        {
            solvingFrom = null;
            return;
        }

        if (hasFailed && solvingFrom is null)
            HoldEnergy(ref burn, craft, orbiting);

        // In the last interval a small error would need a large turn.
        Rocket<T> rocket = burn.MeasuredRocket(vehicle);
        if (solvingFrom is null && craft.Time >= nextAt && rocket.BurnTime(burn.DeltaVToGo.Length()) > interval)
        {
            solvingFrom = burn.DeltaVToGo;
            nextAt = craft.Time + interval;
            planner.Steer(new(craft, rocket, vehicle.SunlightArea), orbiting, burn.DeltaVToGo, plannedCutoff);
        }

        if (solvingFrom is not { } before || planner.Advance(availableDeltaV: 2 * planned.Size) is not { } status)
            return;

        // The solve may have taken several frames, so it is the change that still holds.
        solvingFrom = null;
        Vec3<T> steered = burn.DeltaVToGo + planner.Solution.Burn.DeltaV - before;
        T leastAlignment = Elementary.SinCos(rules.As<T>(FlightRule.SteeringLimit)).Cos;
        hasFailed = !(status == SolveStatus.Converged && steered.Unit().Dot(planned.DeltaV.Unit()) > leastAlignment)
            || (orbiting == Body.Moon && Dives(planner.Solution, plannedCutoff));
        if (!hasFailed)
            burn.DeltaVToGo = steered;
    }

    /// <summary>A late or weak burn keeps its line of apsides by pitching down, which a low pass has no room for.</summary>
    private bool Dives(in Trial<T> rest, in StateVector<T> plannedCutoff) => rest.NearestToMoon
        < Bodies<T>.MoonRadius + rules.PeriluneFloor(ephemeris.OrbitAbout(Body.Moon, plannedCutoff).PeriapsisRadius);

    /// <summary>Sizes the rest of a burn along the path so that the orbit has the planned size, if not its shape.</summary>
    private void HoldEnergy(ref BurnState<T> burn, in StateVector<T> craft, Body orbiting)
    {
        Vec3<T> heading = burn.DeltaVToGo.Unit(), velocity = ephemeris.RelativeTo(orbiting, craft).Velocity;
        T along = BurnAxes<T>.Of(orbiting, ephemeris, craft).ToIcrf(heading).Dot(velocity);
        T lacking =
            ephemeris.OrbitAbout(orbiting, burn.Armed.PlannedCutoff).Energy - ephemeris.OrbitAbout(orbiting, craft).Energy;
        T size = T.Sqrt(along * along + 2 * lacking) * (along < 0 ? -1 : 1) - along;
        if (T.Abs(along) > velocity.Length() * T.Ratio(4, 5) && size > 0 && size < 2 * burn.Armed.Burn.Size)
            burn.DeltaVToGo = heading * size;
    }
}
