using Guidance.Core.Units;
using Guidance.Ground;
using Guidance.Ground.Frames;
using Guidance.Ground.Orbits;
using TelemetrySim.Flights;

namespace TelemetrySim.Campaigns;

/// <summary>
/// Whether physics had lost the craft at the moment that an engine died. It reads the truth of that moment alone, so nothing
/// that the computer did afterwards can excuse it.
/// </summary>
internal static class Unrecoverable
{
    /// <summary>An engine of the launcher stopped, and all those left could reach no orbit clear of the air.</summary>
    /// <param name="share">Of their true thrust. The default covers what a finer search would gain.</param>
    public static bool InAscent(FlightResult flight, double share = 1.003) =>
        flight is { AscentLoss: { } loss, Plan: { Launch: { } launch, Corridor.Altitude.Si: var airM } }
        && !new ClimbBound(launch, loss, 1000 * Earth.EquatorialRadiusKm + airM, share).AllowsOrbit();

    /// <summary>
    /// The main engine died, and the thrusters had less delta-v than any direct way home takes. From lunar orbit that is one
    /// impulse at perilune. On a pass they may instead have time to go round the Moon's other side.
    /// </summary>
    public static bool OfMainEngine(FlightResult flight)
    {
        if (flight.MainEngineLoss is not { Craft: var craft } loss)
            return false;

        StateVector moon = flight.Setup.Ephemeris.MoonState(craft.Epoch);
        var (_, positionKm, velocityKmS) = craft.RelativeTo(moon);
        if (loss.ThrustersMS2 == 0 || positionKm.Length > Physical.MoonSphereOfInfluenceKm)
            return loss.ThrustersMS2 == 0;

        var pass = new Conic(Moon.GmKm3S2, positionKm, velocityKmS);
        double fallKmS = Math.Sqrt(2 * Earth.GmKm3S2 * Earth.EquatorialRadiusKm) / moon.PositionKm.Length;
        double ExcessKmS(Vector3d leavingKmS) => (moon.VelocityKmS + leavingKmS).Cross(moon.PositionKm.Unit).Length - fallKmS;
        if (pass.IsClosed)
        {
            double lowKm = pass.PeriapsisRadius, excessKmS = ExcessKmS(default);
            double neededKmS = Math.Sqrt(excessKmS * excessKmS + 2 * Moon.GmKm3S2 / lowKm) - pass.Momentum.Length / lowKm;
            return loss.ThrustersDeltaVMS < 1000 * neededKmS;
        }

        double toPassS = Math.Max(0, -positionKm.Dot(velocityKmS) / velocityKmS.Dot(velocityKmS));
        return loss.ThrustersMS2 * toPassS * toPassS / 2 < 2_000 * Moon.RadiusKm
            && loss.ThrustersDeltaVMS < 1000 * ExcessKmS(pass.Outgoing * pass.ExcessSpeed);
    }
}
