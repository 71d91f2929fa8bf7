using Guidance.Core.Dynamics;
using Guidance.Core.Integration;
using Guidance.Core.Numerics;
using Guidance.Core.Units;

namespace Guidance.Core.Targeting.Searches;

/// <summary>
/// Tells how far below its unpowered perilune a craft sinks when it brakes there: it slows while still descending, and so
/// pulls up later. One rehearsal of the burn is enough.
/// </summary>
internal sealed class LoiRehearsal<T>(OnboardEphemeris<T> ephemeris, Coast<T> coast) where T : struct, IScalar<T>
{
    private const int MaxSteps = 400;

    private readonly PoweredArc<T> arc = new(ephemeris);

    public T Sag(in Situation<T> atPerilune, T apoluneRadius)
    {
        Vec3<T> deltaV = ApsisImpulse<T>.Towards(ephemeris, Body.Moon, atPerilune.State, apoluneRadius).DeltaV;
        var burn = Burn<T>.CentredOn(atPerilune.State.Time, Body.Moon, deltaV, atPerilune.Rocket);
        if (!(atPerilune.State.Time - burn.Ignition < Scaled<T>.Hours(1)))
            return 0;

        coast.Start(atPerilune.State, new(burn.Ignition, atPerilune.SunlightArea));
        coast.Finish();
        arc.Start(atPerilune with { State = coast.State }, burn, fine: false);
        T unpowered = FromMoon(atPerilune.State), lowest = unpowered;
        for (int step = 0; step < MaxSteps && !arc.Step(); step++)
            lowest = Scalar.Min(lowest, FromMoon(arc.State));
        return unpowered - lowest;
    }

    private T FromMoon(in StateVector<T> craft) => (craft.Position - ephemeris.MoonPosition(craft.Time)).Length();
}
