namespace Guidance.Cli.Tests.Shell;

public class OverwritingTests
{
    private static readonly string[] UsersFiles =
        ["mission = \"apollo8\"\n", "t,x,y,z\n0,1,2,3\n", "<?xml version=\"1.0\"?>\n<project/>\n", "<!DOCTYPE html>\n<p>Notes"];

    [TestCase("hil hil/scenarios/wrong-version.toml --junit OUT", "a")]
    [TestCase("replay LOG --record OUT", "a")]
    [TestCase("replay LOG --golden OUT --update", "a")]
    [TestCase("replay LOG --out .", "report.html")]
    [TestCase("log LOG --csv OUT", "a")]
    [TestCase("log LOG --jsonl OUT", "a")]
    [TestCase("log LOG --packets OUT", "a")]
    [TestCase("dictionary OUT", "a")]
    [TestCase("dictionary OUT", "a.h")]
    [TestCase("dictionary OUT", "a.py")]
    [TestCase("target apollo8 --chart OUT", "a")]
    [TestCase("target apollo8 --out OUT", "a")]
    [TestCase("study kepler --csv OUT", "a")]
    [TestCase("study kepler --plot OUT", "a")]
    [TestCase("convert OEM OUT", "a.csv")]
    [TestCase("convert OEM OUT", "a.oem")]
    [TestCase("propagate OEM --to +1s --out OUT", "a.opm")]
    [TestCase("fly tests/flights/flyby.toml --force --out .", "flight.glog")]
    [TestCase("fly tests/flights/flyby.toml --force --out .", "truth.oem")]
    [TestCase("campaign tests/flights/flyby.toml --runs 1 --out .", "campaign.csv")]
    [Explicit("Slow; CI runs it.")]
    [Category("Slow")]
    public void An_output_replaces_its_own_kind_and_no_other(string command, string name)
    {
        using var folder = new ScratchFolder();
        string[] words =
        [
            .. command.Replace("LOG", "tests/flights/no-ignition.glog")
                .Replace("OEM", "tests/Guidance.Ground.Tests/Trajectories/Cases/stop-time-nominal.oem").Replace("OUT", name)
                .Split(' ').Select(word => word.Contains('/') ? TestPaths.InRepository(word) : word),
        ];
        foreach (string text in UsersFiles)
        {
            string path = folder.Write(name, text);
            Assert.That(InProcess.RunIn(folder.Root, words).Expect(2).Error, Does.Contain("will not be overwritten"));
            Assert.That(File.ReadAllText(path), Is.EqualTo(text));
        }

        folder.Write(name, "");
        InProcess.RunIn(folder.Root, words).Expect(0);
        Assert.That(new FileInfo(folder.PathOf(name)).Length, Is.Positive);
        InProcess.RunIn(folder.Root, words).Expect(0);
    }
}
