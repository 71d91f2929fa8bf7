using Guidance.Core.Dynamics;
using Guidance.Core.Integration;
using Guidance.Core.Messages;
using Guidance.Core.Numerics;
using Guidance.Core.Targeting.Goals;
using Guidance.Core.Targeting.Searches;
using Guidance.Core.Units;

namespace Guidance.Core.Targeting.Manoeuvres;

/// <summary>Gains a delta-v that the plan gives, in axes that turn with the orbit about whichever body rules.</summary>
internal sealed class GivenDeltaV() : GoalDefinition(
    GoalKind.DeltaV, "delta-v",
    new GoalParameter("delta_v", Speeds),
    new GoalParameter("delta_v_normal", Speeds),
    new GoalParameter("delta_v_outward", Speeds))
{
    private static Limit Speeds => Limit.Whole(SiUnit.MetrePerSecond, -10_000, 10_000);

    public override Phase? LeadsTo(Phase coast) => Unchanged(coast);

    internal override Targeter<T> NewTargeter<T>(SearchTools<T> tools) => new DeltaVTargeter<T>(tools);

    private sealed class DeltaVTargeter<T>(SearchTools<T> tools) : OrbitTargeter<T>(tools) where T : struct, IScalar<T>
    {
        private readonly AnyOrbit<T> goal = new();

        public override Goal<T> Goal => goal;

        protected override (Body, Vec3<T>)? Aim(in StateVector<T> craft)
        {
            goal.Orbiting = Tools.Ephemeris.Ruling(craft);
            return (goal.Orbiting, new(Part(0), Part(1), Part(2)));
        }

        private T Part(int slot) => T.FromWire(Values[slot].GetValueOrDefault());
    }

    /// <summary>The guess is the answer. It is still flown, and so checked against the propellant and for overflow.</summary>
    private sealed class AnyOrbit<T> : Goal<T> where T : struct, IScalar<T>
    {
        public Body Orbiting { get; set; }

        public override int Conditions => 0;

        public override Body Destination => Orbiting;

        public override Vec3<T>? Miss(in StateVector<T> end, CoastOutcome stop) => default(Vec3<T>);
    }
}
