using System.Text;
using Guidance.Ground;
using Guidance.Ground.Ephemerides;
using Guidance.Ground.Time;
using static System.FormattableString;

namespace TelemetrySim.Tests.Missions;

/// <summary>
/// Writes a whole mission as a user would: a date, a parking orbit that two-body geometry says holds the Moon at arrival, and
/// round wishes for the rest. Nothing in it comes from a solved flight.
/// </summary>
internal sealed class UserMission
{
    private const double EarthGm = 398_600.4418, EarthKm = 6_378.137, MoonGm = 4_902.8, MoonKm = 1_737.4;
    private const double Hour = 3_600, Day = 86_400, Degree = Math.PI / 180, Gravity = 9.80665;

    private readonly Random random;
    private readonly bool isHarsh, hasThrusters;
    private readonly StringBuilder text = new();
    private double lastDryKg;

    /// <param name="isHarsh">
    /// A third of its draws are at an end of their range, it draws sensors and a capsule too, and one in twenty has no thrusters.
    /// </param>
    public UserMission(int seed, bool isHarsh = false)
    {
        this.isHarsh = isHarsh;
        hasThrusters = !isHarsh || seed % 20 != 7;

        // Neighbouring seeds would otherwise begin with neighbouring draws.
        random = new(unchecked((int)((ulong)(seed + 1) * 0x9E3779B97F4A7C15 >> 33)));
        Kind = random.NextDouble() switch
        {
            < 0.2 => "flyby",
            < 0.4 => "free return",
            < 0.65 => "orbit",
            _ =>
            "orbit and return"
        };
        FromLowOrbit = random.NextDouble() < 0.85;
        double periluneKm = Math.Round(Spread(50, 5_000));

        // A free return's time is not the user's to choose, but the books say that a higher one is slower.
        double transferS = (Kind == "free return" ? 2.9 + periluneKm / 5_000 : Between(2.8, 6)) * Day;
        var (arrival, earliestS, latestS) = WriteStart(transferS);
        WriteVehicles(earliestS, latestS);
        WriteTarget(periluneKm, arrival);
        if (Kind.StartsWith("orbit", StringComparison.Ordinal))
            WriteStay(periluneKm);
        if (isHarsh)
            WriteEquipment();
    }

    public string Kind { get; }

    public bool FromLowOrbit { get; }

    public string Text => text.ToString();

    /// <summary>The true anomaly at which a transfer of a given length reaches a distance, by bisection on its axis.</summary>
    private static double TransferAngle(double perigeeKm, double distanceKm, double seconds)
    {
        (double Angle, double Seconds) Reach(double eccentricity, bool falling)
        {
            double axisKm = perigeeKm / (1 - eccentricity), anomaly =
                Math.Acos(Math.Max(-1, (1 - distanceKm / axisKm) / eccentricity));
            anomaly = falling ? Math.Tau - anomaly : anomaly;
            return (
                2 * Math.Atan2(
                    Math.Sqrt(1 + eccentricity) * Math.Sin(anomaly / 2), Math.Sqrt(1 - eccentricity) * Math.Cos(anomaly / 2)),
                (anomaly - eccentricity * Math.Sin(anomaly)) * Math.Sqrt(axisKm * axisKm * axisKm / EarthGm));
        }

        (double low, double high) = ((distanceKm - perigeeKm) / (distanceKm + perigeeKm), 0.9999);
        bool falls = seconds > Reach(low, false).Seconds;
        for (int step = 0; step < 50; step++)
        {
            double middle = (low + high) / 2;
            (low, high) = Reach(middle, falls).Seconds > seconds != falls ? (middle, high) : (low, middle);
        }

        return Reach(low, falls).Angle;
    }

    private double Between(double low, double high) =>
        low + (high - low) * (isHarsh && random.Next(3) == 0 ? random.Next(2) : random.NextDouble());

    /// <summary>Even in the logarithm.</summary>
    private double Spread(double low, double high) => Math.Exp(Between(Math.Log(low), Math.Log(high)));

    private void Write(FormattableString lines) => text.AppendLine(Invariant(lines));

    private (Epoch Arrival, double EarliestS, double LatestS) WriteStart(double transferS)
    {
        double inclination = Between(5, 98) * Degree, offPlane = Between(-0.3, 0.3) * Degree;
        Epoch arrival = Epoch.Parse("1962-01-10T00:00:00Z").AddSeconds(Math.Round(95.8 * 365.25 * Day * random.NextDouble()));
        while (Math.Abs(Math.Asin(Ephemeris.BuiltIn.MoonPositionKm(arrival).Unit.Z)) > inclination - 0.5 * Degree)
            arrival = arrival.AddSeconds(7 * Hour);

        Vector3d moonKm = Ephemeris.BuiltIn.MoonPositionKm(arrival), moon = moonKm.Unit;
        double fromNode = Math.Asin(
            (Math.Sin(offPlane) - moon.Z * Math.Cos(inclination)) / (Math.Sin(inclination) * Math.Sqrt(1 - moon.Z * moon.Z)));
        double node = Math.Atan2(moon.Y, moon.X) + (random.Next(2) == 0 ? fromNode : Math.PI - fromNode);
        Vector3d nodeLine = new(Math.Cos(node), Math.Sin(node), 0);
        Vector3d across = new(-nodeLine.Y * Math.Cos(inclination), nodeLine.X * Math.Cos(inclination), Math.Sin(inclination));

        double perigeeKm = Math.Round(Between(170, 500)), apogeeKm = FromLowOrbit ? perigeeKm : 35_786;
        double axisKm = EarthKm + (perigeeKm + apogeeKm) / 2, periodS = Math.Tau * Math.Sqrt(Math.Pow(axisKm, 3) / EarthGm);
        double perigee =
            Math.Atan2(moon.Dot(across), moon.Dot(nodeLine)) - TransferAngle(EarthKm + perigeeKm, moonKm.Length, transferS);

        // A transfer orbit starts at perigee, as a launcher leaves it, and injects at a later one.
        double waitS = FromLowOrbit ? Between(2.5, 5) * Hour : random.Next(1, 3) * periodS;
        double halfWindowS = FromLowOrbit ? Between(0.6, 1.4) * periodS : 2 * Hour;
        Write($"""
            [start]
            epoch = "{arrival.AddSeconds(-transferS - waitS)}"
            perigee_altitude = "{perigeeKm} km"
            apogee_altitude = "{apogeeKm} km"
            inclination = "{inclination / Degree:0.000} deg"
            node = "{(node / Degree + 720) % 360:0.000} deg"
            argument_of_perigee = "{(perigee / Degree + 720) % 360:0.000} deg"
            true_anomaly = "{(FromLowOrbit ? Between(0, 360) : 0):0.0} deg"
            """);
        return (arrival, waitS - halfWindowS, waitS + halfWindowS);
    }

    private void WriteVehicles(double earliestS, double latestS)
    {
        bool staged = random.Next(2) == 0;
        double massKg = Math.Round(Spread(1_000, 130_000));
        double dryKg = WriteVehicle("injection", massKg, tanksMS: staged ? 5_500 : 8_500);
        Write($"earliest = \"{earliestS / 60:0} min\"\nlatest = \"{latestS / 60:0} min\"");
        if (staged)
            WriteVehicle("spacecraft", Math.Round(0.7 * dryKg), tanksMS: 4_000);
    }

    private double WriteVehicle(string table, double massKg, double tanksMS)
    {
        double ispS = Math.Round(Between(290, 450)), dryKg = Math.Round(massKg * Math.Exp(-tanksMS / (ispS * Gravity)));
        Write($"""

            [{table}]
            mass = "{massKg} kg"
            dry_mass = "{dryKg} kg"
            thrust = "{Spread(0.05, 1) * massKg * Gravity:0.0} N"
            isp = "{ispS} s"
            """);
        if (!hasThrusters)
            Write($"thrusters = false");
        return lastDryKg = dryKg;
    }

    private void WriteTarget(double periluneKm, Epoch arrival)
    {
        Write($"\n[target]\nperilune_altitude = \"{periluneKm} km\"");
        if (Kind == "free return")
        {
            Write($"free_return = true");
            return;
        }

        Write($"arrival = \"{arrival}\"");
        double side = random.NextDouble();
        if (side < 0.5)
            Write($"inclination = \"{Between(15, 165):0.0} deg\"\nside = \"{(side < 0.25 ? "north" : "south")}\"");
        else if (side < 0.7)
            Write($"latitude = \"{Between(-20, 20):0.0} deg\"");
    }

    private void WriteEquipment()
    {
        string[] sensors = ["'fixes'", "'tracking'", "'tracking', 'sightings'", "'tracking', 'sightings'"];
        Write($"\n[navigation]\nsensors = [{sensors[random.Next(sensors.Length)]}]");
        if (Kind is "free return" or "orbit and return" && random.Next(2) == 0)
        {
            // Apollo's capsule, scaled to what the craft could carry.
            double massKg = Math.Round(Math.Min(5_520, 0.8 * lastDryKg));
            Write($"\n[entry]\nmass = \"{massKg} kg\"\narea = \"{massKg / Between(350, 550):0.000} m2\"");
        }
    }

    private void WriteStay(double periluneKm)
    {
        double apoluneKm = random.Next(2) == 0 ? periluneKm : Math.Round(Spread(periluneKm, 10_000));
        int orbits = random.Next(1, 31), before = apoluneKm > periluneKm && random.Next(3) == 0 ? Math.Min(orbits - 1, 2) : 0;
        double PeriodS(double highKm) => Math.Tau * Math.Sqrt(Math.Pow(MoonKm + (periluneKm + highKm) / 2, 3) / MoonGm);
        double stayS = before * PeriodS(apoluneKm) + (orbits - before) * PeriodS(before > 0 ? periluneKm : apoluneKm);
        Write($"""

            [lunar_orbit]
            apolune_altitude = "{apoluneKm} km"
            circularise_after = {before}
            stay = "{stayS / Hour:0.0} h"
            """);
        if (Kind == "orbit and return")
            Write($"\n[return]\ntransfer = \"{Between(58, 120):0} h\"");
    }
}
