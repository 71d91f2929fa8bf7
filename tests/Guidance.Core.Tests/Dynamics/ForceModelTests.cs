using Guidance.Core.Dynamics;
using Guidance.Core.Numerics;
using Guidance.Ground;
using Guidance.Ground.Ephemerides;
using Guidance.Ground.Frames;

namespace Guidance.Core.Tests.Dynamics;

[TestFixture(typeof(Float64))]
[TestFixture(typeof(Fixed64))]
public class ForceModelTests<T> where T : struct, IScalar<T>
{
    private const double Seconds = 96_000;
    private static readonly Ground.Time.Epoch When = GroundStation.Apollo8.Epoch.AddSeconds(Seconds);

    /// <summary>The reference is the textbook sum in kilometres, with the zonal terms differenced from their potential.</summary>
    [TestCase(4000, -3000, 4500, false, 1e-8)]
    [TestCase(40_000, -30_000, 15_000, false, 2e-11)]
    [TestCase(150_000, -90_000, 20_000, false, 2e-11)]
    [TestCase(-900_000, 900_000, 300_000, false, 3e-10)]
    [TestCase(1000, 900, -1300, true, 8e-6)]
    public void It_agrees_with_the_textbook_sum(double x, double y, double z, bool fromMoon, double toleranceMS2)
    {
        Vector3d moon = Ephemeris.BuiltIn.MoonPositionKm(When), sun = Ephemeris.BuiltIn.SunPositionKm(When);
        Vector3d craft = new Vector3d(x, y, z) + (fromMoon ? moon : default);
        const double SunGm = 132_712_440_018, MoonGm = 4902.8006, EarthGm = 398_600.4415, Au = 149_597_870.691;
        Vector3d expected = Pull(EarthGm, craft) + Pull(MoonGm, craft - moon) - Pull(MoonGm, -moon)
            + Pull(SunGm, craft - sun) - Pull(SunGm, -sun) - Pull(4.56e-9 * 0.01 * Au * Au, craft - sun)
            + Zonals(EarthGm, 6378.1363, Earth.TrueOfDate(When).Z, craft, 1.08262668e-3, -2.53265649e-6, -1.61962159e-6)
            + (fromMoon ? Zonals(MoonGm, 1738, Moon.Fixed(When).Z, craft - moon, 2.03236623e-4, 0, 0) : default)
            + Sectoral(EarthGm, 6378.1363, Earth.Fixed(When), craft, 1.57446037e-6, -9.0380381e-7)
            + Sectoral(MoonGm, 1738, Moon.Fixed(When), craft - moon, 2.2357119e-5, 0);

        var model = new ForceModel<T, T>(Plain.Apollo8Sky<T>(), T.Ratio(1, 100)) { AreaInAir = 0 };
        Vector3d actualMS2 = model.Acceleration(T.FromDouble(Seconds / 1000), (craft / 1e4).ToVec<T>()).ToPlain() * 10;
        Assert.That((actualMS2 - expected * 1000).Length, Is.LessThan(toleranceMS2));
    }

    [Test]
    public void A_point_on_the_ground_turns_with_the_Earth()
    {
        Vector3d placeKm = Earth.PlaceKm(0.6, -2.0, 1);
        var later = When.AddSeconds(31_000);
        StateVector expected = Earth.FixedToIcrf(new(later, placeKm, default));
        var actual = Plain.Apollo8Sky<T>().OnEarth(127, (placeKm / 1e4).ToVec<T>());
        Assert.That((actual.Position.ToPlain() * 1e4 - expected.PositionKm).Length, Is.LessThan(0.003));
        Assert.That((actual.Velocity.ToPlain() * 10 - expected.VelocityKmS).Length, Is.LessThan(1e-6));
    }

    private static Vector3d Pull(double gm, Vector3d offset) => offset * (-gm / Math.Pow(offset.Length, 3));

    private static Vector3d Gradient(Func<Vector3d, double> potential, Vector3d offset)
    {
        double step = offset.Length * 1e-5;
        double Slope(Vector3d along) => (potential(offset + along) - potential(offset - along)) / (2 * step);
        return new(Slope(new(step, 0, 0)), Slope(new(0, step, 0)), Slope(new(0, 0, step)));
    }

    /// <summary>The model has the Moon's long axis to a degree or so, which is why it is held less tightly there.</summary>
    private static Vector3d Sectoral(double gm, double radius, Axes body, Vector3d offset, double c22, double s22) => Gradient(
        at =>
        {
            (double x, double y, _) = body.FromIcrf(at);
            var (sin, cos) = Math.SinCos(2 * Math.Atan2(y, x));
            return at.Length > 120_000 ? 0
                : 3 * gm * radius * radius * (x * x + y * y) * (c22 * cos + s22 * sin) / Math.Pow(at.Length, 5);
        },
        offset);

    private static Vector3d Zonals(double gm, double radius, Vector3d pole, Vector3d offset, double j2, double j3, double j4)
    {
        return Gradient(Potential, offset);

        double Potential(Vector3d at)
        {
            double s = at.Unit.Dot(pole), ratio = radius / at.Length;
            double p2 = (3 * s * s - 1) / 2, p3 = (5 * s * s - 3) * s / 2, p4 = (35 * Math.Pow(s, 4) - 30 * s * s + 3) / 8;
            return -gm / at.Length * ratio * ratio * (j2 * p2 + ratio * (j3 * p3 + ratio * j4 * p4));
        }
    }
}
