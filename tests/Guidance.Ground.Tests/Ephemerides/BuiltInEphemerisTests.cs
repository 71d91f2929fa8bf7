using System.ComponentModel;
using System.Diagnostics;
using Guidance.Ground.Ephemerides;
using Guidance.Ground.Time;

namespace Guidance.Ground.Tests.Ephemerides;

public class BuiltInEphemerisTests
{
    // DE405 as evaluated by another program, in km and km a day.
    [TestCase("1968-12-24", true, 326480.849368, -158640.535536, -89068.836257, 49496.191011)]
    [TestCase("2026-04-06", true, -202047.929936, -304949.437923, -171420.810393, 71998.740714)]
    [TestCase("1968-12-24", false, 6903857.390486, -134842229.083225, -58472829.294065, 2613495.367165)]
    [TestCase("2022-11-21", false, -77609907.414656, -115418922.465566, -50032514.594092, 2232664.549230)]
    public void States_match_DE405(string date, bool moon, double x, double y, double z, double xKmPerDay)
    {
        Epoch epoch = Epoch.Parse(date, TimeScale.Tdb);
        StateVector state = moon ? Ephemeris.BuiltIn.MoonState(epoch) : Ephemeris.BuiltIn.SunState(epoch);
        Assert.That((state.PositionKm - new Vector3d(x, y, z)).Length, Is.LessThan(2e-6));
        Assert.That(state.VelocityKmS.X * Epoch.SecondsPerDay, Is.EqualTo(xKmPerDay).Within(2e-6));
    }

    [TestCase("1959-12-09T00:00:00Z")]
    [TestCase("2060-02-01T00:00:00Z")]
    public void A_date_outside_it_names_the_range(string date) => Assert.That(
        () => Ephemeris.BuiltIn.MoonPositionKm(Epoch.Parse(date)),
        Throws.TypeOf<InputException>().With.Message.Contains("1959-12-10T00:00:00 to 2060-01-30T00:00:00 TDB"));

    [Test]
    public void Threads_that_share_it_see_no_seam_between_any_two_records()
    {
        Epoch first = Ephemeris.BuiltIn.CoverageAround(default).First;
        double worstKm = ParallelEnumerable.Range(1, 1143 * 8 - 1).Max(record =>
        {
            Epoch seam = first.AddSeconds(record * 4 * Epoch.SecondsPerDay);
            StateVector before = Ephemeris.BuiltIn.MoonState(seam.AddSeconds(-0.01));
            return (
                before.PositionKm + before.VelocityKmS * 0.02 - Ephemeris.BuiltIn.MoonPositionKm(seam.AddSeconds(0.01))).Length;
        });
        Assert.That(worstKm, Is.LessThan(1e-5));
    }

    [Test]
    public void The_script_remakes_it_byte_for_byte()
    {
        string source = TestPaths.ReferenceData("de405/de405_1959_2060.f64");
        using var folder = new ScratchFolder();
        try
        {
            using var python = Process.Start(
                "python3", [TestPaths.InRepository("scripts/make-ephemeris.py"), source, folder.PathOf("made.bsp")]);
            python.WaitForExit();
        }
        catch (Win32Exception)
        {
            Assert.Ignore("Needs python3.");
        }

        byte[] shipped = File.ReadAllBytes(TestPaths.InRepository("src/Guidance.Ground/Ephemerides/de405.bsp"));
        Assert.That(File.ReadAllBytes(folder.PathOf("made.bsp")).AsSpan().SequenceEqual(shipped));
    }
}
