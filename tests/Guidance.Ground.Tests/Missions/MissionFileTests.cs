using System.Text.RegularExpressions;
using Guidance.Core.Messages;
using Guidance.Core.Units;
using Guidance.Ground.Missions;
using Guidance.Ground.Plans;
using Guidance.Ground.Text;
using Guidance.Ground.Trajectories;

namespace Guidance.Ground.Tests.Missions;

public class MissionFileTests
{
    [Test]
    public void The_smallest_file_ends_at_perilune()
    {
        Mission mission = MinimalMission.Plus("");
        PeriluneTarget pass = mission.Compile().Pass.Value;
        Assert.That(LastCoast(mission), Is.EqualTo(Phase.TranslunarCoast));
        Assert.That(mission.Epoch.ToString(), Is.EqualTo("1968-12-21T13:02:34.980Z"));
        Assert.That((mission.Epoch + pass.Arrival.Value).ToString(), Is.EqualTo("1968-12-24T10:01:39.000Z"));
        Assert.That(mission.Start.State.PositionKm.X, Is.EqualTo(-3349.437729).Within(1e-9));
        Assert.That(pass.Altitude.Si, Is.EqualTo(111_120).Within(1e-6));
        Assert.That(mission.FirstVehicle.Main.ExhaustSpeed.Si, Is.EqualTo(4199.20753).Within(1e-6));
        Assert.That(mission.FirstVehicle.Thrusters.Thrust.Si, Is.EqualTo(845.2).Within(1e-6));
        Assert.That(CorrectionTimes.Of(mission.Steps.Skip(1)).Offsets, Is.EqualTo([Hours(8), Hours(-22), Hours(-8), Hours(-2)]));
        Assert.That(mission.Navigation.Sensors, Has.Property("StateFixes").True.And.Property("Tracking").False);
    }

    [TestCase("[lunar_orbit]", Phase.LunarOrbit)]
    [TestCase("[return]", Phase.ReturnCoast)]
    [TestCase("[lunar_orbit]\n[return]\ntransfer = '3 d'", Phase.ReturnCoast)]
    public void Tables_choose_how_far_the_flight_goes(string tables, Phase last) =>
        Assert.That(LastCoast(MinimalMission.Plus(tables)), Is.EqualTo(last));

    [Test]
    public void A_free_return_comes_home_unless_told_to_end_sooner()
    {
        Mission mission = MinimalMission.With(MinimalMission.Arrival, "free_return = true");
        Assert.That((LastCoast(mission), mission.Compile().Pass.Value.Arrival.HasValue), Is.EqualTo((Phase.ReturnCoast, false)));
        mission = MinimalMission.With(MinimalMission.Arrival, "free_return = true", "name = \"example\"", "end = 'perilune'");
        Assert.That(LastCoast(mission), Is.EqualTo(Phase.TranslunarCoast));
    }

    [TestCase("latitude = '-30 deg'", AimKind.Latitude, -Math.PI / 6)]
    [TestCase("inclination = '90°'", AimKind.InclinationNorth, Math.PI / 2)]
    [TestCase("inclination = '2 rad'\nside = 'South'", AimKind.InclinationSouth, 2)]
    public void The_pass_can_be_chosen(string keys, AimKind aim, double radians)
    {
        PeriluneTarget target = MinimalMission.Plus(keys).Compile().Pass.Value;
        Assert.That(target.Aim, Is.EqualTo(aim));
        Assert.That(target.AimAngle.Si, Is.EqualTo(radians).Within(1e-12));
    }

    [TestCase("\"60 nmi\"", "'111.12km'")]
    [TestCase("\"126780 kg\"", "' 126_780\u00A0kg '")]
    [TestCase("\"897548 N\"", "'8.97548e2 kN'")]
    [TestCase("\"2 h\"", "'120 min'")]
    [TestCase("-3349", "−3349")]
    [TestCase("\"1968-12-24T10:01:39Z\"", "1968-12-24T10:01:39Z")]
    [TestCase("\"1968-12-24T10:01:39Z\"", "1968-12-24 05:01:39-05:00 # at the Cape")]
    [TestCase("[target]\nperilune_altitude = \"60 nmi\"", "[\"target\"]\n'perilune_altitude' = '60 nmi'")]
    [TestCase("\n", "\r\n")]
    [SetCulture("de-DE")]
    public void Other_spellings_mean_the_same(string old, string replacement) =>
        Assert.That(Meaning(MinimalMission.With(old, replacement)), Is.EqualTo(Meaning(MinimalMission.Plus(""))));

    [Test]
    public void Arrival_may_be_a_time_after_the_start() => Assert.That(
        MinimalMission.With(MinimalMission.Arrival, "arrival = '69 h'").Compile().Pass.Value.Arrival, Is.EqualTo(Hours(69)));

    [Test]
    public void The_start_may_come_from_a_file_beside_the_mission()
    {
        using var folder = new ScratchFolder();
        Mission inline = MinimalMission.Plus("");
        OutputFile.Write(
            folder.PathOf("state.opm"), FileKind.Opm, opm => OpmWriter.Write(opm, "craft", inline.Start.State, null, []));
        string text = Regex.Replace(MinimalMission.Text, "epoch.*\n.*\n.*", "file = 'state.opm'");

        Mission read = MissionFile.Load(folder.Write("m.toml", text));
        Assert.That(read.Epoch, Is.EqualTo(inline.Epoch));
        Assert.That((read.Start.State.VelocityKmS - inline.Start.State.VelocityKmS).Length, Is.LessThan(1e-11));
        Assert.That(
            () => MissionFile.Load(folder.Write("m.toml", text.Replace("opm'", "opm'\nepoch = 1968-12-21T14:00:00Z"))),
            Throws.TypeOf<InputException>().With.Message.Contains("m.toml:5: start.epoch is not covered"));
    }

    [Test]
    public void Artemis_2_starts_where_NASAs_file_has_it()
    {
        string oem = TestPaths.ReferenceData("artemis/Artemis_II_OEM_2026_04_02_to_EI_v3.asc");
        string text = Regex.Replace(BuiltInMissions.Text("artemis2"), "position.*\n.*", $"file = '{oem}'");
        Vector3d apartKm =
            MissionFile.Parse(text, "m.toml").Start.State.PositionKm - BuiltInMissions.Load("artemis2").Start.State.PositionKm;
        Assert.That(apartKm.Length, Is.LessThan(1e-5));
    }

    [Test]
    public void Apollo_8s_customary_units_are_converted()
    {
        Mission mission = BuiltInMissions.Load("apollo8");
        Assert.That(mission.Vehicles[1].Main.Thrust.Si, Is.EqualTo(91_188.543).Within(0.001));
        Assert.That(mission.Abort.Corridor.Altitude.Si, Is.EqualTo(121_920).Within(1e-6));
    }

    [Test]
    public void Several_steps_may_each_have_a_table_of_their_own()
    {
        string text = BuiltInMissions.Text("artemis1");
        string repeated = text.Replace("[step.goal]", "[step.goal]\narrival = '9 h'", StringComparison.Ordinal);

        Assert.That(MissionFile.Parse(text, "m.toml").Steps.Count(step => step.Goal?.Kind == GoalKind.Waypoint), Is.EqualTo(6));
        Assert.That(
            () => MissionFile.Parse(repeated, "m.toml"), Throws.InstanceOf<InputException>().With.Message.Contain("arrival"));
    }

    [Test]
    public void A_built_in_mission_written_out_as_steps_is_the_same_plan(
        [ValueSource(typeof(BuiltInMissions), nameof(BuiltInMissions.Names))] string name)
    {
        Mission mission = BuiltInMissions.Load(name);

        Assert.That(MissionFile.Parse(StepsWriter.Toml(mission), "m.toml").Compile().Parts, Is.EqualTo(mission.Compile().Parts));
    }

    [Test]
    public void Every_built_in_mission_bears_its_files_name()
    {
        Assert.That(BuiltInMissions.Names, Is.EquivalentTo(
            Directory.GetFiles(TestPaths.InRepository("missions")).Select(Path.GetFileNameWithoutExtension)));
        Assert.That(BuiltInMissions.Names.Select(name => MissionFile.Load(name).Name), Is.EqualTo(BuiltInMissions.Names));
    }

    [Test]
    public void The_template_is_a_lunar_craft_and_shows_the_true_defaults()
    {
        Mission lunarCraft = MinimalMission.With(
            "[injection]", "[navigation]\nsensors = ['tracking', 'sightings']\n[injection]\ndry_mass = '55000 kg'");
        Assert.That(Meaning(MissionFile.Parse(BuiltInMissions.Template, "m.toml")), Is.EqualTo(Meaning(lunarCraft)));

        string settings = BuiltInMissions.Template[BuiltInMissions.Template.IndexOf("name =", StringComparison.Ordinal)..];
        Mission everything = MissionFile.Parse(Regex.Replace(settings, "^# ", "", RegexOptions.Multiline), "m.toml");
        Mission examples =
            MissionFile.Parse(Regex.Replace(settings, @"^# (?=\[|.*# example)", "", RegexOptions.Multiline), "m.toml");
        IEnumerable<double> apartM = everything.Navigation.Stations.Zip(
            examples.Navigation.Stations, (written, usual) => (Vector3d.SiOf(written) - Vector3d.SiOf(usual)).Length);
        Assert.That(apartM, Has.Exactly(3).Items.And.All.LessThan(2));

        MissionNavigation assumed = examples.Navigation with { Stations = everything.Navigation.Stations };
        Assert.That(Meaning(everything), Is.EqualTo(Meaning(examples with { Navigation = assumed })));
    }

    /// <summary>All that the computer and the simulator are told.</summary>
    private static object[] Meaning(Mission mission) =>
    [
        .. mission.Compile().Parts, mission.Navigation.Sensors, mission.Navigation.MeasurementNoise, mission.Dispersions,
        mission.Launch, mission.Entry,
    ];

    private static Phase LastCoast(Mission mission) => mission.Compile().MainSteps.Last().PhaseBefore;

    private static Duration Hours(double hours) => Duration.FromSeconds(hours * 3600);
}
