using Guidance.Core.Dynamics;
using Guidance.Core.Integration;
using Guidance.Core.Messages;
using Guidance.Core.Numerics;
using Guidance.Core.Units;

namespace Guidance.Core.Targeting.Searches;

/// <summary>Finds a braking burn, centred on the next perilune, that leaves a given apolune or a circular orbit.</summary>
internal sealed class LunarOrbitSearch<T>(Workshop<T> shop) : ISearch<T> where T : struct, IScalar<T>
{
    private Situation<T> situation;
    private T? apoluneRadius;
    private bool refining;

    public Burn<T> Burn => shop.Broyden.Burn;

    public void Begin(in Situation<T> situation, T? apoluneRadius)
    {
        (this.situation, this.apoluneRadius, refining) = (situation, apoluneRadius, false);
        T giveUpAt = situation.State.Time + Scaled<T>.Hours(12);
        shop.Coast.Start(situation.State, new(giveUpAt, situation.SunlightArea) { StopAtPeriapsisOf = Body.Moon });
    }

    public SolveStatus? Step()
    {
        if (refining)
            return shop.Broyden.Step();
        if (shop.Coast.Step() is not { } stop)
            return null;
        if (stop != CoastOutcome.Perilune)
            return stop == CoastOutcome.MoonImpact ? SolveStatus.ThroughTheMoon : SolveStatus.NoSolutionInWindow;

        Motion<T> perilune = shop.Sky.RelativeTo(Body.Moon, shop.Coast.State);
        T gm = Bodies<T>.MoonGm, radius = perilune.Position.Length();
        T energy = -gm / (radius + Scalar.Max(apoluneRadius ?? radius, radius));
        T impulse = T.Sqrt(2 * (energy + gm / radius)) - perilune.Velocity.Length();
        var guess = Burn<T>.CentredOn(perilune.Time, Body.Moon, new(impulse, 0, 0), situation.Rocket);

        refining = true;
        shop.Orbit.Aim(Body.Moon, energy);
        shop.Broyden.Begin(shop.Orbit, situation, guess, Unknowns.Length);
        return null;
    }
}
