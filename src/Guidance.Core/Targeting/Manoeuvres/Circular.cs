using Guidance.Core.Dynamics;
using Guidance.Core.Integration;
using Guidance.Core.Messages;
using Guidance.Core.Numerics;
using Guidance.Core.Targeting.Goals;
using Guidance.Core.Targeting.Searches;

namespace Guidance.Core.Targeting.Manoeuvres;

/// <summary>Makes an orbit about either body circular, at the height of the apsis where the burn is.</summary>
internal sealed class Circular() : GoalDefinition(GoalKind.Circular, "circular")
{
    public override Phase? LeadsTo(Phase coast) => coast.IsEarthOrbit || coast == Phase.LunarOrbit ? Unchanged(coast) : null;

    public override string? Objection(in GoalValues goal, in Trigger trigger, Phase coast) =>
        trigger.IsApsis ? null : "can be met only at an apsis";

    internal override Targeter<T> NewTargeter<T>(SearchTools<T> tools) => new CircleTargeter<T>(tools);

    private sealed class CircleTargeter<T>(SearchTools<T> tools) : OrbitTargeter<T>(tools) where T : struct, IScalar<T>
    {
        public override Goal<T> Goal => Tools.Orbit;

        protected override (Body, Vec3<T>)? Aim(in StateVector<T> craft)
        {
            Body body = Tools.Ephemeris.Ruling(craft);
            StateVector<T> relative = Tools.Ephemeris.RelativeTo(body, craft);
            T gm = Bodies<T>.Gm(body), radius = relative.Position.Length(), energy = -gm / (2 * radius);
            Tools.Orbit.Aim(body, energy);
            return (body, new(T.Sqrt(2 * (energy + gm / radius)) - relative.Velocity.Length(), 0, 0));
        }
    }
}
