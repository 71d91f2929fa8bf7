using Guidance.Core.Dynamics;
using Guidance.Core.Integration;
using Guidance.Core.Messages;
using Guidance.Core.Numerics;
using Guidance.Core.Targeting.Goals;
using Guidance.Core.Targeting.Searches;
using Guidance.Core.Units;

namespace Guidance.Core.Targeting.Manoeuvres;

/// <summary>Lunar orbit insertion (LOI): brakes at perilune to the energy of an orbit with a given apolune.</summary>
internal sealed class Capture() : GoalDefinition(
    GoalKind.Capture, "lunar orbit",
    new GoalParameter("apolune_altitude", Limit.Whole(SiUnit.Metre, 0, 50_000_000)) { IsRequired = true })
{
    private const int Apolune = 0;

    public static GoalValues To(Quantity<Length> apoluneAltitude) =>
        new GoalValues(GoalKind.Capture).With(Apolune, apoluneAltitude.Bits);

    public static Quantity<Length> ApoluneAltitude(in GoalValues goal) => new(goal[Apolune].GetValueOrDefault());

    public static T ApoluneRadius<T>(in GoalValues goal) where T : struct, IScalar<T> =>
        Bodies<T>.MoonRadius + ApoluneAltitude(goal).As<T>();

    public override Phase? LeadsTo(Phase coast) => coast == Phase.TranslunarCoast ? Phase.LunarOrbit : null;

    public override string? Objection(in GoalValues goal, in Trigger trigger, Phase coast) =>
        trigger.Kind == TriggerKind.Perilune ? null : "is entered only at = \"perilune\"";

    internal override Targeter<T> NewTargeter<T>(SearchTools<T> tools) => new LoiTargeter<T>(tools);

    private sealed class LoiTargeter<T>(SearchTools<T> tools) : OrbitTargeter<T>(tools) where T : struct, IScalar<T>
    {
        public override Goal<T> Goal => Tools.Orbit;

        protected override (Body, Vec3<T>)? Aim(in StateVector<T> craft)
        {
            var impulse = ApsisImpulse<T>.Towards(Tools.Ephemeris, Body.Moon, craft, ApoluneRadius<T>(Values));
            Tools.Orbit.Aim(Body.Moon, impulse.Energy);
            return (Body.Moon, impulse.DeltaV);
        }
    }
}
