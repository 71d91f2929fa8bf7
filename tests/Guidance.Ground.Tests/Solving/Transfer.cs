using Guidance.Ground.Ephemerides;
using Guidance.Ground.Frames;
using Guidance.Ground.Time;

namespace Guidance.Ground.Tests.Solving;

/// <summary>Where to pass the Moon. The angle turns the B vector from the retrograde side of a plane towards its north.</summary>
internal sealed record Pass(Epoch Epoch, double AltitudeKm, Vector3d North, double AngleRadians);

/// <summary>
/// A flight to the Moon, made without the core. The core is given a parking orbit and looks for the burn; here the burn's
/// place and yaw are given, and the whole parking orbit is turned until the flight arrives.
/// </summary>
internal sealed record Transfer(StateVector Ignition, ReferenceBurn Burn)
{
    public const double SunlightM2PerKg = 0.004;

    /// <summary>Sizes the burn and turns the orbit to reach the centre of a Moon that does not pull.</summary>
    public Transfer Roughly(Epoch arrival, Vector3d normal)
    {
        var flight = new ReferenceFlight(Ignition.Epoch, 0, stepShare: 0.05) { MoonPulls = false };
        Vector3d moon = Ephemeris.BuiltIn.MoonPositionKm(arrival);
        (double tooShort, double tooLong) = (0, 0.97 * Burn.ExhaustKmS / Burn.StartKmS2);
        for (int i = 0; i < 24; i++)
        {
            double seconds = (tooShort + tooLong) / 2;
            StateVector cutoff = flight.Burn(Ignition, Burn with { Seconds = seconds });
            double axisKm =
                1 / (2 / cutoff.PositionKm.Length - cutoff.VelocityKmS.Dot(cutoff.VelocityKmS) / ReferenceFlight.EarthGm);
            bool fallsShort = axisKm is > 0 and < 170_000 || flight.Coast(cutoff, arrival).PositionKm.Length < moon.Length;
            (tooShort, tooLong) = fallsShort ? (seconds, tooLong) : (tooShort, seconds);
        }

        ReferenceBurn burn = Burn with { Seconds = tooLong };
        Axes from = AxesOf(
            flight.Coast(flight.Burn(Ignition, burn), arrival).PositionKm, Ignition.PositionKm.Cross(Ignition.VelocityKmS));
        return new(Turned(from, AxesOf(moon, normal)), burn);
    }

    /// <summary>Newton's method on the burn's length and two turns of the orbit. Null when it does not settle.</summary>
    public Transfer Exactly(Pass pass)
    {
        Axes axes = AxesOf(Ephemeris.BuiltIn.MoonPositionKm(pass.Epoch), Ignition.PositionKm.Cross(Ignition.VelocityKmS));
        Transfer transfer = this;
        for (int iteration = 0; iteration < 30 && transfer.MissKm(pass) is { } miss; iteration++)
        {
            if (miss.Length < 0.01)
                return transfer;

            Vector3d? Slope(Vector3d by) => (transfer.Nudged(axes, by * 0.01).MissKm(pass) - miss) / 0.01;
            if (Slope(Axes.Icrf.X) is not { } a || Slope(Axes.Icrf.Y) is not { } b || Slope(Axes.Icrf.Z) is not { } c)
                return null;
            Vector3d step = new Vector3d(miss.Dot(b.Cross(c)), miss.Dot(c.Cross(a)), miss.Dot(a.Cross(b))) / -a.Dot(b.Cross(c));
            transfer = transfer.Nudged(axes, step * Math.Min(1, 30 / step.Length));
        }

        return null;
    }

    public StateVector? Perilune(Epoch about, double stepShare = 0.01)
    {
        var flight = new ReferenceFlight(Ignition.Epoch, SunlightM2PerKg, stepShare);
        return flight.Perilune(flight.Burn(Ignition, Burn), about.AddSeconds(Epoch.SecondsPerDay));
    }

    private static Axes AxesOf(Vector3d x, Vector3d nearZ)
    {
        Vector3d y = nearZ.Cross(x).Unit;
        return new(x.Unit, y, x.Unit.Cross(y));
    }

    private StateVector Turned(Axes from, Axes to) =>
        to.ToIcrf(new StateVector(Ignition.Epoch, from.FromIcrf(Ignition.PositionKm), from.FromIcrf(Ignition.VelocityKmS)));

    /// <summary>
    /// By metres a second of delta-v, and milliradians across and along the orbit: each moves the arrival alike.
    /// </summary>
    private Transfer Nudged(Axes axes, Vector3d by)
    {
        double finalMS2 = 1000 * Burn.StartKmS2 / (1 - Burn.StartKmS2 * Burn.Seconds / Burn.ExhaustKmS);
        Axes turned = AxesOf(axes.X + (axes.Y * by.Y + axes.Z * by.Z) / 1000, axes.Z);
        return new(Turned(axes, turned), Burn with { Seconds = Burn.Seconds + by.X / finalMS2 });
    }

    private Vector3d? MissKm(Pass pass)
    {
        if (Perilune(pass.Epoch) is not var (epoch, position, velocity))
            return null;

        const double gm = ReferenceFlight.MoonGm;
        double excessSquared = velocity.Dot(velocity) - 2 * gm / position.Length;
        Vector3d momentum = position.Cross(velocity);
        Vector3d eccentricity = velocity.Cross(momentum) / gm - position.Unit;
        Vector3d incoming = (eccentricity + momentum.Cross(eccentricity) * (Math.Sqrt(excessSquared) / gm)).Unit;
        Vector3d b = incoming.Cross(momentum) / Math.Sqrt(excessSquared);
        Vector3d retrograde = pass.North.Cross(incoming).Unit;

        double radiusKm = Moon.RadiusKm + pass.AltitudeKm;
        double aimKm = radiusKm * Math.Sqrt(1 + 2 * gm / (radiusKm * excessSquared));
        var miss = new Vector3d(
            b.Dot(retrograde) - aimKm * Math.Cos(pass.AngleRadians),
            b.Dot(incoming.Cross(retrograde)) - aimKm * Math.Sin(pass.AngleRadians),
            epoch.SecondsSince(pass.Epoch) - position.Dot(velocity) / velocity.Dot(velocity));
        return miss.IsFinite ? miss : null;
    }
}
