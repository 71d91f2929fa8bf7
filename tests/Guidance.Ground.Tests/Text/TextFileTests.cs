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

    [Test]
    public void Bytes_that_are_not_UTF8_are_Windows_1252() =>
        Assert.That(Lines([0x80, (byte)' ', 0xE9, (byte)'\n']), Is.EqualTo(new[] { "€ é" }));

    [Test]
    public void A_line_ending_or_a_character_may_straddle_two_blocks() =>
        Gen.Int[65_530, 65_540].Sample(
            length => Lines(Encoding.UTF8.GetBytes(new string('a', length) + "é\r\nb"))
                .SequenceEqual([new string('a', length) + "é", "b"]),
            iter: 60, seed: "0000000000001", threads: 1);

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
