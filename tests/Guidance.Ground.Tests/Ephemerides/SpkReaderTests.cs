using Guidance.Ground.Ephemerides;
using Guidance.Ground.Time;
using NUnit.Framework.Constraints;

namespace Guidance.Ground.Tests.Ephemerides;

public class SpkReaderTests
{
    [Test]
    public void Chains_are_followed_in_any_type_and_byte_order([Values] bool bigEndian, [Values(1, 2, 3, 21)] int type)
    {
        using var folder = new ScratchFolder();
        Ephemeris ephemeris = Open(folder, Planets(new(bigEndian)).Add(301, 3, 380_000, speedKmS: 1, type: type).Build());
        StateVector moon = ephemeris.MoonState(At(250));
        Assert.That(moon.PositionKm.X, Is.EqualTo(380_000 + 250 + 4000).Within(1e-6));
        Assert.That(moon.VelocityKmS.X, Is.EqualTo(1).Within(1e-12));
        Assert.That(ephemeris.SunPositionKm(At(250)).X, Is.EqualTo(1e6 - 1.5e8 + 4000).Within(1e-6));
    }

    // By CSPICE N0067's pxform.
    [TestCase(2, 96299.082023074, 201097.247704226, 300476.927179606)]
    [TestCase(3, 96298.570160868, 201097.496524166, 300476.924699195)]
    [TestCase(4, 96298.563774773, 201097.499628482, 300476.924668249)]
    [TestCase(5, 96298.681600636, 201097.442352621, 300476.925239216)]
    [TestCase(6, 96298.949523947, 201097.31211317, 300476.926537534)]
    [TestCase(7, 96298.616472236, 201097.474011939, 300476.924923613)]
    [TestCase(8, 96298.50873736, 201097.526382471, 300476.924401545)]
    [TestCase(9, 96298.54295903, 201097.509747132, 300476.924567379)]
    [TestCase(10, 96298.563726025, 201097.499652179, 300476.924668013)]
    [TestCase(11, 96298.521022063, 201097.520410811, 300476.924461075)]
    [TestCase(12, 96298.570453361, 201097.496381983, 300476.924700612)]
    [TestCase(13, -166965.503919038, -235732.546216181, 237808.088919402)]
    [TestCase(14, 1e5, 2e5, 3e5)]
    [TestCase(16, 83247.854278884, 59443.155311838, 359911.525301058)]
    [TestCase(17, 1e5, 64163.265634262, 354800.049807137)]
    [TestCase(18, 97551.733217317, 65227.284565928, 355287.293178989)]
    [TestCase(19, 96298.528011759, 201097.51959346, 300476.922768)]
    [TestCase(20, 96298.527931946, 201097.51962928, 300476.922769606)]
    [TestCase(21, 96298.53036351, 201097.522340153, 300476.920176042)]
    public void An_inertial_frame_is_as_SPICE_has_it(int frame, double x, double y, double z) => Assert.That(
        (SpiceFrames.Inertial(frame).Value.ToIcrf(new Vector3d(1e5, 2e5, 3e5)) - new Vector3d(x, y, z)).Length,
        Is.LessThan(1e-8));

    [Test]
    public void Each_link_of_a_chain_has_its_own_frame()
    {
        using var folder = new ScratchFolder();
        Ephemeris ephemeris = Open(folder, new SpkBuilder()
            .Add(10, 3, 1.5e8).Add(399, 3, -4000, type: 21, frame: 13).Add(301, 3, 380_000, type: 1, frame: 2).Build());

        // The galactic centre, and the equinox of 1950.
        Vector3d expectedKm = new Vector3d(-0.05487554, -0.87343710, -0.48383499) * 4000
            + new Vector3d(0.99992571, 0.01117894, 0.00485900) * 380_000;
        Assert.That((ephemeris.MoonPositionKm(At(10)) - expectedKm).Length, Is.LessThan(0.005));
    }

    [Test]
    public void A_later_segment_wins_and_a_gap_is_not_covered()
    {
        using var folder = new ScratchFolder();
        Ephemeris ephemeris = Open(folder, Planets(new())
            .Add(301, 399, 380_000, end: 400).Add(301, 399, 390_000, start: 300, end: 500)
            .Add(301, 399, 400_000, start: 700).Build());
        Assert.That(
            new[] { 100, 350, 800 }.Select(t => ephemeris.MoonPositionKm(At(t)).X),
            Is.EqualTo(new[] { 380_000, 390_000, 400_000 }));
        Assert.That(ephemeris.CoverageAround(At(100)), Is.EqualTo((At(0), At(500))));
        Assert.That(() => ephemeris.MoonPositionKm(At(600)), Refusal("outside the ephemeris"));
    }

    [Test]
    public void Files_that_cannot_serve_are_refused_with_the_cause()
    {
        using var folder = new ScratchFolder();
        byte[] sound = Planets(new()).Add(301, 3, 380_000).Build();
        Assert.That(() => Open(folder, []), Refusal("too short"));
        Assert.That(() => Open(folder, new byte[5000]), Refusal("not a binary SPK"));
        Assert.That(() => Open(folder, sound[..^8]), Refusal("cut short"));
        Assert.That(() => Open(folder, Planets(new()).Build()), Refusal("does not join"));
        Assert.That(() => Open(folder, Planets(new()).Add(301, 3, 380_000, type: 13).Build()), Refusal("type 13"));
        Assert.That(() => Open(folder, Planets(new()).Add(301, 5, 1).Add(5, 301, 1).Build()), Refusal("does not join"));
        Assert.That(() => Open(folder, Planets(new()).Add(301, 3, 9e9).Build()).MoonPositionKm(At(1)), Refusal("puts the Moon"));
        Assert.That(() => Ephemeris.Open(folder.PathOf("absent.bsp")), Refusal("no such file"));
        Assert.That(() => Ephemeris.Open(folder.Root), Refusal("folder"));
    }

    [Test]
    public void No_damaged_byte_gets_past_as_another_exception()
    {
        byte[] sound = Planets(new()).Add(301, 3, 380_000).Build();
        using var folder = new ScratchFolder();
        int refused = 0;
        foreach (int at in Enumerable.Range(0, sound.Length).Where(at => at is < 96 or (>= 1024 and < 1208) or >= 3072))
        {
            foreach (byte value in new byte[] { 0x7F, 0xFF })
            {
                try
                {
                    Ephemeris ephemeris = Open(folder, [.. sound[..at], value, .. sound[(at + 1)..]]);
                    Assert.That((ephemeris.MoonPositionKm(At(10)) + ephemeris.SunPositionKm(At(10))).IsFinite);
                }
                catch (InputException)
                {
                    refused++;
                }
            }
        }

        Assert.That(refused, Is.GreaterThan(200));
    }

    [Test]
    public void A_JPL_file_agrees_with_the_built_in_one_across_its_segments()
    {
        Ephemeris de441 = Ephemeris.Open(TestPaths.ReferenceData("spk/de441-1969.bsp"));
        for (double day = 2440428.5; day <= 2440436.5; day += 0.25)
        {
            Epoch epoch = Epoch.FromJulianDate(day, TimeScale.Tdb);
            Assert.That((de441.MoonPositionKm(epoch) - Ephemeris.BuiltIn.MoonPositionKm(epoch)).Length, Is.LessThan(0.02));
            Assert.That((de441.SunPositionKm(epoch) - Ephemeris.BuiltIn.SunPositionKm(epoch)).Length, Is.LessThan(5));
        }
    }

    private static SpkBuilder Planets(SpkBuilder builder) => builder.Add(10, 0, 1e6).Add(3, 0, 1.5e8).Add(399, 3, -4000);

    private static Epoch At(double seconds) => default(Epoch).AddSeconds(seconds);

    private static Ephemeris Open(ScratchFolder folder, byte[] bytes)
    {
        File.WriteAllBytes(folder.PathOf("test.bsp"), bytes);
        return Ephemeris.Open(folder.PathOf("test.bsp"));
    }

    private static ContainsConstraint Refusal(string cause) => Throws.TypeOf<InputException>().With.Message.Contains(cause);
}
