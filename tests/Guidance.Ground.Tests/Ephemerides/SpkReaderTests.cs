using Guidance.Ground.Ephemerides;
using Guidance.Ground.Time;
using NUnit.Framework.Constraints;

namespace Guidance.Ground.Tests.Ephemerides;

public class SpkReaderTests
{
    [Test]
    public void Chains_are_followed_in_either_type_and_byte_order([Values] bool bigEndian, [Values(2, 3)] int type)
    {
        using var folder = new ScratchFolder();
        Ephemeris ephemeris = Open(folder, Planets(new(bigEndian)).Add(301, 3, 380_000, speedKmS: 1, type: type).Build());
        StateVector moon = ephemeris.MoonState(At(250));
        Assert.That(moon.PositionKm.X, Is.EqualTo(380_000 + 250 + 4000).Within(1e-6));
        Assert.That(moon.VelocityKmS.X, Is.EqualTo(1).Within(1e-12));
        Assert.That(ephemeris.SunPositionKm(At(250)).X, Is.EqualTo(1e6 - 1.5e8 + 4000).Within(1e-6));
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
