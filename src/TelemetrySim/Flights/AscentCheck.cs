using Guidance.Core.Messages;
using Guidance.Ground.Frames;
using Guidance.Ground.Orbits;
using static System.FormattableString;

namespace TelemetrySim.Flights;

/// <summary>Judges the ascent of a flight that began on a pad.</summary>
internal static class AscentCheck
{
    /// <summary>These mark a failed ascent. The Earth's bulge alone moves the osculating apsides by several km.</summary>
    private const double ToleranceKm = 25, ToleranceShare = 0.02;

    /// <summary>None if the rest of the flight decides its outcome.</summary>
    public static (FlightOutcome, string)? Judge(FlightResult flight, Phase? phase)
    {
        if (flight.Plan.Launch is not { Target: var target } || phase is not (Phase.Safe or Phase.Complete))
            return null;
        if (flight.OrbitInsertion is not { } orbit)
        {
            return flight.StageCutoffs is [.., var last]
                ? (FlightOutcome.Missed, Invariant($"the launcher did not reach orbit: it stopped at {last.SpeedMS:0} m/s"))
                : (FlightOutcome.Safe, "the launch was called off");
        }

        if (phase == Phase.Safe || flight.Plan.MainSteps.Any(step => step.Action == StepAction.Burn))
            return null;

        (double radiusKm, double speedKmS) = (target.Radius.Si / 1000, target.Speed.Si / 1000);
        double apogeeKm = Conic.AtApsis(Earth.GmKm3S2, radiusKm, speedKmS).ApoapsisRadius - Earth.EquatorialRadiusKm;
        bool isNear = IsNear(orbit.PerigeeAltitudeKm, radiusKm - Earth.EquatorialRadiusKm)
            && IsNear(orbit.ApogeeAltitudeKm, apogeeKm);
        return (
            isNear ? FlightOutcome.Complete : FlightOutcome.Missed,
            Invariant($"reached an orbit of {orbit.PerigeeAltitudeKm:0.0} by {orbit.ApogeeAltitudeKm:0.0} km"));
    }

    private static bool IsNear(double km, double wantedKm) =>
        Math.Abs(km - wantedKm) <= Math.Max(ToleranceKm, ToleranceShare * wantedKm);
}
