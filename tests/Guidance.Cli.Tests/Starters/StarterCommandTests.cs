namespace Guidance.Cli.Tests.Starters;

public class StarterCommandTests
{
    [TestCase("c", "computer.c", "guidance_protocol.h"), TestCase("Python", "computer.py", "guidance_protocol.py")]
    public void It_writes_the_source_the_protocol_and_the_mission(string language, string source, string protocol)
    {
        using var folder = new ScratchFolder();

        string said = InProcess.RunIn(folder.Root, "starter", language, "my computer").Expect(0).Output;
        InProcess.Run("dictionary", folder.PathOf(protocol)).Expect(0);

        string Written(string name) => File.ReadAllText(folder.PathOf($"my computer/{name}"));
        Assert.That(Written(source), Is.EqualTo(File.ReadAllText(TestPaths.InRepository($"starters/{source}"))));
        Assert.That(Written("mission.toml"), Is.EqualTo(File.ReadAllText(TestPaths.InRepository("starters/mission.toml"))));
        Assert.That(Written(protocol), Is.EqualTo(File.ReadAllText(folder.PathOf(protocol))));
        Assert.That(said, Does.Contain("cd 'my computer'").And.Contain("guidance fly mission.toml --device '"));
    }

    [Test]
    public void A_second_run_keeps_what_was_edited_and_restores_what_is_missing()
    {
        using var folder = new ScratchFolder();
        InProcess.Run("starter", "c", folder.Root).Expect(0);
        string edited = folder.Write("computer.c", "// Mine\n");
        File.Delete(folder.PathOf("mission.toml"));

        ToolResult again = InProcess.Run("starter", "c", folder.Root, "--json").Expect(0);

        Assert.That(File.ReadAllText(edited), Is.EqualTo("// Mine\n"));
        Assert.That(again.Error, Does.Contain("computer.c differs").And.Not.Contain("guidance_protocol.h"));
        Assert.That(again.Json.GetProperty("written").EnumerateArray().Single().GetString(), Does.EndWith("mission.toml"));
    }

    [TestCase("rust", "new", "choose c or python")]
    [TestCase("c", "notes.txt", "needs a folder")]
    [TestCase("c", "", "needs a folder")]
    [TestCase("c", "notes.txt/inside", "cannot write here")]
    public void Bad_input_is_named_and_nothing_is_written(string language, string target, string message)
    {
        using var folder = new ScratchFolder();
        string notes = folder.Write("notes.txt", "Notes");

        Assert.That(InProcess.RunIn(folder.Root, "starter", language, target).Expect(2).Error, Does.Contain(message));
        Assert.That(Directory.GetFileSystemEntries(folder.Root).Single(), Is.EqualTo(notes));
    }
}
