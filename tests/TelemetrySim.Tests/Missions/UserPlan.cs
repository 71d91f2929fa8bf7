using System.Text;
using Guidance.Ground.Missions;
using Guidance.Ground.Time;
using static System.FormattableString;

namespace TelemetrySim.Tests.Missions;

/// <summary>
/// Writes steps in Earth orbit with perigees down into the air, or a lunar orbit that is low, or long, or changed by steps.
/// </summary>
internal sealed class UserPlan : IUserPlan
{
    private readonly Random random;
    private readonly StringBuilder text = new();
    private readonly List<Func<TruthReading, string>> wishes = [];

    public UserPlan(int seed)
    {
        random = new(unchecked((int)((ulong)(seed + 1) * 0xD1B54A32D192ED03 >> 33)));
        Kind = new[] { "Earth orbit", "lunar stay", "lunar steps" }[seed % 3];
        if (Kind == "Earth orbit")
            WriteEarthOrbit();
        else
            WriteLunarOrbit();
    }

    public string Kind { get; }

    public string Text => text.ToString();

    public IEnumerable<string> Faults(TruthReading truth) => wishes.Select(wish => wish(truth)).OfType<string>();

    private static bool IsNear(double km, double wantedKm) => Math.Abs(km - wantedKm) <= Math.Max(12, 0.012 * wantedKm);

    /// <summary>Some high or low point of the path is at that height.</summary>
    private static bool Turns(IEnumerable<double> heightsKm, double wantedKm, int sign) =>
        heightsKm.Distinct().ToArray() is var km && Enumerable.Range(1, km.Length - 2)
            .Any(at => sign * (km[at] - km[at - 1]) >= 0 && sign * (km[at] - km[at + 1]) >= 0 && IsNear(km[at], wantedKm));

    private double Between(double low, double high) => low + (high - low) * random.NextDouble();

    private double Spread(double low, double high) => Math.Round(Math.Exp(Between(Math.Log(low), Math.Log(high))));

    private void Write(FormattableString lines) => text.AppendLine(Invariant(lines));

    private void Wish(string fault, Func<TruthReading, bool> holds) => wishes.Add(truth => holds(truth) ? null : fault);

    private void WriteEarthOrbit()
    {
        double lowKm = Spread(110, 2_000), highKm = lowKm + Spread(200, 60_000), massKg = Spread(12, 5_000);
        Write($"""
            [start]
            epoch = "{Epoch.Parse("1965-01-01T00:00:00Z").AddSeconds(Math.Round(Between(0, 90 * 365.25 * 86_400)))}"
            perigee_altitude = "{lowKm} km"
            apogee_altitude = "{highKm} km"
            inclination = "{Between(0, 180):0.0} deg"
            node = "{Between(0, 360):0.0} deg"
            argument_of_perigee = "{Between(0, 360):0.0} deg"
            true_anomaly = "{Between(10, 150):0.0} deg"

            [vehicle]
            mass = "{massKg} kg"
            dry_mass = "{0.15 * massKg:0.0} kg"
            thrust = "{Spread(200, 10_000) / 1_000 * massKg:0.0} N"
            isp = "{Spread(220, 450)} s"
            """);

        // Each apsis is flown through before the next step moves it, so that the path shows it.
        for (int count = random.Next(1, 5); count > 0; count--)
        {
            if (random.Next(2) == 0)
            {
                double km = lowKm = Math.Min(Spread(60, 3_000), highKm - 150);
                Write($"[[step]]\nat = \"apogee\"\norbits = 2\ngoal = {{ perigee_altitude = \"{km} km\" }}");
                Wish($"no perigee at {km} km", truth => Turns(truth.States.Select(TruthReading.AltitudeKm), km, -1));
            }
            else
            {
                double km = highKm = lowKm + Spread(200, 100_000);
                Write($"[[step]]\nat = \"perigee\"\norbits = 2\ngoal = {{ apogee_altitude = \"{km} km\" }}");
                Wish($"no apogee at {km} km", truth => Turns(truth.States.Select(TruthReading.AltitudeKm), km, 1));
            }
        }

        if (random.Next(3) == 0)
        {
            Write($"[[step]]\nat = '50 h'");
            Write($"goal = {{ delta_v = '{Between(-8, 8):0.00} m/s', delta_v_normal = '{Between(-30, 30):0.00} m/s' }}");
        }

        double days = Spread(2, 8);
        Write($"[[step]]\nat = \"{days} d\"\nend = true");
        Wish("it ended early", truth => truth.States[^1].Epoch.SecondsSince(truth.States[0].Epoch) >= days * 86_400);
        Wish("it came into the air", truth => truth.States.Min(TruthReading.AltitudeKm) > 100
            && truth.LastEarthOrbitKm.LowKm > 85);
    }

    private void WriteLunarOrbit()
    {
        string flyby =
            Enumerable.Range(0, 99).Select(_ => new UserMission(random.Next())).First(each => each.Kind == "flyby").Text;
        double lowKm = Spread(5, 3_000), highKm = random.Next(2) == 0 ? lowKm : lowKm + Spread(100, 25_000);
        double days = Kind == "lunar stay" ? Spread(3, 45) : 3;
        text.Append(flyby.With(
            Invariant($"target.perilune_altitude = \"{lowKm} km\""), Invariant($"lunar_orbit.apolune_altitude = \"{highKm} km\""),
            Invariant($"lunar_orbit.stay = \"{days} d\"")));
        Epoch arrival = Epoch.Parse(flyby.Split("arrival = \"")[1].Split('"')[0]);
        Wish($"no perilune at {lowKm} km", truth => truth.LunarKm.Any(km => Math.Abs(km - lowKm) < Math.Max(25, 0.012 * lowKm)));
        Wish("it left early", truth => truth.States[^1].Epoch.SecondsSince(arrival) >= days * 86_400 - 3_600);
        Wish("it met the mountains", truth => truth.LunarKm.Min() > 11);
        Wish("it left the Moon", truth => truth.LastLunarOrbitKm is { HighKm: > 0 and < 66_000, LowKm: > 0 });
        if (Kind == "lunar stay")
            return;

        string steps = StepsWriter.Toml(MissionFile.Parse(Text, "m.toml"));
        double newKm = Spread(8, 2_000) is var drawn && drawn < highKm - 50 ? drawn : highKm + 50 + drawn;
        string goal = newKm < highKm ? "at = \"apolune\"\ngoal = { perilune" : "at = \"perilune\"\ngoal = { apolune";
        text.Clear().Append(steps.Insert(
            steps.LastIndexOf("[[step]]", StringComparison.Ordinal),
            Invariant(
                $"[[step]]\nname = \"change\"\n{goal}_altitude = \"{newKm} km\" }}\n\n[[step]]\nat = \"3 d\"\nend = true\n#END"))
            .Split("#END")[0]);
        Wish($"no apsis at {newKm} km", truth => Turns(truth.LunarKm, newKm, newKm < highKm ? -1 : 1));
    }
}
