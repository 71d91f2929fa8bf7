using Guidance.Core.Dynamics;
using Guidance.Core.Messages;
using Guidance.Core.Numerics;
using Guidance.Core.Sequencing;
using Guidance.Core.Targeting;
using Guidance.Core.Units;

namespace Guidance.Core.Modes;

/// <summary>Reasons not to fly a burn that meets its goal: it would leave the craft worse off than doing without.</summary>
internal static class BurnVeto<T> where T : struct, IScalar<T>
{
    /// <summary>The Moon's own speed at apogee, less the most that a fall to the air may keep.</summary>
    private static T SlowestDeparture => Scaled<T>.MetresPerSecond(750);

    /// <summary>
    /// On the thrusters, a step in Earth orbit would take over half a revolution. That would move the other apsis too,
    /// perhaps into the air, and the craft is safe where it is.
    /// </summary>
    public static bool IsSpiral(in ModeInput<T> input, in VehicleState<T> vehicle, in Burn<T> burn) =>
        vehicle.MainEngineHasFailed && input.Plan.State is { Phase.IsEarthOrbit: true, Extra: null }
        && input.Plan.Ephemeris.OrbitAbout(Body.Earth, input.Craft) is { IsClosed: true } orbit
        && 2 * vehicle.Rocket(vehicle.BestEngine).BurnTime(burn.Size) > orbit.Period;

    /// <summary>
    /// If a craft that is to come home would brake into a lunar orbit that it could not leave, the delta-v that it would need for
    /// both. That is the least that any departure takes, so no plan that can be flown is refused.
    /// </summary>
    public static T? Strands(in PlanView<T> plan, VehicleState<T> vehicle, EngineKind engine, in Trial<T> solution)
    {
        Conic<T> orbit = plan.Ephemeris.OrbitAbout(Body.Moon, solution.Cutoff);
        if (!plan.ComesHome || plan.State.HasAborted || solution.Burn.Orbiting != Body.Moon || !(solution.Burn.DeltaV.X < 0)
            || !orbit.IsCaptured(plan.Rules))
            return null;

        T available = vehicle.DeltaVLeft(engine);
        vehicle.Spend(engine, solution.Burn.Size);
        T lacking = orbit.DeltaVToLeave(SlowestDeparture) - Staging<T>.DeltaVOfAll(plan, vehicle);
        return lacking > 0 ? available + lacking : null;
    }
}
