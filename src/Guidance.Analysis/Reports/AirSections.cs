using Guidance.Core.Units;
using Guidance.Ground.Missions;
using Guidance.Studies.Plots;
using TelemetrySim.Flights;
using TelemetrySim.Truth;

namespace Guidance.Analysis.Reports;

/// <summary>The ascent from the pad and the descent to the sea, with any points of the real flight.</summary>
/// <param name="origin">The mission time that the charts count from.</param>
internal sealed class AirSections(AirSample[] samples, FlownPoint[] flown, Duration origin, string timeLabel)
{
    public static void AddTo(Page page, FlightResult flight)
    {
        Mission mission = flight.Setup.Mission;
        string marked = mission.Flown.Count > 0 ? " The marked points are the real flight's." : "";
        if (flight is { Plan.Launch: not null, InAir: [var samples, ..] })
        {
            FlownPoint[] points = [.. mission.Flown.Where(point => !point.IsAfterEntry)];
            var ascent = new AirSections([.. samples], points, default, "lift-off");
            page.Section("Ascent", $"The true ascent. Heights are above the ellipsoid, and speeds are inertial.{marked}");
            page.Charts(ascent.Charts());
        }

        if (flight.InAir.Skip(flight.Plan.Launch is null ? 0 : 1).LastOrDefault() is not [var first, ..] descent)
            return;

        Duration entered = flight.Entry?.Epoch - mission.Epoch ?? first.Time;
        var entry = new AirSections(
            [.. descent.Where(sample => sample.Time >= entered)], [.. mission.Flown.Where(point => point.IsAfterEntry)], entered,
            "entry interface");
        page.Section("Entry", $"The true descent. Bank is from lift straight up, positive to the right.{marked}");
        page.Charts([.. entry.Charts(), entry.AgainstTime("Bank", "deg", sample => sample.BankDeg, _ => null)]);
    }

    private Chart[] Charts() =>
    [
        GroundTrack(),
        AgainstTime("Height", "km", sample => sample.HeightKm, point => point.HeightKm),
        AgainstTime("Speed", "m/s", sample => sample.SpeedMS, point => point.SpeedMS),
        AgainstTime("Load", "g", sample => sample.LoadG, point => point.LoadG),
        AgainstTime(
            "Dynamic pressure", "kPa", sample => sample.DynamicPressurePa / 1000, point => point.DynamicPressurePa / 1000),
    ];

    private Chart AgainstTime(string title, string unit, Func<AirSample, double> value, Func<FlownPoint, double?> real)
    {
        var curve = new Curve("", samples.Select(sample => ((sample.Time - origin).Seconds, value(sample))));
        return Plot.Half(title, $"time from {timeLabel} (s)", unit, curve) with
        {
            Marks =
            [
                .. from point in flown
                   where real(point) is not null
                   select new Mark(point.Name, point.Time.Seconds, real(point).GetValueOrDefault()),
            ],
        };
    }

    /// <summary>Longitudes are kept near the middle of the track, so that the date line does not break it.</summary>
    private Chart GroundTrack()
    {
        double middleDeg = samples.ElementAtOrDefault(samples.Length / 2).LongitudeDeg;
        double East(double degrees) => degrees - 360 * Math.Round((degrees - middleDeg) / 360);
        var track = new Curve("", samples.Select(sample => (East(sample.LongitudeDeg), sample.LatitudeDeg)));
        return Plot.Half("Ground track", "longitude (deg east)", "latitude (deg north)", track) with
        {
            IsMap = true,
            Marks =
            [
                .. from point in flown
                   where point.Place is not null
                   let place = point.Place.GetValueOrDefault()
                   select new Mark(point.Name, East(place.LongitudeDeg), place.LatitudeDeg),
            ],
        };
    }
}
