using Guidance.Ground.Ephemerides;
using Guidance.Ground.Frames;
using Guidance.Ground.Missions;
using Guidance.Ground.Orbits;
using TelemetrySim.Flights;
using TelemetrySim.Truth;
using static System.FormattableString;

namespace TelemetrySim.Planning.Advice;

/// <summary>Changes to the orbit that a mission starts in or climbs to, when the air takes that down.</summary>
internal static class FirstOrbitRemedies
{
    /// <summary>One family, as <see cref="Remedies"/> has them. It is empty unless the rehearsal came near the air.</summary>
    public static IEnumerable<Change> Higher(FlightResult rehearsal)
    {
        (Mission mission, _, Ephemeris ephemeris) = rehearsal.Setup;
        (string table, Conic orbit) = mission.Launch is { Target: var target }
            ? ("launch.orbit", Conic.AtApsis(Earth.GmKm3S2, target.Radius.Si / 1000, target.Speed.Si / 1000))
            : ("start", Earth.Orbit(mission.Start.State));
        (string low, string high) = ($"{table}.perigee_altitude", $"{table}.apogee_altitude");
        double lowKm = orbit.PeriapsisRadius - Earth.EquatorialRadiusKm, highKm = orbit.ApoapsisRadius - Earth.EquatorialRadiusKm;
        if (mission.Source?.At(low) is null || rehearsal.Perilune is not null
            || !(rehearsal.Lowest.PerigeeKm < Bodies.EdgeOfTheAirM / 1000 + Margins.NearKm))
            return [];

        FileChange At(double km) => new(
            Invariant($"begin with a perigee of {km} km"),
            [.. ((string[])(km > highKm && mission.Source.At(high) is not null ? [low, high] : [low]))
                .Select(key => new KeyEdit(key, Invariant($"{km} km")))]);
        return ((double[])[20, 50, 100]).Select(moreKm => At(Math.Round(lowKm + moreKm)).TypedInto(mission, ephemeris))
            .OfType<Change>();
    }
}
