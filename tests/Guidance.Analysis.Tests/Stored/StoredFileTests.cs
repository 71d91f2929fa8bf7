using Guidance.Analysis.Goldens;
using Guidance.Analysis.Replays;
using Guidance.Cli.Scenarios;
using Guidance.Core.Flight;
using Guidance.Core.Link;
using Guidance.Core.Messages;
using Guidance.Core.Units;
using Guidance.Ground.Commands;
using Guidance.Ground.Ephemerides;
using Guidance.Ground.Missions;
using Guidance.Hil.Results;
using TelemetrySim.Flights;
using TelemetrySim.Planning;

namespace Guidance.Analysis.Tests.Stored;

/// <summary>
/// The files in tests/stored were made by earlier releases, and are never remade. Every later build must open them whole,
/// whatever its core computes, so nothing here rests on a number that the core works out.
/// </summary>
[Parallelizable(ParallelScope.All)]
public class StoredFileTests
{
    private static readonly string Folder = TestPaths.InRepository("tests/stored");

    private static IEnumerable<string> Files =>
        Directory.GetFiles(Folder, "*", SearchOption.AllDirectories).Select(path => Path.GetRelativePath(Folder, path)).Order();

    private static IEnumerable<string> Recordings => Ending(".glog");

    private static IEnumerable<string> Goldens => Ending(".golden");

    private static IEnumerable<string> Checkpoints => Ending(".checkpoint");

    private static IEnumerable<string> CommandFiles => Ending("-commands.toml");

    private static IEnumerable<string> Scenarios =>
        Ending(".toml").Where(file => File.ReadLines(PathOf(file)).Contains("[expect]"));

    private static IEnumerable<string> Missions => Ending(".toml").Except(CommandFiles).Except(Scenarios);

    [Test]
    public void Every_file_is_of_a_kind_that_is_tested() => Assert.That(
        Files, Is.EquivalentTo([.. Recordings, .. Goldens, .. Checkpoints, .. CommandFiles, .. Scenarios, .. Missions]));

    [TestCaseSource(nameof(Recordings))]
    public void A_recording_is_read_and_exported_whole(string file)
    {
        using Recording recording = RecordingFile.Read(PathOf(file));
        int cycles = recording.Recorded.Statuses.Count;

        Assert.That((recording.IsCut, recording.Recorded.DamagedFrames), Is.EqualTo((false, 0)));
        Assert.That(recording.Upload?.Sky, Is.Not.Null.And.Not.Empty);
        Assert.That(LogExport.WriteCsv(recording, "status", TextWriter.Null), Is.EqualTo(cycles).And.Positive);
        Assert.That(LogExport.WriteCsv(recording, "sensors", TextWriter.Null), Is.AtLeast(cycles));
        Assert.That(LogExport.WriteJsonLines(recording, null, TextWriter.Null), Is.AtLeast(3 * cycles));
    }

    [TestCaseSource(nameof(Recordings))]
    public void A_recording_replays_with_all_its_cycles_and_the_same_answers(string file)
    {
        using Recording recording = RecordingFile.Read(PathOf(file));
        using var output = new Player().Play(recording).Output;

        Assert.That(
            output.Statuses.Select(status => status.Time), Is.EqualTo(recording.Recorded.Statuses.Select(status => status.Time)));
        Assert.That(output.All<Acknowledgement>(), Is.EqualTo(recording.Recorded.All<Acknowledgement>()));
    }

    [TestCaseSource(nameof(Goldens))]
    public void A_golden_matches_what_was_recorded(string file)
    {
        using Recording recording = RecordingFile.Read(Path.ChangeExtension(PathOf(file), RecordingFile.Extension));
        var asRecorded = new Replay(recording, recording.Scalar, recording.Recorded);

        Assert.That(new GoldenFile(PathOf(file)).Check(asRecorded).Message, Does.EndWith("bit for bit"));
    }

    [Test]
    public void A_closed_loop_golden_is_read_whole_and_its_flight_has_the_same_outcome()
    {
        var golden = new FlightGolden(PathOf("golden-3/raise.golden"), new() { OutcomeOnly = true });
        var setup = new FlightSetup(MissionFile.Load(PathOf("golden-3/raise.toml")), Ephemeris.BuiltIn)
        {
            Seed = golden.Settings.Seed,
        };
        GoldenResult result = golden.Apply(InProcessFlight.Fly(setup), new([]));

        Assert.That((setup.Seed, result.Verdict), Is.EqualTo((3, GoldenVerdict.Matched)), result.Message);
    }

    [TestCaseSource(nameof(Missions))]
    public void A_mission_compiles_and_plans_to_its_end(string file)
    {
        PlanRehearsal rehearsal = PlanRehearsal.Run(MissionFile.Load(PathOf(file)), Ephemeris.BuiltIn);

        Assert.That(rehearsal.Failure, Is.Null);
        Assert.That(rehearsal.DeltaVMS, Is.Positive);
    }

    [TestCaseSource(nameof(CommandFiles))]
    public void Every_command_of_a_file_is_read(string file)
    {
        Mission mission = MissionFile.Load(PathOf(file.Replace("-commands", "", StringComparison.Ordinal)));
        int written = File.ReadLines(PathOf(file)).Count(line => line == "[[command]]");

        Assert.That(CommandFile.Load(PathOf(file), mission), Has.Count.EqualTo(written).And.Not.Empty);
    }

    [TestCaseSource(nameof(Scenarios))]
    public void A_scenario_flies_as_it_expects(string file)
    {
        CheckResult result = new Harness("host", new()).Run([.. Scenario.Find(PathOf(file), null)], _ => { }).Single();

        Assert.That(result.Failure ?? result.Error, Is.Null);
        Assert.That(result.Output, Does.Contain("cycles"));
    }

    [TestCaseSource(nameof(Checkpoints))]
    public void A_checkpoint_restores_a_new_computer_which_flies_on(string file)
    {
        var computer = new GuidanceComputer();
        var encoder = new FrameEncoder();
        List<Verdict> verdicts = [];
        List<EventCode> events = [];
        void Feed(ReadOnlySpan<byte> input)
        {
            for (var decoder = new FrameDecoder(); computer.TryStep(ref input, out ReadOnlySpan<byte> reply);)
            {
                while (decoder.TryRead(ref reply, out Packet packet))
                {
                    if (packet.TryRead(out Acknowledgement answer))
                        verdicts.Add(answer.Verdict);
                    if (packet.TryRead(out EventReport report))
                        events.Add(report.Code);
                }
            }
        }

        Feed(File.ReadAllBytes(PathOf(file)));
        Duration back = computer.CheckpointTime.Value + Duration.FromSeconds(0.5);
        Feed(encoder.Encode(new EngineReadback { Time = back }));
        Feed(encoder.Encode(new CycleFrame(back, default)));
        Phase restoredIn = computer.Status.Value.Phase;
        while (computer.Cycles < 50 && verdicts.TrueForAll(verdict => verdict == Verdict.Accepted))
            Feed(encoder.Encode(new CycleFrame(computer.Status.Value.NextFrameAt, default)));

        Assert.That(verdicts, Is.Not.Empty.And.All.EqualTo(Verdict.Accepted));
        Assert.That(restoredIn, Is.Not.AnyOf(Phase.Safe, Phase.Complete));
        Assert.That(events, Does.Contain(EventCode.Restored).And.Not.Contain(EventCode.ArithmeticFault));
    }

    [TestCase("a930a28/version2.glog", "a930a28/version2.toml")]
    [TestCase("a930a28/protocol1-apollo8-fixed.glog", "8c9c34a/apollo8.toml")]
    public void A_recording_holds_the_plan_that_its_mission_still_compiles_to(string file, string mission)
    {
        using Recording recording = RecordingFile.Read(PathOf(file));

        Assert.That(recording.Upload.Plan.MainSteps, Is.EqualTo(MissionFile.Load(PathOf(mission)).Compile().MainSteps));
    }

    [TestCaseSource(nameof(RecordingsOfProtocol1))]
    public void What_was_said_in_protocol_1_is_written_back_to_the_same_bytes(string file)
    {
        using Recording recording = RecordingFile.Read(PathOf(file));
        using var again = recording.Recorded.InProtocol1();

        Assert.That((recording.Recorded.IsProtocol1, again.Digest), Is.EqualTo((true, recording.Recorded.Digest)));
    }

    private static IEnumerable<string> RecordingsOfProtocol1() => Recordings.Where(
        file => Path.GetFileName(file) is "version1.glog" || file.Contains("protocol1-", StringComparison.Ordinal));

    private static IEnumerable<string> Ending(string suffix) =>
        Files.Where(file => file.EndsWith(suffix, StringComparison.Ordinal));

    private static string PathOf(string file) => Path.Combine(Folder, file);
}
