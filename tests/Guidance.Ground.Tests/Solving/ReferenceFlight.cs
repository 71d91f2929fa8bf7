using Guidance.Ground.Ephemerides;
using Guidance.Ground.Frames;
using Guidance.Ground.Time;

namespace Guidance.Ground.Tests.Solving;

/// <summary>A burn along the velocity, turned towards the orbit's normal by a fixed yaw.</summary>
internal sealed record ReferenceBurn(double StartKmS2, double ExhaustKmS, double YawRadians, double Seconds)
{
    public double DeltaVMS => -1000 * ExhaustKmS * Math.Log(1 - StartKmS2 * Seconds / ExhaustKmS);
}

/// <summary>
/// The flight model written a second time, sharing only its constants with the core: kilometres and seconds, textbook
/// forces, the ephemeris itself, and classical Runge-Kutta on small steps.
/// </summary>
/// <param name="near">When to take the poles, which hardly move during a flight.</param>
/// <param name="stepShare">Of the local orbital time scale. The default is good to about a metre at the Moon.</param>
internal sealed class ReferenceFlight(Epoch near, double sunlightM2PerKg, double stepShare = 0.004)
{
    public const double EarthGm = 398_600.4415;
    public const double MoonGm = 4902.8006;

    private const double SunGm = 1.32712440018e11;
    private const double AuKm = 149_597_870.691;

    private readonly Vector3d earthPole = Earth.TrueOfDate(near).Z;
    private readonly Axes earthAtStart = Earth.Fixed(near);
    private readonly Vector3d moonPole = Moon.Fixed(near.AddSeconds(4 * Epoch.SecondsPerDay)).Z;

    /// <summary>False leaves the Moon out, for a first guess.</summary>
    public bool MoonPulls { get; init; } = true;

    public static StateVector FromMoon(StateVector craft)
    {
        StateVector moon = Ephemeris.BuiltIn.MoonState(craft.Epoch);
        return new(craft.Epoch, craft.PositionKm - moon.PositionKm, craft.VelocityKmS - moon.VelocityKmS);
    }

    public StateVector Coast(StateVector state, Epoch until)
    {
        while (until.SecondsSince(state.Epoch) is var left && Math.Abs(left) > 1e-8)
            state = Step(state, Math.CopySign(Math.Min(Math.Abs(left), StepSeconds(state)), left), Gravity);
        return state;
    }

    public StateVector Burn(StateVector state, ReferenceBurn burn)
    {
        Epoch ignition = state.Epoch;
        int steps = (int)(1 / stepShare);
        for (int i = 0; i < steps; i++)
            state = Step(state, burn.Seconds / steps, at => Gravity(at) + Thrust(at, burn, at.Epoch.SecondsSince(ignition)));
        return state;
    }

    /// <summary>
    /// The Moon-centred state at the first perilune, or on the way there if it comes within 500 km of the centre.
    /// </summary>
    public StateVector? Perilune(StateVector state, Epoch giveUp)
    {
        for (; state.Epoch < giveUp; state = Step(state, StepSeconds(state), Gravity))
        {
            var (_, position, velocity) = FromMoon(state);
            if (position.Length < 500)
                return FromMoon(state);
            if (position.Length < 60_000 && position.Dot(velocity) > 0)
                return FromMoon(SettleOnPerilune(state));
        }

        return null;
    }

    private static Vector3d Thrust(StateVector at, ReferenceBurn burn, double seconds)
    {
        Vector3d direction = at.VelocityKmS.Unit * Math.Cos(burn.YawRadians)
            + at.PositionKm.Cross(at.VelocityKmS).Unit * Math.Sin(burn.YawRadians);
        return direction * (burn.StartKmS2 / (1 - burn.StartKmS2 * seconds / burn.ExhaustKmS));
    }

    private static Vector3d PointMass(double gm, Vector3d from) => from * (-gm / (from.Dot(from) * from.Length));

    private static Vector3d Sectoral(double gm, double radiusKm, Axes body, Vector3d from, double c22, double s22)
    {
        (double x, double y, double z) = body.FromIcrf(from);
        double form = c22 * (x * x - y * y) + 2 * s22 * x * y;
        Vector3d slope =
            new Vector3d(c22 * x + s22 * y, s22 * x - c22 * y, 0) * 2 - new Vector3d(x, y, z) * (5 * form / from.Dot(from));
        return body.ToIcrf(slope) * (3 * gm * radiusKm * radiusKm / Math.Pow(from.Length, 5));
    }

    private static Vector3d Zonal(
        double gm, double radiusKm, Vector3d pole, Vector3d from, double j2, double j3 = 0, double j4 = 0)
    {
        (double r, double s) = (from.Length, from.Unit.Dot(pole));
        (double k, double s2) = (radiusKm / r, s * s);
        double across = -1.5 * j2 * (1 - 5 * s2) - 2.5 * j3 * k * s * (3 - 7 * s2)
            + 1.875 * j4 * k * k * (1 - 14 * s2 + 21 * s2 * s2);
        double along = -1.5 * j2 * s * (3 - 5 * s2) - 2.5 * j3 * k * (6 * s2 - 7 * s2 * s2 - 0.6)
            + 1.875 * j4 * k * k * s * (5 - 70 * s2 / 3 + 21 * s2 * s2);
        return ((from.Unit - pole * s) * across + pole * along) * (gm * k * k / (r * r));
    }

    private static StateVector Step(StateVector y, double h, Func<StateVector, Vector3d> acceleration)
    {
        StateVector Moved(double by, Vector3d velocity, Vector3d rate) =>
            new(y.Epoch.AddSeconds(by), y.PositionKm + velocity * by, y.VelocityKmS + rate * by);

        Vector3d a1 = acceleration(y);
        StateVector y2 = Moved(h / 2, y.VelocityKmS, a1);
        Vector3d a2 = acceleration(y2);
        StateVector y3 = Moved(h / 2, y2.VelocityKmS, a2);
        Vector3d a3 = acceleration(y3);
        StateVector y4 = Moved(h, y3.VelocityKmS, a3);
        Vector3d meanVelocity = (y.VelocityKmS + 2 * (y2.VelocityKmS + y3.VelocityKmS) + y4.VelocityKmS) / 6;
        return Moved(h, meanVelocity, (a1 + 2 * (a2 + a3) + acceleration(y4)) / 6);
    }

    private StateVector SettleOnPerilune(StateVector state)
    {
        for (int i = 0; i < 4; i++)
        {
            var (_, position, velocity) = FromMoon(state);
            state = Step(state, -position.Dot(velocity) / (velocity.Dot(velocity) - MoonGm / position.Length), Gravity);
        }

        return state;
    }

    private double StepSeconds(StateVector state)
    {
        double earthKm = state.PositionKm.Length;
        double moonKm = (state.PositionKm - Ephemeris.BuiltIn.MoonPositionKm(state.Epoch)).Length;
        double nearMoon = MoonPulls ? Math.Min(moonKm * Math.Sqrt(moonKm / MoonGm), moonKm / 1.5) : double.MaxValue;
        return stepShare * Math.Min(earthKm * Math.Sqrt(earthKm / EarthGm), nearMoon);
    }

    /// <summary>With the computer's own fit of the density.</summary>
    private Vector3d Drag(StateVector at)
    {
        double north = at.PositionKm.Unit.Dot(earthPole);
        double heightKm = Math.Clamp(at.PositionKm.Length - 6378.137 * (1 - north * north / 298.257223563), 100, 1000);
        double x = (1000 - heightKm) / (heightKm - 60) / 10;
        double densityKgM3 = 1e-7 * Math.Pow(0.4382 * x - 0.148 * x * x + 0.116 * x * x * x, 4);
        Vector3d throughAir = at.VelocityKmS - earthPole.Cross(at.PositionKm) * Earth.SpinRadiansPerSecond;
        return throughAir * (-500 * densityKgM3 * sunlightM2PerKg * 2.2 / 1.3 * throughAir.Length);
    }

    private Vector3d Gravity(StateVector at)
    {
        (Vector3d craft, Vector3d sun) = (at.PositionKm, Ephemeris.BuiltIn.SunPositionKm(at.Epoch));
        double turned = Earth.SpinRadiansPerSecond * at.Epoch.SecondsSince(near);
        Vector3d sum = PointMass(EarthGm, craft) + PointMass(SunGm, craft - sun) + PointMass(SunGm, sun)
            + Zonal(EarthGm, 6378.1363, earthPole, craft, 1.08262668e-3, -2.53265649e-6, -1.61962159e-6)
            + Sectoral(EarthGm, 6378.1363, earthAtStart.TurnedAboutZ(turned), craft, 1.57446037e-6, -9.0380381e-7)
            - PointMass(4.56e-9 * sunlightM2PerKg * AuKm * AuKm, craft - sun) + Drag(at);
        if (!MoonPulls)
            return sum;

        Vector3d moon = Ephemeris.BuiltIn.MoonPositionKm(at.Epoch);
        return sum + PointMass(MoonGm, craft - moon) + PointMass(MoonGm, moon)
            + Zonal(MoonGm, 1738, moonPole, craft - moon, 2.03236623e-4)
            + ((craft - moon)
                .Length < 1e5 ? Sectoral(MoonGm, 1738, Moon.Fixed(at.Epoch), craft - moon, 2.2357119e-5, 0) : default);
    }
}
