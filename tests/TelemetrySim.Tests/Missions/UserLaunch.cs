using System.Security.Cryptography;
using Guidance.Ground.Time;
using static System.FormattableString;

namespace TelemetrySim.Tests.Missions;

/// <summary>
/// Writes a launch to Earth orbit as a user would: any pad, azimuth, plane and height, with the ends of their ranges, on one of
/// three launchers. Many ask for more than the launcher can do. Nothing in it comes from a solved flight.
/// </summary>
internal sealed class UserLaunch : IUserPlan
{
    private const double Degree = Math.PI / 180, Gravity = 9.80665;

    /// <summary>With 1.3, 1.2 and 1.9 times their weight in thrust, and climbs of about 7, 11 and 5 minutes.</summary>
    private static readonly Rocket[] Rockets =
    [
        new("kerosene", 2.5, 50, 1_000, [new(44, 40.5, 4, 184, 165, 300), new(7.8, 7, 1, 72, 72, 335)]),
        new("hydrogen", 20, 1_500, 14_000, [new(310, 286, 2, 2_300, 2_110, 335), new(34, 30, 2, 130, 130, 450)]),
        new(
            "solid", 7, 250, 1_800,
            [new(96, 88, 1, 2_750, 2_500, 280), new(26, 24, 1, 850, 850, 288), new(11.5, 10.5, 1, 220, 220, 296)]),
    ];

    private readonly Random random;

    public UserLaunch(int seed)
    {
        // Each draw is nearly linear in the seed, so seeds in a row would share a few latitudes.
        random = new(BitConverter.ToInt32(SHA256.HashData(BitConverter.GetBytes(seed))));
        Rocket rocket = Rockets[random.Next(Rockets.Length)];
        double latitudeDeg = Chance(0.15) ? Ranging(-89, 89) : Math.Round(Between(-63, 63), 2);
        double longitudeDeg = Ranging(-180, 180), azimuthDeg = Ranging(0, 360);
        PerigeeKm = Chance(0.4) ? Math.Round(Between(160, 300)) : Ranging(120, 1_000);
        ApogeeKm = Chance(0.75) ? PerigeeKm : Math.Round(Spread(PerigeeKm, 100_000));

        // Most who name a plane know roughly which their azimuth gives.
        double naturalDeg = Math.Acos(Math.Cos(latitudeDeg * Degree) * Math.Sin(azimuthDeg * Degree)) / Degree;
        InclinationDeg = Chance(0.25) ? null
            : Chance(0.25) ? Ranging(0, 180)
            : Math.Round(Math.Clamp(naturalDeg + Between(-1, 1) * Spread(1, 45), 0, 180), 1);
        double massKg = Math.Round(Spread(rocket.LightestKg, rocket.HeaviestKg));
        Text = Invariant($"""
            name = "{rocket.Name}"

            [start]
            epoch = "{Epoch.Parse("1962-01-10T00:00:00Z").AddSeconds(Math.Round(Between(0, 3e9)))}"

            [launch]
            latitude = "{latitudeDeg} deg"
            longitude = "{longitudeDeg} deg"
            height = "{(Chance(0.8) ? 0 : Ranging(-400, 6_000))} m"
            azimuth = "{azimuthDeg} deg"
            area = "{rocket.AreaM2} m2"
            {(Chance(0.75) ? "" : Invariant($"turn_rate = \"{Spread(0.1, 20):0.0} deg/s\""))}

            [launch.orbit]
            perigee_altitude = "{PerigeeKm} km"
            {(ApogeeKm > PerigeeKm ? Invariant($"apogee_altitude = \"{ApogeeKm} km\"") : "")}
            {(InclinationDeg is null ? "" : Invariant($"inclination = \"{InclinationDeg} deg\""))}
            {string.Concat(rocket.Stages.Select(stage => stage.Text))}
            [vehicle]
            mass = "{massKg} kg"
            dry_mass = "{Math.Round(massKg * Between(0.4, 0.9))} kg"
            thrust = "{Spread(0.05, 1) * massKg * Gravity:0.0} N"
            isp = "320 s"

            """);
    }

    public string Kind => "launch";

    public string Text { get; }

    public double PerigeeKm { get; }

    public double ApogeeKm { get; }

    /// <summary>None if it is left to the azimuth.</summary>
    public double? InclinationDeg { get; }

    /// <summary>The Earth's flattening moves the osculating heights by 20 km of a low orbit, and 2% of a high apogee.</summary>
    public IEnumerable<string> Faults(TruthReading truth)
    {
        static bool IsNear(double km, double wantedKm) => Math.Abs(km - wantedKm) <= Math.Max(30, 0.03 * wantedKm);
        (double lowKm, double highKm) = truth.LastEarthOrbitKm;
        if (!IsNear(lowKm, PerigeeKm) || !IsNear(highKm, ApogeeKm) || lowKm < 85)
            yield return $"its orbit is {lowKm:0} by {highKm:0} km";
        if (Math.Abs(truth.LastInclinationDeg - InclinationDeg ?? 0) > 0.15)
            yield return $"its inclination is {truth.LastInclinationDeg:0.00} deg";
    }

    private bool Chance(double share) => random.NextDouble() < share;

    private double Between(double low, double high) => low + (high - low) * random.NextDouble();

    /// <summary>Even in the logarithm.</summary>
    private double Spread(double low, double high) => Math.Exp(Between(Math.Log(low), Math.Log(high)));

    /// <summary>A whole number, which one time in six is an end of the range.</summary>
    private double Ranging(double low, double high) =>
        Math.Round(Math.Clamp(low + (high - low) * Between(-0.1, 1.1), low, high));

    private sealed record Rocket(string Name, double AreaM2, double LightestKg, double HeaviestKg, Stage[] Stages);

    private sealed record Stage(double Tonnes, double PropellantTonnes, int Engines, double VacuumKN, double SeaKN, double IspS)
    {
        public string Text => Invariant($"""

            [[launch.stage]]
            mass = "{Tonnes} t"
            propellant = "{PropellantTonnes} t"
            engines = {Engines}
            thrust = "{VacuumKN} kN"
            sea_level_thrust = "{SeaKN} kN"
            isp = "{IspS} s"

            """);
    }
}
