using Guidance.Ground.Text;

namespace Guidance.Ground.Tests.Text;

public class OutputTests
{
    [Test]
    public void A_failed_write_leaves_the_old_file_and_nothing_else()
    {
        using var folder = new ScratchFolder();
        string path = folder.Write("a.txt", "old");

        Assert.Throws<IOException>(() => OutputFile.Write(path, writer =>
        {
            writer.Write(new string('x', 200_000));
            throw new IOException();
        }));

        Assert.That(Directory.GetFiles(folder.Root).Select(File.ReadAllText), Is.EqualTo(new[] { "old" }));
    }

    [Test, Platform(Exclude = "Win", Reason = "Making a link needs a privilege there.")]
    public void An_input_is_not_overwritten_even_through_a_link()
    {
        using var folder = new ScratchFolder();
        string input = folder.Write("a.txt", "old");
        Directory.CreateSymbolicLink(folder.PathOf("here"), ".");

        Assert.Throws<InputException>(() => OutputFile.Write(folder.PathOf("here/a.txt"), writer => writer.Write("new"), input));
        Assert.That(File.ReadAllText(input), Is.EqualTo("old"));
    }

    [Test]
    public void Text_in_a_CSV_cell_never_becomes_a_formula()
    {
        using var text = new StringWriter { NewLine = "\n" };
        using (var table = new CsvWriter(text, "a", "b", "c", "d", "e"))
            table.Row("=1+1", -0.1, "x,\"y\"", null, " @SUM(A1)");

        Assert.That(text.ToString().ReplaceLineEndings("\n"), Is.EqualTo("a,b,c,d,e\n'=1+1,-0.1,\"x,\"\"y\"\"\",,' @SUM(A1)\n"));
    }
}
