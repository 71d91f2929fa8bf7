using Guidance.Ground.Ephemerides;
using Guidance.Ground.Frames;
using Guidance.Ground.Time;

namespace Guidance.Ground.Tests.Frames;

public class FrameTests
{
    private const double Degree = Math.PI / 180;
    private const double Arcsecond = Degree / 3600;

    [Test]
    public void True_of_date_matches_the_full_series()
    {
        // The first and last rows of SOFA's test of iauPnm06a.
        Axes axes = Earth.TrueOfDate(Epoch.FromJulianDate(2450124.4999m, TimeScale.Tt));
        Vector3d equinox = new(0.9999995832794205, 0.8372382772630962e-3, 0.3639684771140623e-3);
        Vector3d pole = new(-0.3639337469629465e-3, -0.4163377605910664e-4, 0.999999932909426);
        Assert.That((axes.X - equinox).Length, Is.LessThan(0.02 * Arcsecond));
        Assert.That((axes.Z - pole).Length, Is.LessThan(0.02 * Arcsecond));
    }

    [Test]
    public void Greenwich_is_at_the_apparent_sidereal_time()
    {
        // SOFA's test of iauGst06a.
        Epoch epoch = Epoch.Parse("2006-01-01T00:00:00Z");
        Vector3d greenwich = Earth.TrueOfDate(epoch).FromIcrf(Earth.Fixed(epoch).X);
        Assert.That(Math.Atan2(greenwich.Y, greenwich.X), Is.EqualTo(1.754166137675019).Within(0.02 * Arcsecond));
    }

    [Test]
    public void Apollo_8s_published_place_gives_its_start_position()
    {
        Vector3d fixedKm = Earth.PlaceKm(32.6487 * Degree, -53.2923 * Degree, 627_819 * 0.0003048);
        Vector3d icrfKm = Earth.Fixed(Epoch.Parse("1968-12-21T13:02:34.98Z")).ToIcrf(fixedKm);
        Assert.That((icrfKm - new Vector3d(-3349.437729, -4416.656657, 3514.515648)).Length, Is.LessThan(0.1));
    }

    [Test]
    public void A_point_on_the_ground_moves_as_its_positions_do()
    {
        Epoch epoch = Epoch.Parse("2026-04-06T00:00:00Z");
        Vector3d placeKm = Earth.PlaceKm(0.6, -2, 1);
        Vector3d differenced =
            (Earth.Fixed(epoch.AddSeconds(1)).ToIcrf(placeKm) - Earth.Fixed(epoch.AddSeconds(-1)).ToIcrf(placeKm)) / 2;
        Assert.That((Earth.FixedToIcrf(new(epoch, placeKm, default)).VelocityKmS - differenced).Length, Is.LessThan(1e-7));
    }

    [Test]
    public void The_Sun_keeps_to_the_ecliptic_and_the_Moon_faces_the_Earth([Range(0, 360, 40)] int day)
    {
        Epoch epoch = default(Epoch).AddSeconds(day * Epoch.SecondsPerDay);
        Assert.That(Axes.EclipticJ2000.FromIcrf(Ephemeris.BuiltIn.SunPositionKm(epoch).Unit).Z, Is.Zero.Within(2 * Arcsecond));
        Assert.That(
            Math.Acos(-Moon.Fixed(epoch).X.Dot(Ephemeris.BuiltIn.MoonPositionKm(epoch).Unit)), Is.LessThan(10.5 * Degree));
    }

    [Test]
    public void The_Moons_pole_obeys_Cassinis_law([Range(-40, 60, 7)] int year)
    {
        Vector3d pole = Moon.Fixed(default(Epoch).AddSeconds(year * 365.25 * Epoch.SecondsPerDay)).Z;
        Assert.That(Math.Acos(pole.Dot(Axes.EclipticJ2000.Z)) / Degree, Is.EqualTo(1.543).Within(0.06));
    }
}
