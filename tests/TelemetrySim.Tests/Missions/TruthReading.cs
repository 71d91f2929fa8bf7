using System.Globalization;
using Guidance.Ground;
using Guidance.Ground.Ephemerides;
using Guidance.Ground.Time;
using Guidance.Ground.Trajectories;
using TelemetrySim.Flights;

namespace TelemetrySim.Tests.Missions;

/// <summary>
/// A flight's truth.oem, read with nothing of the judge's: the states as they are written, and a textbook's arithmetic.
/// </summary>
internal sealed class TruthReading
{
    private const double EarthKm = 6_378.137, MoonKm = 1_737.4, MoonGm = 4_902.8, EarthGm = 398_600.44;

    public TruthReading(FlightResult flight)
    {
        using var text = new StringWriter();
        OemWriter.Write(text, "craft", flight.Trajectory);
        States =
        [
            .. from line in text.ToString().Split('\n')
               let cells = line.Split(' ', StringSplitOptions.RemoveEmptyEntries)
               where cells.Length == 7 && char.IsDigit(cells[0][0])
               let numbers = cells[1..].Select(cell => double.Parse(cell, CultureInfo.InvariantCulture)).ToArray()
               select new StateVector(
                   Epoch.Parse(cells[0] + "Z"), new(numbers[0], numbers[1], numbers[2]), new(numbers[3], numbers[4], numbers[5])),
        ];
        FromMoon = [.. States.Select(state => state.RelativeTo(Ephemeris.BuiltIn.MoonState(state.Epoch)))];
    }

    public StateVector[] States { get; }

    public StateVector[] FromMoon { get; }

    public IEnumerable<double> LunarKm => FromMoon.Select(state => state.PositionKm.Length - MoonKm);

    public (double LowKm, double HighKm) LastLunarOrbitKm => Apsides(FromMoon[^1], MoonGm, MoonKm);

    public (double LowKm, double HighKm) LastEarthOrbitKm => Apsides(States[^1], EarthGm, EarthKm);

    /// <summary>To the equator of date, whose pole precesses along the ICRF's x axis by 20.04 seconds of arc a year.</summary>
    public double LastInclinationDeg
    {
        get
        {
            double years = States[^1].Epoch.SecondsSince(Epoch.Parse("2000-01-01T12:00:00Z")) / (365.25 * 86_400);
            var pole = new Vector3d(double.DegreesToRadians(20.04 / 3_600 * years), 0, 1);
            return States[^1].PositionKm.Cross(States[^1].VelocityKmS).DegreesFrom(pole);
        }
    }

    public static double AltitudeKm(StateVector state) => state.PositionKm.Length - EarthKm;

    /// <summary>The high one is negative on an open orbit.</summary>
    private static (double, double) Apsides(StateVector state, double gm, double radiusKm)
    {
        double axisKm = 1 / (2 / state.PositionKm.Length - state.VelocityKmS.Dot(state.VelocityKmS) / gm);
        double momentum = state.PositionKm.Cross(state.VelocityKmS).Length;
        double eccentricity = Math.Sqrt(Math.Max(0, 1 - momentum * momentum / (gm * axisKm)));
        return (axisKm * (1 - eccentricity) - radiusKm, axisKm * (1 + eccentricity) - radiusKm);
    }
}
