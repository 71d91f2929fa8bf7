using System.Text;
using Guidance.Ground.Text;

namespace Guidance.Ground.Tests.Text;

public class OutputTests
{
    private const string Opm = "CCSDS_OPM_VERS = 2.0";

    [Test]
    public void A_failed_write_leaves_the_old_file_and_nothing_else()
    {
        using var folder = new ScratchFolder();
        string path = folder.Write("a.txt", Opm);

        Assert.Throws<IOException>(() => OutputFile.Write(path, FileKind.Opm, writer =>
        {
            writer.Write(new string('x', 200_000));
            throw new IOException();
        }));

        Assert.That(Directory.GetFiles(folder.Root).Select(File.ReadAllText), Is.EqualTo(new[] { Opm }));
    }

    [Test, Platform(Exclude = "Win", Reason = "Making a link needs a privilege there.")]
    public void An_input_is_not_overwritten_even_through_a_link()
    {
        using var folder = new ScratchFolder();
        string input = folder.Write("a.txt", Opm);
        Directory.CreateSymbolicLink(folder.PathOf("here"), ".");

        Assert.Throws<InputException>(
            () => OutputFile.Write(folder.PathOf("here/a.txt"), FileKind.Opm, writer => writer.Write("new"), input));
        Assert.That(File.ReadAllText(input), Is.EqualTo(Opm));
    }

    [Test]
    public void A_kind_is_known_in_any_encoding([Values("utf-8", "utf-16", "utf-16BE")] string encoding)
    {
        using var folder = new ScratchFolder();
        string path = folder.PathOf("a");
        File.WriteAllText(path, "<?xml version='1.0'?>\r\n<!-- <svg> -->\r\n<testsuite/>", Encoding.GetEncoding(encoding));

        Assert.That((FileKind.JUnit.MayReplace(path), FileKind.Svg.MayReplace(path)), Is.EqualTo((true, false)));
    }

    [Test]
    public void A_file_of_another_kind_that_comes_during_the_work_is_kept()
    {
        using var folder = new ScratchFolder();
        using OutputFile file = OutputFile.Create(folder.Write("a", ""), FileKind.Opm);
        string path = folder.Write("a", "mine");

        Assert.Throws<InputException>(file.Commit);
        Assert.That(File.ReadAllText(path), Is.EqualTo("mine"));
    }

    [Test, Platform("Linux")]
    public async Task A_named_pipe_is_written_to_and_kept()
    {
        using var folder = new ScratchFolder();
        string path = folder.PathOf("pipe");
        using (var mkfifo = System.Diagnostics.Process.Start("mkfifo", [path]))
            await mkfifo.WaitForExitAsync();
        Task<string> read = Task.Run(() => File.ReadAllText(path));

        OutputFile.Write(path, FileKind.Opm, writer => writer.Write(Opm));

        Assert.That(new FileInfo(path).Length, Is.Zero);
        Assert.That(await read.WaitAsync(TimeSpan.FromSeconds(30)), Is.EqualTo(Opm));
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
