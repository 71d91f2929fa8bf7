using Guidance.Core.Dynamics;
using Guidance.Core.Integration;
using Guidance.Core.Messages;
using Guidance.Core.Numerics;
using Guidance.Core.Sequencing;
using Guidance.Core.Targeting;
using Guidance.Core.Units;

namespace Guidance.Core.Flight;

/// <summary>
/// Closes the loop in a long burn. A dozen times it solves the rest again, with the thrust that has been measured, so that a
/// weak, strong or late engine still ends on the planned orbit.
/// </summary>
internal sealed class Steering<T>(
    OnboardEphemeris<T> ephemeris, Planner<T> planner, BurnController<T> controller, Craft<T> craft, FlightRules rules)
    where T : struct, IScalar<T>
{
    private Burn<T> plan;
    private StateVector<T> plannedCutoff;
    private Vec3<T>? solvingFrom;
    private T interval, nextAt;

    /// <summary>The latest solve found no way to the planned orbit that could be believed.</summary>
    private bool isAstray;

    public StateVector<T> PlannedCutoff => plannedCutoff;

    public void Begin(in Burn<T> burn, in StateVector<T> cutoff)
    {
        (plan, plannedCutoff, solvingFrom, isAstray) = (burn, cutoff, null, false);
        interval = Scalar.Max((plannedCutoff.Time - plan.Ignition) / 12, rules.As<T>(FlightRule.SteeringInterval));
        nextAt = plan.Ignition + Scaled<T>.Seconds(4);
    }

    public void Cycle(in StateVector<T> state)
    {
        if (!controller.IsFiring || plan.Orbiting is not Body orbiting)
        {
            solvingFrom = null;
            return;
        }

        if (isAstray && solvingFrom is null)
            HoldEnergy(state, orbiting);

        // In the last interval a small error would need a large turn.
        Rocket<T> rocket = controller.MeasuredRocket;
        if (solvingFrom is null && state.Time >= nextAt && rocket.BurnTime(controller.DeltaVToGo.Length()) > interval)
        {
            (solvingFrom, nextAt) = (controller.DeltaVToGo, state.Time + interval);
            planner.Steer(new(state, rocket, craft.SunlightArea), orbiting, controller.DeltaVToGo, plannedCutoff);
        }

        if (solvingFrom is not { } before || planner.Advance(availableDeltaV: 2 * plan.Size) is not { } status)
            return;

        // The solve may have taken several frames, so it is the change that still holds.
        solvingFrom = null;
        Vec3<T> steered = controller.DeltaVToGo + planner.Solution.Burn.DeltaV - before;
        T leastAlignment = Elementary.SinCos(rules.As<T>(FlightRule.SteeringLimit)).Cos;
        isAstray = !(status == SolveStatus.Converged && steered.Unit().Dot(plan.DeltaV.Unit()) > leastAlignment);
        if (!isAstray)
            controller.DeltaVToGo = steered;
    }

    /// <summary>
    /// An engine far off its thrust has braked the craft into an orbit that it can wait in, and is taking the perilune down to
    /// half its planned height and less. Steering has no lever on that.
    /// </summary>
    public bool IsSinking(in StateVector<T> state)
    {
        Conic<T> orbit = ephemeris.OrbitAbout(Body.Moon, state);
        T plannedHeight = ephemeris.OrbitAbout(Body.Moon, plannedCutoff).PeriapsisRadius - Bodies<T>.MoonRadius;
        T floor = Scalar.Min(rules.As<T>(FlightRule.LowestPerilune), Scalar.Half(plannedHeight));
        return orbit.Energy < -Bodies<T>.MoonGm / rules.As<T>(FlightRule.SteadyOrbitWithin)
            && orbit.PeriapsisRadius < Bodies<T>.MoonRadius + floor;
    }

    /// <summary>Sizes the rest of a burn along the path so that the orbit has the planned size, if not its shape.</summary>
    private void HoldEnergy(in StateVector<T> state, Body orbiting)
    {
        Vec3<T> heading = controller.DeltaVToGo.Unit(), velocity = ephemeris.RelativeTo(orbiting, state).Velocity;
        T along = BurnAxes<T>.Of(orbiting, ephemeris, state).ToIcrf(heading).Dot(velocity);
        T lacking = ephemeris.OrbitAbout(orbiting, plannedCutoff).Energy - ephemeris.OrbitAbout(orbiting, state).Energy;
        T size = T.Sqrt(along * along + 2 * lacking) * (along < 0 ? -1 : 1) - along;
        if (T.Abs(along) > velocity.Length() * T.Ratio(4, 5) && size > 0 && size < 2 * plan.Size)
            controller.DeltaVToGo = heading * size;
    }
}
