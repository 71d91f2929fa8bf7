using Guidance.Core.Messages;
using Guidance.Core.Units;
using Guidance.Ground;
using Guidance.Ground.Ephemerides;
using Guidance.Ground.Frames;
using Guidance.Ground.Orbits;
using Guidance.Ground.Plans;
using TelemetrySim.Truth;

namespace TelemetrySim.Flights.Judging;

/// <summary>The lowest and highest altitudes of an orbit, by one way of reading them.</summary>
internal readonly record struct Heights(double LowKm, double HighKm);

/// <summary>A flight's true trajectory, read as orbits. States are Earth-centred.</summary>
internal sealed class TruePath(FlightResult flight)
{
    private readonly Ephemeris ephemeris = flight.Setup.Ephemeris;
    private readonly TrueEphemeris bodies = new(flight.Setup.Ephemeris, flight.Setup.Upload.Epoch);

    public StateVector Last => flight.Trajectory[^1][^1];

    /// <summary>The first burn that left the craft in lunar orbit.</summary>
    public Burn? Capture => flight.Burns.FirstOrDefault(burn => IsInOrbit(Body.Moon, burn.After));

    /// <summary>What the plan leaves the craft in orbit about, if anything.</summary>
    public Body? FinalBody => flight.Plan.Steps.Count == 0 ? null : flight.Plan.LastCoast switch
    {
        Phase.ParkingOrbit or Phase.EarthOrbit => Body.Earth,
        Phase.LunarOrbit => Body.Moon,
        _ => null,
    };

    /// <summary>None once the craft has come down, or entered the air.</summary>
    public FinalOrbit? FinalOrbit
    {
        get
        {
            if (flight is not { Impact: null, Entry: null } or { Plan.Launch: not null, OrbitInsertion: null })
                return null;
            Body body = Ruling(Last);
            Conic orbit = About(body, Last);
            return new(
                body, orbit.PeriapsisRadius - RadiusKm(body), orbit.IsClosed ? orbit.ApoapsisRadius - RadiusKm(body) : null,
                InclinationDeg(body, Last));
        }
    }

    public static double RadiusKm(Body body) => body == Body.Earth ? Earth.EquatorialRadiusKm : Moon.RadiusKm;

    public Body Ruling(StateVector craft) =>
        FromMoon(craft).PositionKm.Length < Physical.MoonSphereOfInfluenceKm ? Body.Moon : Body.Earth;

    public Conic About(Body body, StateVector craft) => body == Body.Earth ? Earth.Orbit(craft) : Moon.Orbit(FromMoon(craft));

    public bool IsInOrbit(Body body, StateVector craft) => Ruling(craft) == body
        && About(body, craft).ApoapsisRadius < (body == Body.Earth ? double.PositiveInfinity : Physical.MoonSphereOfInfluenceKm);

    /// <summary>To the body's equator of date.</summary>
    public double InclinationDeg(Body body, StateVector craft) =>
        About(body, craft).Momentum.DegreesFrom((body == Body.Earth ? Earth.Fixed(craft.Epoch) : Moon.Fixed(craft.Epoch)).Z);

    /// <summary>None unless the craft is in orbit about that body.</summary>
    public Heights? Osculating(Body body, StateVector craft) => IsInOrbit(body, craft) && About(body, craft) is var orbit
        ? new(orbit.PeriapsisRadius - RadiusKm(body), orbit.ApoapsisRadius - RadiusKm(body))
        : null;

    /// <summary>
    /// What a revolution's coast really reaches. If the ephemeris ends too soon for that, the osculating heights.
    /// </summary>
    public Heights? Flown(Body body, StateVector craft) =>
        IsInOrbit(body, craft) && Apsides.After(bodies, craft.Epoch - bodies.Start, TrueState.Of(craft), body) is { } real
            ? new(real.LowKm, real.HighKm)
            : Osculating(body, craft);

    /// <summary>The way on from a state with no more burns, as far as the ephemeris goes.</summary>
    public IEnumerable<StateVector> CoastFrom(StateVector craft) =>
        FreeCoast.Steps(bodies, craft.Epoch - bodies.Start, TrueState.Of(craft))
            .Select(step => step.At(step.End).At(bodies.Start + step.End));

    public StateVector FromEarth(StateVector fromMoon)
    {
        StateVector moon = ephemeris.MoonState(fromMoon.Epoch);
        return new(fromMoon.Epoch, fromMoon.PositionKm + moon.PositionKm, fromMoon.VelocityKmS + moon.VelocityKmS);
    }

    private StateVector FromMoon(StateVector craft) => craft.RelativeTo(ephemeris.MoonState(craft.Epoch));
}
