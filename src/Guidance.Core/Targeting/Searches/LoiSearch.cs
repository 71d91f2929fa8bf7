using Guidance.Core.Dynamics;
using Guidance.Core.Integration;
using Guidance.Core.Messages;
using Guidance.Core.Numerics;
using Guidance.Core.Units;

namespace Guidance.Core.Targeting.Searches;

/// <summary>Finds a braking burn, centred on the next perilune, that leaves a given apolune or a circular orbit.</summary>
internal sealed class LoiSearch<T>(SearchTools<T> tools) : ISearch<T> where T : struct, IScalar<T>
{
    private const int MaxRehearsalSteps = 400;

    private readonly PoweredArc<T> rehearsal = new(tools.Ephemeris);
    private Situation<T> situation;
    private T? apoluneRadius;
    private bool refining;

    public Burn<T> Burn => tools.Broyden.Burn;

    public void Begin(in Situation<T> situation, T? apoluneRadius)
    {
        (this.situation, this.apoluneRadius, refining) = (situation, apoluneRadius, false);
        T giveUpAt = situation.State.Time + Scaled<T>.Hours(12);
        tools.Coast.Start(situation.State, new(giveUpAt, situation.SunlightArea) { StopAtPeriapsisOf = Body.Moon });
    }

    public SolveStatus? Step()
    {
        if (refining)
            return tools.Broyden.Step();
        if (tools.Coast.Step() is not { } stop)
            return null;
        if (stop != CoastOutcome.Perilune)
            return stop == CoastOutcome.MoonImpact ? SolveStatus.ThroughTheMoon : SolveStatus.NoSolutionInWindow;

        var (guess, energy) = Guess(tools.Coast.State, apoluneRadius, situation.Rocket);
        refining = true;
        tools.Orbit.Aim(Body.Moon, energy);
        tools.Broyden.Begin(tools.Orbit, situation, guess, Unknowns.Length);
        return null;
    }

    /// <summary>
    /// How far below its unpowered perilune a craft sinks when it brakes there: it slows while still descending, and so pulls
    /// up later. One rehearsal of the burn tells.
    /// </summary>
    public T Sag(in Situation<T> atPerilune, T apoluneRadius)
    {
        Burn<T> burn = Guess(atPerilune.State, apoluneRadius, atPerilune.Rocket).Burn;
        if (!(atPerilune.State.Time - burn.Ignition < Scaled<T>.Hours(1)))
            return 0;

        tools.Coast.Start(atPerilune.State, new(burn.Ignition, atPerilune.SunlightArea));
        tools.Coast.Finish();
        rehearsal.Start(atPerilune with { State = tools.Coast.State }, burn, fine: false);

        T unpowered = FromMoon(atPerilune.State), lowest = unpowered;
        for (int step = 0; step < MaxRehearsalSteps && !rehearsal.Step(); step++)
            lowest = Scalar.Min(lowest, FromMoon(rehearsal.State));
        return unpowered - lowest;
    }

    private T FromMoon(in StateVector<T> craft) => (craft.Position - tools.Ephemeris.MoonPosition(craft.Time)).Length();

    private (Burn<T> Burn, T Energy) Guess(in StateVector<T> atPerilune, T? apolune, Rocket<T> rocket)
    {
        T gm = Bodies<T>.MoonGm, radius = FromMoon(atPerilune);
        T energy = -gm / (radius + Scalar.Max(apolune ?? radius, radius));
        T impulse = T.Sqrt(2 * (energy + gm / radius)) - tools.Ephemeris.RelativeTo(Body.Moon, atPerilune).Velocity.Length();
        return (Burn<T>.CentredOn(atPerilune.Time, Body.Moon, new(impulse, 0, 0), rocket), energy);
    }
}
