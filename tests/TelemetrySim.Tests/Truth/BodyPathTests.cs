using Guidance.Ground;
using Guidance.Ground.Ephemerides;
using Guidance.Ground.Time;
using TelemetrySim.Truth;

namespace TelemetrySim.Tests.Truth;

public class BodyPathTests
{
    private static readonly Ephemeris Sky = Ephemeris.BuiltIn;
    private static readonly Epoch Start = Epoch.Parse("1968-12-21T15:00:00Z");

    [Test]
    public void It_keeps_to_the_Moon_within_a_millimetre_for_a_month()
    {
        var path = new BodyPath(Sky, Sky.MoonState, Start);
        for (double seconds = -5; seconds < 30 * Epoch.SecondsPerDay; seconds += 3_331.7)
        {
            StateVector moon = Sky.MoonState(Start.AddSeconds(seconds));
            Assert.That((path.PositionM(seconds) - moon.PositionKm * 1000).Length, Is.LessThan(1e-3));
            Assert.That((path.VelocityMS(seconds) - moon.VelocityKmS * 1000).Length, Is.LessThan(1e-5));
        }
    }

    [Test]
    public void It_reaches_the_end_of_the_ephemeris_and_no_further()
    {
        Epoch last = Sky.CoverageAround(Start).Last;
        var path = new BodyPath(Sky, Sky.MoonState, last.AddSeconds(-100));

        Assert.That((path.PositionM(100) - Sky.MoonPositionKm(last) * 1000).Length, Is.LessThan(1e-3));
        Assert.That(() => path.PositionM(101), Throws.TypeOf<InputException>());
    }
}
