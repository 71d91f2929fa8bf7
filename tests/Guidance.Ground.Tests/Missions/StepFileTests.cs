using Guidance.Core.Messages;
using Guidance.Ground.Commands;
using Guidance.Ground.Ephemerides;
using Guidance.Ground.Loads;
using Guidance.Ground.Missions;

namespace Guidance.Ground.Tests.Missions;

/// <summary>Files of steps and of commands that are at fault. Keys are parted by "; ", and tables by " | ".</summary>
public class StepFileTests
{
    private const string Tli = "window = ['20 min', '2 h']; goal = { perilune_altitude = '200 km', arrival = '96 h' } | ";

    private static readonly string Parked =
        File.ReadAllText(TestPaths.InRepository("tests/plans/three-raises.toml")).Split("[[step]]")[0];

    [TestCase("goal = 'circular'", "[[step]]", "give it 'at' or 'window'")]
    [TestCase("at = '1 h'", "[[step]]", "does nothing")]
    [TestCase("at = 'perigree'; goal = 'circular'", "at =", "\"perigee\" or")]
    [TestCase("at = 8; goal = 'circular'", "at =", "has no unit")]
    [TestCase("at = '1 h'; goal = 'circular'", "[[step]]", "only at an apsis")]
    [TestCase("at = '1 h'; goal = 'same'", "[[step]]", "no step before it")]
    [TestCase("at = 'apolune'; goal = 'circular'", "[[step]]", "the craft is in Earth orbit")]
    [TestCase("at = 'perigee'; goal = { apolune_altitude = '100 km' }", "[[step]]", "the craft is in Earth orbit")]
    [TestCase("at = 'perigee'; goal = { perilune_altitude = '100 km' }", "goal =", "needs arrival or free_return")]
    [TestCase("at = 'perigee'; goal = { apogee_altitud = '100 km' }", "goal =", "did you mean 'apogee_altitude'")]
    [TestCase("at = 'perigee'; goal = { apogee_altitude = '-1 km' }", "goal =", "from 0 km to 1000000 km")]
    [TestCase("at = 'perigee'; goal = { apogee_altitude = '900 km', delta_v = '1 m/s' }", "goal =", "mixes the keys")]
    [TestCase("window = ['2 h', '1 h']; goal = { delta_v = '1 m/s' }", "window =", "close after it opens")]
    [TestCase(
        "window = ['1 h']; goal = { perilune_altitude = '9 km', arrival = '4 d', free_return = true }", "goal =", "together")]
    [TestCase("window = ['1 h']; goal = { perilune_altitude = '9 km', arrival = '4 d', side = 'north' }", "goal =",
        "needs inclination")]
    [TestCase("at = '1 h'; drop = 'stage'", "drop =", "needs a vehicle")]
    [TestCase("at = '1 h'; drop = 'stage.'; vehicle = { mass = '1 kg' }", "drop =", "must be \"stage\", or a mass")]
    [TestCase("at = '1 h'; drop = 'stage'; engine = 'main'", "engine =", "unknown key")]
    [TestCase("at = '1 h'; before = 'arrival'; drop = '1 kg'", "[[step]]", "counts from an arrival")]
    [TestCase("at = '1 h'; end = true | at = '2 h'; drop = '1 kg'", "[[step]]", "comes after the end")]
    [TestCase(
        "name = 'one'; at = '1 h'; drop = '1 kg' | at = '2 h'; after = 'ome'; drop = '1 kg'", "after =", "did you mean 'one'")]
    [TestCase("at = '90 d'; goal = { delta_v = '1 m/s' } | at = '9 d'; end = true", "[[step]]", "the limit is 94")]
    [TestCase(Tli + "at = 'perilune'; goal = { apolune_altitude = '100 km' }", "goal =", "below the perilune")]
    [TestCase(Tli + "at = 'perilune'; goal = 'same'", "[[step]]", "needs a time")]
    [TestCase(Tli + "at = '90 h'; goal = { apolune_altitude = '300 km' }", "[[step]]", "only at = \"perilune\"")]
    [TestCase(
        Tli + "at = 'perilune'; goal = { apolune_altitude = '300 km' }; on_failure = 'skip'", "[[step]]", "cannot be skipped")]
    public void A_step_at_fault_is_named_by_its_line(string steps, string lastLineStarting, string cause)
    {
        string text = Parked + Tables("step", steps);
        AssertFault(() => MissionFile.Parse(text, "m.toml"), text, lastLineStarting, cause);
    }

    [Test]
    public void The_longest_plan_fits_the_table_with_all_its_abort_branches_and_one_more_step_is_refused()
    {
        string Plan(int trims) => Parked + Tables("step", Tli + "at = 'perilune'; goal = { apolune_altitude = '300 km' }"
            + string.Concat(Enumerable.Repeat(" | at = '1 h'; goal = { delta_v = '1 m/s' }", trims)));
        Upload upload = Upload.For(MissionFile.Parse(Plan(46), "m.toml"), Ephemeris.BuiltIn);

        Assert.That(upload.Plan.Steps, Has.Count.InRange(60, PlanStep.MaxCount));
        Assert.That(() => new LoadedComputer(upload), Throws.Nothing);
        Assert.That(
            () => MissionFile.Parse(Plan(47), "m.toml"), Throws.TypeOf<InputException>().With.Message.Contain("48 steps"));
    }

    [TestCase("at = '1 h'; do = 'abbort'", "do =", "\"abort\"")]
    [TestCase("do = 'abort'", "[[command]]", "'at' is missing")]
    [TestCase("at = '1968-12-20T00:00:00Z'; do = 'abort'", "at =", "before the start")]
    [TestCase("at = '1 h'; do = 'abort'; step = 'injection'", "step =", "unknown key")]
    [TestCase("at = '1 h'; do = 'retarget'", "do =", "needs a key of the goal")]
    [TestCase("at = '1 h'; do = 'retarget'; apogee_altitude = '900 km'", "apogee", "in no goal of the mission")]
    [TestCase("at = '1 h'; do = 'retarget'; perilune_altitude = '-5 km'", "perilune", "from 0 km to 50000 km")]
    [TestCase("at = '1 h'; do = 'skip'; step = 'circularization'", "step =", "did you mean 'circularisation'")]
    [TestCase("at = '1 h'; do = 'ignore'; station = 3", "station", "from 0 to 2")]
    [TestCase("at = '1 h'; do = 'restore'", "do =", "needs a sensor or a station")]
    [TestCase("at = '1 h'; do = 'set_rule'; rule = 'retrys'; value = 1", "rule =", "did you mean retries")]
    [TestCase("at = '1 h'; do = 'set_rule'; rule = 'gate_sigmas'; value = 1", "value =", "from 2 to 1000")]
    public void A_command_at_fault_is_named_by_its_line(string commands, string lastLineStarting, string cause)
    {
        string text = Tables("command", commands);
        AssertFault(() => CommandFile.Parse(text, "m.toml", BuiltInMissions.Load("apollo8")), text, lastLineStarting, cause);
    }

    [Test]
    public void Damaged_files_of_steps_give_only_clear_errors()
    {
        string[] lines = StepsWriter.Toml(BuiltInMissions.Load("apollo8")).Split('\n');
        var (random, refused) = (new Random(5), 0);
        for (int trial = 0; trial < 400; trial++)
        {
            List<string> damaged = [.. lines];
            damaged[random.Next(lines.Length)] = random.Next(2) == 0 ? "" : lines[random.Next(lines.Length)];
            try
            {
                Mission mission = MissionFile.Parse(string.Join('\n', damaged), "m.toml");
                Assert.That(
                    MissionFile.Parse(StepsWriter.Toml(mission), "m.toml").Compile().Steps, Is.EqualTo(mission.Compile().Steps));
            }
            catch (InputException fault) when (fault.File == "m.toml")
            {
                refused++;
            }
        }

        Assert.That(refused, Is.InRange(100, 350));
    }

    private static string Tables(string name, string tables) =>
        string.Concat(tables.Split(" | ").Select(keys => $"[[{name}]]\n{keys.Replace("; ", "\n")}\n"));

    private static void AssertFault(Action read, string text, string lastLineStarting, string cause)
    {
        int line = Array.FindLastIndex(text.Split('\n'), each => each.StartsWith(lastLineStarting, StringComparison.Ordinal)) + 1;
        Assert.That(Assert.Throws<InputException>(read).Message, Does.StartWith($"m.toml:{line}: ").And.Contain(cause));
    }
}
