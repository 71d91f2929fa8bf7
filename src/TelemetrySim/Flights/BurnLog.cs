using Guidance.Core.Messages;
using Guidance.Core.Units;
using Guidance.Ground;
using Guidance.Ground.Orbits;
using Guidance.Ground.Plans;
using TelemetrySim.Engines;
using TelemetrySim.Truth;

namespace TelemetrySim.Flights;

/// <summary>Adds up the steps under thrust into named burns.</summary>
/// <param name="numbersCorrections">Burns are named by their kind and the order flown, not after their steps.</param>
internal sealed class BurnLog(TrueEphemeris ephemeris, FlightPlan plan, bool numbersCorrections)
{
    /// <summary>An engine lit again this soon for the same manoeuvre carries on the same burn.</summary>
    private const double RelightWithinS = 300;

    private readonly List<Burn> burns = [];
    private int corrections;

    public static Burn[] Of(World world, FlightPlan plan, bool numbersCorrections)
    {
        var log = new BurnLog(world.Ephemeris, plan, numbersCorrections);
        world.ThrustSteps.ForEach(log.Add);
        return [.. log.burns.Select(log.WithApsides)];
    }

    private Burn WithApsides(Burn burn)
    {
        (Duration time, TrueState state) = (burn.After.Epoch - ephemeris.Start, TrueState.Of(burn.After));
        Apsides? About(Body body) => Apsides.After(ephemeris, time, state, body);
        return burn with
        {
            ApsisAltitudeKm = (burn.Step is { } step ? plan.Steps[plan.Steps[step].GoalStep].Goal.Kind : default) switch
            {
                GoalKind.Apogee => About(Body.Earth)?.HighKm,
                GoalKind.Perigee => About(Body.Earth)?.LowKm,
                GoalKind.Apolune => About(Body.Moon)?.HighKm,
                GoalKind.Perilune => About(Body.Moon)?.LowKm,
                _ => null,
            },

            // A trim aims at the heights that the craft will really have.
            OrbitReached = burn.Manoeuvre == Manoeuvre.OrbitTrim && OrbitOf(time, state) is { } orbit
                && About(Body.Moon) is { } real
                ? orbit with { PeriluneKm = real.LowKm, ApoluneKm = real.HighKm }
                : burn.OrbitReached,
        };
    }

    private void Add(ThrustStep thrust)
    {
        var (firing, start, first, end, state) = thrust;
        var (manoeuvre, step) = firing.Purpose;

        // A burn that the computer added has no step of its own: the step reported is the one that waits for it.
        if (step is { } inHand && plan.Steps[inHand].Manoeuvre != manoeuvre)
            step = null;
        if (firing.IsSteady && !CarriesOn(firing, start))
        {
            string name = numbersCorrections || step is null ? NameOf(manoeuvre) : plan.Names[step.Value];
            burns.Add(new(name, manoeuvre, firing.Engine.Kind, ephemeris.Start + start)
            {
                Step = step,
                Before = first.At(ephemeris.Start + start),
            });
        }

        Burn burn = WithGain(burns[^1], thrust) with { After = state.At(ephemeris.Start + end) };
        if (firing.IsSteady)
        {
            double durationS = Math.Round(burn.DurationS + (end - start).Seconds, 6);
            burn = burn with { Cutoff = ephemeris.Start + end, DurationS = durationS };
        }

        if (manoeuvre is Manoeuvre.LunarOrbitInsertion or Manoeuvre.Circularisation
            || (manoeuvre == Manoeuvre.OrbitChange && step is not null && plan.Steps[step.Value].PhaseBefore == Phase.LunarOrbit))
            burn = burn with { OrbitReached = OrbitOf(end, state) };
        double gainedMS = firing.Engine.ExhaustSpeedMS * PortableMath.Log(first.MassKg / state.MassKg);
        burns[^1] = burn with { DeltaVMS = burn.DeltaVMS + gainedMS };
    }

    private Burn WithGain(Burn burn, ThrustStep thrust)
    {
        (TrueState first, TrueState last) = (thrust.First, thrust.Last);
        if (ephemeris.FromMoon(thrust.End.Seconds, last) is var lunar
            && lunar.PositionM.Length < Physical.MoonSphereOfInfluenceKm * 1000)
            (first, last) = (ephemeris.FromMoon(thrust.Start.Seconds, first), lunar);
        (Vector3d positionM, Vector3d velocityMS) =
            ((first.PositionM + last.PositionM) / 2, (first.VelocityMS + last.VelocityMS) / 2);
        (Vector3d along, Vector3d momentum) = (velocityMS.Unit, positionM.Cross(velocityMS));
        Vector3d sensedMS = last.SensedMS - first.SensedMS;
        var gainedMS = new Vector3d(sensedMS.Dot(along), sensedMS.Dot(momentum.Unit), sensedMS.Dot(along.Cross(momentum.Unit)));
        return burn with
        {
            GainedMS = burn.GainedMS + gainedMS,
            TurnRadians = burn.TurnRadians + Math.Abs(gainedMS.Y) * positionM.Length / momentum.Length,
        };
    }

    private bool CarriesOn(Firing firing, Duration now) =>
        burns is [.., var last] && (last.Manoeuvre, last.Engine) == (firing.Purpose.Manoeuvre, firing.Engine.Kind)
        && (last.Manoeuvre != Manoeuvre.OrbitChange || last.Step == firing.Purpose.Step)
        && (ephemeris.Start + now).SecondsSince(last.Cutoff) < RelightWithinS;

    private string NameOf(Manoeuvre manoeuvre) => manoeuvre switch
    {
        Manoeuvre.Injection => "injection",
        Manoeuvre.OutboundCorrection or Manoeuvre.ReturnCorrection => FormattableString.Invariant($"correction {++corrections}"),
        Manoeuvre.LunarOrbitInsertion => "lunar orbit insertion",
        Manoeuvre.Circularisation => "circularisation",
        Manoeuvre.TransEarthInjection => "trans-Earth injection",
        _ => ExtraBurns.NameOf(manoeuvre),
    };

    /// <summary>None while the craft is not bound to the Moon.</summary>
    private LunarOrbit? OrbitOf(Duration time, in TrueState state)
    {
        (Vector3d positionM, Vector3d velocityMS, _, _) = ephemeris.FromMoon(time.Seconds, state);
        var orbit = new Conic(Bodies.MoonGmM3S2, positionM, velocityMS);
        if (!orbit.IsClosed)
            return null;

        return new(
            ephemeris.Start + time,
            (orbit.PeriapsisRadius - Bodies.MoonRadiusM) / 1000,
            (orbit.ApoapsisRadius - Bodies.MoonRadiusM) / 1000,
            orbit.InclinationTo(ephemeris.MoonAxes(time.Seconds).Z) / PortableMath.RadiansPerDegree);
    }
}
