using System.Text;
using Guidance.Cli.Studies.Gravity;
using Guidance.Ground;

namespace Guidance.Studies.Tests.Gravity;

internal sealed class BodyFileTests
{
    private const string Pair = """
        [[body]]
        name = "Sol é"
        mass = "2e30 kg"
        radius = "700000 km"
        position = ["0 km", "0 km", "0 km"]
        fixed = true

        [[body]]
        name = "Comet"
        mass = "0 kg"
        position = ["1 AU", "0 km", "0 km"]
        velocity = ["0 km/s", "20 km/s", "5 m/s"]
        """;

    [Test]
    public void A_file_is_read_however_it_was_saved([Values("utf-8", "utf-16", "latin1")] string encoding)
    {
        using var folder = new ScratchFolder();
        File.WriteAllText(folder.PathOf("pair.toml"), Pair.ReplaceLineEndings("\r\n"), Encoding.GetEncoding(encoding));
        Assert.That(BodyFile.Load(folder.PathOf("pair.toml")), Is.EqualTo(new[]
        {
            new Body("Sol é", 2e30, 7e8) { IsFixed = true },
            new Body("Comet", 0, 0, new(149_597_870_700, 0, 0), new(0, 20_000, 5)),
        }));
    }

    [TestCase("\"0 kg\"", "0", 10, "no unit")]
    [TestCase("\"0 kg\"", "\"-1 kg\"", 10, "from 0 kg")]
    [TestCase("\"1 AU\"", "\"1 km\"", 11, "in contact with Sol")]
    [TestCase("Comet", "sol é", 9, "earlier body")]
    [TestCase("velocity", "velocty", 12, "did you mean 'velocity'")]
    [TestCase("\"Comet\"", "\"Comet\"\nfixed = true", 13, "fixed")]
    [TestCase("2e30", "0", 1, "a gram")]
    [TestCase(Pair, "", 1, "2 to 100 bodies")]
    public void A_fault_names_its_line_and_cause(string from, string to, int line, string cause)
    {
        var fault =
            Assert.Throws<InputException>(() => BodyFile.Parse(Pair.Replace(from, to, StringComparison.Ordinal), "pair.toml"));
        Assert.That(fault.Message, Does.StartWith($"pair.toml:{line}:").And.Contains(cause));
    }

    [Test]
    public void The_example_in_the_manual_runs()
    {
        string manual = File.ReadAllText(TestPaths.InRepository("docs/studies.md"));
        using var folder = new ScratchFolder();
        string path = folder.Write("bodies.toml", manual.Split("```toml")[1].Split("```")[0]);
        Assert.That(
            Studied.Json($"n-body --bodies {path} --duration 80yr").Number("relative_energy_change"), Is.Zero.Within(1e-10));
    }
}
