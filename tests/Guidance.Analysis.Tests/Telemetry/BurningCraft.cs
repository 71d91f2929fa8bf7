using System.Text;
using Guidance.Ground;
using Guidance.Ground.Frames;
using Guidance.Ground.Time;

namespace Guidance.Analysis.Tests.Telemetry;

/// <summary>
/// Twenty minutes of a low orbit with a burn in it, integrated here under GM and J2 alone, and the log that a receiver and an
/// accelerometer would make of it. The receiver has no fix through the middle of the burn.
/// </summary>
internal sealed record BurningCraft
{
    public const int Ignition = 600, Cutoff = 780, FixLost = 660, FixRegained = 750, End = 1200;

    public static readonly Epoch Zero = Epoch.Parse("2027-03-14T06:00:00Z");

    public double ThrustMS2 { get; init; } = 0.5;

    public int RowSeconds { get; init; } = 1;

    public int FixSeconds { get; init; } = 10;

    public bool HasVelocity { get; init; }

    public bool IsEarthFixed { get; init; }

    public double BiasMS2 { get; init; } = 2e-4;

    public double NoiseMS2 { get; init; } = 1e-3;

    /// <summary>The accelerometer's three names, with a star for the axis.</summary>
    public string Columns { get; init; } = "a*_m_s2";

    /// <summary>What becomes of a reading, given its second, before it is logged. Null leaves the cells blank.</summary>
    public Func<int, Vector3d, Vector3d?> Logged { get; init; } = (_, reading) => reading;

    /// <summary>At each second: the position, the velocity, and all the delta-v of thrust so far.</summary>
    public (Vector3d M, Vector3d MS, Vector3d SensedMS)[] Truth()
    {
        var path = new (Vector3d M, Vector3d MS, Vector3d SensedMS)[End + 1];
        path[0] = (new(6_900e3, 0, 0), new(0, 5_400, 5_350), default);
        for (int second = 0; second < End; second++)
        {
            var (r, v, sensed) = path[second];
            Vector3d push = Thrust(second + 0.5);
            Vector3d a1 = Gravity(r) + push, a2 = Gravity(r + v / 2 + a1 / 8) + push, a3 = Gravity(r + v + a2 / 2) + push;
            path[second + 1] = (r + v + (a1 + 2 * a2) / 6, v + (a1 + 4 * a2 + a3) / 6, sensed + push);
        }
        return path;
    }

    /// <summary>Its fixes are as noisy as a replay assumes. Its accelerometer reads 0.1% too much.</summary>
    public string Log()
    {
        var (truth, fixErrors, sensorErrors) = (Truth(), new Random(1), new Random(2));
        var log = new StringBuilder($"# frame = {(IsEarthFixed ? "ITRF" : "ICRF")}\ntime,x_m,y_m,z_m,");
        log.Append(HasVelocity ? "vx_m_s,vy_m_s,vz_m_s," : "").AppendJoin(',', "xyz".Select(axis => Columns.Replace('*', axis)));
        Vector3d total = default;
        for (int second = 0; second <= End; second += RowSeconds)
        {
            Epoch time = Zero.AddSeconds(second);
            Axes axes = IsEarthFixed ? Earth.Fixed(time) : Axes.Icrf;
            Vector3d errorMS2 = new Vector3d(0.6, -0.8, 0) * BiasMS2 + Normal(sensorErrors) * NoiseMS2;
            Vector3d stepMS = truth[second].SensedMS - truth[Math.Max(0, second - RowSeconds)].SensedMS;
            Vector3d reading = axes.FromIcrf(
                Columns.StartsWith('d') ? stepMS * 1.001 + errorMS2 * RowSeconds : Thrust(second) * 1.001 + errorMS2);
            total += reading;

            bool hasFix = second % 10 == 0 && second is <= FixLost or >= FixRegained;
            Vector3d positionM = axes.FromIcrf(truth[second].M), spin = new(0, 0, IsEarthFixed ? 7.292115e-5 : 0);
            Vector3d velocityMS = axes.FromIcrf(truth[second].MS) - spin.Cross(positionM);
            log.Append('\n').Append(time.Format(TimeScale.Utc, 6))
                .Append(Cells(hasFix ? positionM + Normal(fixErrors) * 10 : null))
                .Append(HasVelocity ? Cells(hasFix ? velocityMS + Normal(fixErrors) * 0.01 : null) : "")
                .Append(Cells(Logged(second, Columns.Contains("total") ? total : reading)));
        }
        return log.Append('\n').ToString();
    }

    private static string Cells(Vector3d? vector) => vector is var (x, y, z) ? $",{x:0.000000},{y:0.000000},{z:0.000000}" : ",,,";

    private static Vector3d Normal(Random random)
    {
        double One() => Enumerable.Range(0, 12).Sum(_ => random.NextDouble()) - 6;
        return new(One(), One(), One());
    }

    private static Vector3d Gravity(Vector3d m)
    {
        const double Gm = 3.986004418e14, J2 = 1.08263e-3, RadiusM = 6_378_137;
        double r = m.Length, flattening = 1.5 * J2 * RadiusM * RadiusM / (r * r), sinSquared = m.Z * m.Z / (r * r);
        return (m * (1 + flattening * (1 - 5 * sinSquared)) + new Vector3d(0, 0, 2 * flattening * m.Z)) * (-Gm / (r * r * r));
    }

    /// <summary>It turns as the orbit does.</summary>
    private Vector3d Thrust(double second) => second is >= Ignition and < Cutoff
        ? new Vector3d(-Math.Sin(second / 900), 0.8 * Math.Cos(second / 900), 0.6 * Math.Cos(second / 900)) * ThrustMS2
        : default;
}
