using Guidance.Analysis.Goldens;
using Guidance.Analysis.Replays;
using Guidance.Core.Messages;
using Guidance.Ground.Commands;
using Guidance.Ground.Missions;

namespace Guidance.Analysis.Tests.Compatibility;

/// <summary>Files of steps and commands, a recording of protocol 2 and its golden. They too are never remade.</summary>
public class VersionTwoTests
{
    private static readonly string Stem = TestPaths.InRepository("tests/stored/a930a28/version2");

    [Test]
    public void The_recording_opens_whole_and_holds_the_plan_that_its_mission_still_compiles_to()
    {
        (Recording recording, Mission mission) = (RecordingFile.Read(Stem + ".glog"), MissionFile.Load(Stem + ".toml"));
        Assert.That((recording.IsCut, recording.Recorded.DamagedFrames), Is.EqualTo((false, 0)));
        Assert.That(recording.Upload.Plan.MainSteps, Is.EqualTo(mission.Compile().MainSteps));
        Assert.That(CommandFile.Load(Stem + "-commands.toml", mission), Has.Count.EqualTo(2));
    }

    [Test]
    public void Its_commands_are_answered_again_as_they_were() => Assert.That(
        new Player().Play(RecordingFile.Read(Stem + ".glog")).Output.All<Acknowledgement>()
            .Where(answer => Protocol.IsCommand(answer.Subject)).Select(answer => answer.Verdict),
        Is.EqualTo(new[] { Verdict.Accepted, Verdict.TooLate }));

    [Test]
    public void The_golden_opens_whole_and_matches_what_was_recorded()
    {
        Recording recording = RecordingFile.Read(Stem + ".glog");
        var asRecorded = new Replay(recording, recording.Scalar, recording.Recorded);
        Assert.That(new GoldenFile(Stem + ".golden").Check(asRecorded).Message, Does.EndWith("bit for bit"));
    }
}
