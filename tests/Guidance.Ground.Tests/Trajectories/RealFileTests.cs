using Guidance.Core.Messages;
using Guidance.Ground.Time;
using Guidance.Ground.Trajectories;
using Guidance.Ground.Trajectories.Propagation;

namespace Guidance.Ground.Tests.Trajectories;

/// <summary>Files that NASA, JPL and other projects wrote.</summary>
public class RealFileTests
{
    private const string Predicted = "artemis/Artemis_II_OEM_2026_04_02_to_EI_v3.asc";
    private const string Flown = "artemis/Artemis_II_OEM_2026_04_10_Post-ICPS-Sep-to-EI.asc";

    // The radius is that of the file's first line of numbers, which no turn of the axes changes.
    [TestCase(Predicted, 3212, "2026-04-02T03:07:49.583", 41_285.64, 0)]
    [TestCase(Flown, 3262, "2026-04-02T01:57:37.084", 28_408.67, 0)]
    [TestCase("ccsds/gmat_DemoLEO-1.oem", 577, "2015-04-28T00:00:00.000", 6942.52, 0)]
    [TestCase("ccsds/orekit_ISS.resampled.truncated.txt", 25, "2022-01-17T12:00:00.000", 6786.44, 0)]
    [TestCase("ccsds/orekit_OEMExample5.txt", 49, "2017-04-11T22:31:43.122", 6772.68, 0)]
    [TestCase("ccsds/orekit_OPMExample1.txt", 1, "1998-12-18T14:28:15.117", 6659.37, 0)]
    [TestCase("ccsds/orekit_OPMExample3.xml", 1, "1996-12-18T14:28:15.117", 6659.37, 0)]
    [TestCase("ccsds/orekit_OPMExample5.txt", 1, "2006-06-02T23:59:46.000", 40_765.71, 3)]
    [TestCase("ccsds/bluebook_opm_g2.kvn", 1, "2021-06-03T00:00:00.000", 40_765.71, 2)]
    [TestCase("horizons/artemis2_api_20260403T022234Z.txt", 13, "2026-04-03T01:21:23.814", 31_770.46, 0)]
    [TestCase("horizons/artemis2_geo_ecliptic_uncertainties.txt", 2567, "2026-04-02T01:57:23.119", 28_358.98, 0)]
    [TestCase("artemis/Post_TLI_Orion_AsFlown_20221213_EPH_OEM.asc", 9211, "2022-11-16T08:44:51.150", 10_807.16, 0)]
    [TestCase("spk/gmat-run_Ex_SPK.bsp", 10, "2000-01-01T11:58:55.816", 6678, 0)]
    public void It_is_read(string file, int states, string startUtc, double radiusKm, int manoeuvres)
    {
        Trajectory read = Read(file);

        Assert.That(
            (read.States.Count, read.Start.ToString(), read.Manoeuvres.Count), Is.EqualTo((states, startUtc + "Z", manoeuvres)));
        Assert.That(read.States[0].PositionKm.Length, Is.EqualTo(radiusKm).Within(0.05));
    }

    [TestCase("ccsds/orekit_OEMExample1.txt", ":10: the centre 'MARS BARYCENTER'")]
    [TestCase("ccsds/orekit_OEMExample3.xml", ":17: the centre 'MARS BARYCENTER'")]
    [TestCase("ccsds/bradsease_v3_sample01.oem", ":12: the centre 'MARS BARYCENTER'")]
    [TestCase("spk/de441-1969.bsp", "--ephemeris")]
    public void It_is_refused_by_name(string file, string cause)
    {
        string path = TestPaths.ReferenceData(file);

        Assert.That(() => TrajectoryFile.Read(path), Throws.TypeOf<InputException>().With.Message.Contains(cause));
    }

    [Test]
    public void A_satellite_of_GMAT_s_stays_geostationary_between_its_states()
    {
        Trajectory satellite = Read("spk/gmat_GEOSat.bsp");
        IEnumerable<StateVector> states =
            Enumerable.Range(0, 400).Select(i => satellite.At(satellite.Start.AddSeconds(i * 1001)));

        Assert.That(states.Select(state => state.PositionKm.Length), Has.All.EqualTo(42_164).Within(15));
    }

    // They are different orbit solutions. Taking TDB for UTC would add 250 km, and the ecliptic for the equator 15,000 km.
    [Test]
    public void Horizons_in_the_ecliptic_and_TDB_agrees_with_the_predicted_OEM() =>
        Assert.That(
            Comparison.Of(Read("horizons/artemis2_api_20260403T022234Z.txt"), Read(Predicted)).MaxPositionKm, Is.LessThan(5));

    [Test]
    public void Horizons_about_the_Moon_in_au_agrees_with_the_flown_OEM()
    {
        Trajectory positions = Read("horizons/artemis2_moon_icrf_au_posonly.txt"), flown = Read(Flown);
        Epoch time = Epoch.Parse("2026-04-03T02:00:00Z");

        // DE405 puts the Moon 17 m from where Horizons does.
        Examples.AssertNear(positions.At(time), flown.At(time), 0.03, 1e-5);
    }

    [Test]
    public void Every_other_state_of_the_Artemis_coast_is_recovered_from_the_rest()
    {
        StateVector[] coast =
            [.. Read(Predicted).States.Where(state => state.Epoch > Epoch.Parse("2026-04-03T03:11Z")).Take(2341)];
        var half = new Trajectory("", [new Segment([.. coast.Where((_, index) => index % 2 == 0)])]);

        foreach (StateVector state in coast)
            Examples.AssertNear(half.At(state.Epoch), state, 1e-4, 1e-7);
    }

    /// <summary>The table of docs/trajectory-files.md, each figure rounded up.</summary>
    [TestCase(3, 2)]
    [TestCase(4, 0.5)]
    [TestCase(5, 0.7)]
    [TestCase(6, 26.5)]
    [TestCase(7, 14.5)]
    [TestCase(8, 0.35)]
    public void We_follow_the_Artemis_II_prediction_through_each_clean_day(int day, double metres) => Assert.That(
        Enum.GetValues<ScalarKind>()
            .Select(scalar => 1000 * MissKm($"2026-04-0{day}T03:11:39.109", $"2026-04-0{day + 1}T03:11:39.109", scalar)),
        Is.All.LessThan(metres));

    [Test]
    public void Keeping_the_path_does_not_change_the_end([Values] ScalarKind scalar)
    {
        StateVector End(bool keepsPath) => OrbitPropagation.Run(
            Read(Predicted).At(Epoch.Parse("2026-04-05T03:11:39.109")), Epoch.Parse("2026-04-08T00:00:00"),
            new() { Scalar = scalar, KeepsPath = keepsPath }).State;

        Assert.That(End(keepsPath: true), Is.EqualTo(End(keepsPath: false)));
    }

    [Test]
    public void We_follow_it_to_12_m_through_the_flyby([Values] ScalarKind scalar) =>
        Assert.That(MissKm("2026-04-03T03:11:39.109", "2026-04-09T15:11:39.109", scalar), Is.LessThan(0.0125));

    [Test]
    public void Fixed_point_ends_within_a_metre_of_double_after_the_flyby()
    {
        StateVector End(ScalarKind scalar) =>
            Coast(Read(Predicted), "2026-04-03T15:11:39.109", "2026-04-09T03:11:39.109", scalar);

        Examples.AssertNear(End(ScalarKind.Fixed64), End(ScalarKind.Float64), 1e-3, 1e-8);
    }

    private static Trajectory Read(string file) => TrajectoryFile.Read(TestPaths.ReferenceData(file));

    private static double MissKm(string from, string to, ScalarKind scalar)
    {
        Trajectory nasa = Read(Predicted);
        return (Coast(nasa, from, to, scalar).PositionKm - nasa.At(Epoch.Parse(to)).PositionKm).Length;
    }

    private static StateVector Coast(Trajectory nasa, string from, string to, ScalarKind scalar) =>
        OrbitPropagation.Run(
            nasa.At(Epoch.Parse(from)), Epoch.Parse(to), new() { Scalar = scalar, SunlightAreaM2PerKg = 0.00403 }).State;
}
