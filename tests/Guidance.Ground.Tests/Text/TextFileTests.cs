using System.IO.Pipes;
using System.Text;
using CsCheck;
using Guidance.Ground.Text;

namespace Guidance.Ground.Tests.Text;

public class TextFileTests
{
    private static IEnumerable<TestCaseData> Encodings() =>
        from encoding in new[] { Encoding.UTF8, Encoding.Unicode, Encoding.BigEndianUnicode, Encoding.UTF32 }
        from marked in new[] { true, false }
        where marked || encoding != Encoding.UTF32
        select new TestCaseData(encoding.WebName, marked);

    [TestCaseSource(nameof(Encodings))]
    public void Every_encoding_and_line_ending_gives_the_same_lines(string name, bool marked)
    {
        var encoding = Encoding.GetEncoding(name);
        byte[] bytes = [.. marked ? encoding.GetPreamble() : [], .. encoding.GetBytes("Göttingen 5°\r\n\r\nb\rc\n🌕")];

        Assert.That(Lines(bytes), Is.EqualTo(new[] { "Göttingen 5°", "", "b", "c", "🌕" }));
    }

    // A detector's best guess takes each of these, in one encoding or another, for a code page of some other language.
    [Test]
    public void A_few_accents_are_read_wherever_they_stand(
        [Values("utf-8", "utf-16", "utf-16BE", "windows-1252")] string name,
        [Values("€ é", "Ørsted", "Göttingen", "Größe Müller", "28.5°N", "±3 ±3 ±3 ±3 ±3", "m/s²", "1\u00A0234,5")] string words,
        [Values(0, 5_000)] int rows)
    {
        Encoding encoding = CodePagesEncodingProvider.Instance.GetEncoding(name) ?? Encoding.GetEncoding(name);
        string[] table = [.. Enumerable.Repeat("2026-04-02T00:00:00 42000.0 0.0 0.0 0.0 3.0 0.0", rows)];

        foreach (string[] lines in new string[][] { [$"# {words}", .. table], [.. table, $"# {words}"] })
            Assert.That(Lines(encoding.GetBytes(string.Join('\n', lines))), Is.EqualTo(lines));
    }

    [Test]
    public void A_pipe_is_read_as_a_file_is_and_has_the_same_limit()
    {
        using var file = new TextFile(Pipe([(byte)'5', 0xB0]), "f");

        Assert.That(file.ReadLine(), Is.EqualTo("5°"));
        Assert.That(() => new TextFile(Pipe(new byte[11]), "f", maxBytes: 10), Throws.Exception.Message.Contains("of 10 bytes"));
    }

    [Test]
    public void An_empty_file_has_no_lines() => Assert.That(Lines([]), Is.Empty);

    [Test]
    public void A_line_ending_or_a_character_may_straddle_two_blocks() =>
        Gen.Int[65_530, 65_540].Holds(
            length => Lines(Encoding.UTF8.GetBytes(new string('a', length) + "é\r\nb"))
                .SequenceEqual([new string('a', length) + "é", "b"]),
            cases: 60);

    [Test]
    public void Limits_are_enforced_and_named()
    {
        Assert.That(() => new TextFile(new MemoryStream(new byte[11]), "f", maxBytes: 10),
            Throws.Exception.Message.Contains("limit of 10 bytes"));
        Assert.That(
            () => Lines(Encoding.ASCII.GetBytes("a\n" + new string('x', TextFile.MaxLineLength + 1))),
            Throws.Exception.Message.StartsWith("f:2: the line is longer"));
    }

    [TestCase(new byte[] { 0x1F, 0x8B, 8 }, "gzip")]
    [TestCase(new byte[] { 0x50, 0x4B, 3, 4 }, "workbook")]
    [TestCase(new byte[] { 0, 0, 0, 0, 0, 0 }, "zero byte")]
    public void Binary_files_are_named(byte[] bytes, string cause) =>
        Assert.That(() => Lines(bytes), Throws.TypeOf<InputException>().With.Message.Contains(cause));

    private static AnonymousPipeClientStream Pipe(byte[] bytes)
    {
        using var writer = new AnonymousPipeServerStream(PipeDirection.Out);
        writer.Write(bytes);
        return new(PipeDirection.In, writer.ClientSafePipeHandle);
    }

    private static List<string> Lines(byte[] bytes)
    {
        using var file = new TextFile(new MemoryStream(bytes), "f");
        List<string> lines = [];
        while (file.ReadLine() is { } line)
            lines.Add(line);
        Assert.That(file.LineNumber, Is.EqualTo(lines.Count));
        return lines;
    }
}
