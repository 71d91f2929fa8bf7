using Guidance.Core.Messages;
using Guidance.Core.Units;
using Guidance.Ground.Ephemerides;
using Guidance.Ground.Frames;
using Guidance.Ground.Orbits;
using Guidance.Ground.Time;
using Guidance.Ground.Trajectories.Propagation;
using static System.FormattableString;

namespace Guidance.Ground.Missions;

/// <summary>Tells which coast a start state is on from where it leads, and refuses one that leads nowhere.</summary>
internal static class StartCoast
{
    private const double FarthestKm = 1_500_000, FarthestEntryKm = 200_000;
    private const double LowestAltitudeKm = 80;
    private const double EntryAltitudeKm = 122, HighestEntryPerigeeKm = 95;

    /// <summary>An orbit that stays within this cannot reach the Moon's sphere of influence.</summary>
    private const double CislunarKm = 280_000;

    private const double LongestLegS = 10 * Epoch.SecondsPerDay;

    /// <param name="onlyEnters">The craft is a capsule with no engine.</param>
    /// <exception cref="InputException">No flight can start there.</exception>
    public static Phase Of(GivenState given, Ephemeris ephemeris, bool onlyEnters = false)
    {
        double radiusKm = given.State.PositionKm.Length;
        if (radiusKm < Earth.EquatorialRadiusKm + LowestAltitudeKm)
            throw given.Place.Fault(
                Invariant($"puts the craft {radiusKm:0.#} km from the Earth's centre: inside the Earth or its air"));
        if (radiusKm > FarthestKm)
            throw given.Place.Fault(Invariant($"puts the craft {radiusKm:0} km from the Earth; the limit is {FarthestKm} km"));

        Conic orbit = Earth.Orbit(given.State);
        double perigeeKm = orbit.PeriapsisRadius, apogeeKm = orbit.ApoapsisRadius;
        if (onlyEnters)
            return Falling(given, perigeeKm - Earth.EquatorialRadiusKm);
        if (apogeeKm > CislunarKm && ephemeris.Covers(given.State.Epoch, given.State.Epoch)
            && (NearTheMoon(given, ephemeris) ?? Leg(given.State, ephemeris)) is { } coast)
            return coast;

        double depthKm = Earth.EquatorialRadiusKm - perigeeKm;
        if (depthKm > 0)
            throw given.Motion.Fault(Invariant($"gives no parking orbit: its perigee is {depthKm:0} km below ground"));
        return apogeeKm > FarthestKm
            ? throw given.Motion.Fault(Invariant($"gives no parking orbit: it goes beyond {FarthestKm} km"))
            : Phase.ParkingOrbit;
    }

    private static Phase Falling(GivenState given, double perigeeAltitudeKm)
    {
        const string noEngine = "and this file gives only the capsule of [entry], which has no engine";
        if (given.State.PositionKm.Length > FarthestEntryKm)
            throw given.Place.Fault(Invariant($"puts the craft over {FarthestEntryKm} km from the Earth, {noEngine}"));
        if (IsRising(given.State))
            throw given.Motion.Fault($"has the craft climbing, {noEngine}");
        return perigeeAltitudeKm < HighestEntryPerigeeKm
            ? Phase.ReturnCoast
            : throw given.Motion.Fault(Invariant($"gives a perigee at {perigeeAltitudeKm:0} km, above the air, {noEngine}"));
    }

    private static Phase? NearTheMoon(GivenState given, Ephemeris ephemeris)
    {
        StateVector craft = given.State.RelativeTo(ephemeris.MoonState(given.State.Epoch));
        if (craft.PositionKm.Length > Physical.MoonSphereOfInfluenceKm)
            return null;
        if (craft.PositionKm.Length < Moon.RadiusKm)
            throw given.Place.Fault("puts the craft inside the Moon");

        Conic orbit = Moon.Orbit(craft);
        double periluneKm = orbit.PeriapsisRadius, apoluneKm = orbit.ApoapsisRadius;
        if (apoluneKm > Physical.MoonSphereOfInfluenceKm)
            return IsRising(craft) ? Phase.ReturnCoast : Phase.TranslunarCoast;

        double depthKm = Moon.RadiusKm - periluneKm;
        return depthKm > 0
            ? throw given.Motion.Fault(Invariant($"gives no lunar orbit: its perilune is {depthKm:0} km below ground"))
            : Phase.LunarOrbit;
    }

    /// <summary>Whichever of the Moon and the air the craft coasts to. None if it rounds its perigee first.</summary>
    private static Phase? Leg(StateVector start, Ephemeris ephemeris)
    {
        Epoch end = Epoch.Min(start.Epoch.AddSeconds(LongestLegS), ephemeris.CoverageAround(start.Epoch).Last);
        Propagated coast = OrbitPropagation.Run(start, end, new() { Ephemeris = ephemeris, KeepsPath = true });
        bool wasRising = true;
        foreach (StateVector state in coast.Path.SelectMany(segment => segment.States))
        {
            if ((state.PositionKm - ephemeris.MoonPositionKm(state.Epoch)).Length < Physical.MoonSphereOfInfluenceKm)
                return Phase.TranslunarCoast;
            if (!IsRising(state) && state.PositionKm.Length < Earth.EquatorialRadiusKm + EntryAltitudeKm)
                return Phase.ReturnCoast;
            if (IsRising(state) && !wasRising)
                break;
            wasRising = IsRising(state);
        }

        return null;
    }

    /// <summary>A state that is given at its periapsis counts as rising, whichever way it was rounded.</summary>
    private static bool IsRising(StateVector state) => state.PositionKm.Unit.Dot(state.VelocityKmS) > -1e-6;
}
