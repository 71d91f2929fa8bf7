using Guidance.Analysis.Goldens;
using Guidance.Analysis.Replays;

namespace Guidance.Analysis.Tests.Compatibility;

/// <summary>
/// The two files beside this one are never remade. Every later build must open them, whatever its core computes.
/// </summary>
public class VersionOneTests
{
    private static readonly string Stem = TestPaths.InRepository("tests/stored/8c9c34a/version1");

    [Test]
    public void A_version_1_recording_opens_whole()
    {
        Recording recording = RecordingFile.Read(Stem + ".glog");
        Assert.That((recording.IsCut, recording.Recorded.DamagedFrames), Is.EqualTo((false, 0)));
        Assert.That($"{recording.Upload.Epoch}", Is.EqualTo("1968-12-21T13:02:34.980Z"));
        Assert.That(new Player().Play(recording).Output.Statuses,
            Has.Count.EqualTo(recording.Recorded.Statuses.Count).And.Count.AtLeast(20));
    }

    [Test]
    public void A_version_1_golden_opens_whole_and_matches_what_was_recorded()
    {
        Recording recording = RecordingFile.Read(Stem + ".glog");
        var asRecorded = new Replay(recording, recording.Scalar, recording.Recorded);
        Assert.That(new GoldenFile(Stem + ".golden").Check(asRecorded).Message, Does.EndWith("bit for bit"));
    }
}
