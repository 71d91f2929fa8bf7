using System.IO.Hashing;
using Guidance.Device.Recordings;
using Piece = (Guidance.Device.Recordings.Direction Direction, byte[] Bytes);

namespace Guidance.Device.Tests.Recordings;

internal sealed class RecordingFormatTests
{
    private const int RecordOverhead = 9;

    private static readonly Piece[] Sample =
        [(Direction.Input, [0, 1, 2, 0]), (Direction.Output, [0, 0, 0]), (Direction.Input, [.. "a longer piece"u8])];

    private static readonly int HeaderLength = Write([]).Length - RecordOverhead;

    [Test]
    public void Pieces_of_any_length_come_back_in_order()
    {
        var random = new Random(1);
        Piece[] pieces = [.. new[] { 1, 0, 65_534, 65_535, 65_536, 200_000, 2 }.Select((length, index) =>
            ((Direction)"IO"[index % 2], random.GetItems<byte>([0, 1, 255], length)))];

        (List<Piece> read, string cut) = Read(Write(pieces));

        Assert.That(cut, Is.Null);
        Assert.That(Flatten(read).SequenceEqual(Flatten(pieces)));
        static IEnumerable<(Direction, byte)> Flatten(IEnumerable<Piece> all) =>
            all.SelectMany(piece => piece.Bytes.Select(value => (piece.Direction, value)));
    }

    [Test]
    public void A_file_built_by_hand_from_the_documented_layout_is_read()
    {
        (List<Piece> read, string cut) = Read(ByHand(('D', "a=b\n"), ('I', "in"), ('O', "out"), ('E', "")));
        Assert.That(read, Is.EqualTo(new Piece[] { (Direction.Input, [.. "in"u8]), (Direction.Output, [.. "out"u8]) }));
        Assert.That(cut, Is.Null);
    }

    [Test]
    public void A_note_stays_one_note()
    {
        var stream = new MemoryStream();
        new RecordingWriter(stream, ("mission", "Mond=é\nprotocol=9")).Dispose();
        using var reader = new RecordingReader(new MemoryStream(stream.ToArray()), "test");
        Assert.That((reader.Notes["mission"], reader.Notes["protocol"]), Is.EqualTo(("Mond=é protocol=9", "2")));
    }

    [Test]
    public void A_tail_cut_at_any_byte_gives_every_whole_record_and_says_so([Values(0, 1, 200_000)] int zerosAdded)
    {
        byte[] whole = Write(Sample);
        for (int length = HeaderLength; length < whole.AsSpan().TrimEnd((byte)0).Length; length++)
        {
            byte[] file = [.. whole[..length], .. new byte[zerosAdded]];
            int intact = file.AsSpan().CommonPrefixLength(whole);
            int records = Enumerable.Range(1, Sample.Length)
                .Count(count => Write(Sample[..count]).Length - RecordOverhead <= intact);

            (List<Piece> read, string cut) = Read(file);

            Assert.That(read, Is.EqualTo(Sample[..records]), $"cut at {length}");
            Assert.That(cut, Does.Contain($"byte {Write(Sample[..records]).Length - RecordOverhead}:"));
        }
    }

    [Test]
    public void Any_flipped_bit_before_the_end_mark_is_an_error_and_never_a_cut()
    {
        byte[] whole = Write(Sample);
        for (int bit = 0; bit < 8 * (whole.Length - RecordOverhead); bit++)
        {
            byte[] damaged = [.. whole];
            damaged[bit / 8] ^= (byte)(1 << bit % 8);
            Assert.Throws<RecordingException>(() => Read(damaged), $"bit {bit}");
        }
    }

    [TestCase("record removed", "fails its checksum")]
    [TestCase("hole of zeros", "fails its checksum")]
    [TestCase("two files joined", "other data follows")]
    [TestCase("newer", "version 2, and this program reads version 1. Use a newer")]
    [TestCase("unknown kind", "unknown kind")]
    [TestCase("no description", "header is missing")]
    [TestCase("empty", "empty")]
    [TestCase("text", "not a flight recording")]
    [TestCase("line ends changed", "copied as text")]
    [TestCase("cut header", "ends inside its header")]
    public void A_file_that_cannot_be_trusted_is_refused_with_its_cause(string trouble, string cause)
    {
        byte[] whole = Write(Sample);
        int second = HeaderLength + RecordOverhead + Sample[0].Bytes.Length;
        byte[] file = trouble switch
        {
            "record removed" => [.. whole[..HeaderLength], .. whole[second..]],
            "hole of zeros" => [.. whole[..HeaderLength], .. new byte[second - HeaderLength], .. whole[second..]],
            "two files joined" => [.. whole, .. whole],
            "newer" => [.. whole[..9], 2, .. whole[10..]],
            "unknown kind" => ByHand(('D', ""), ('X', "")),
            "no description" => ByHand(('I', "in")),
            "empty" => [],
            "text" => [.. "CCSDS_OEM_VERS = 2.0"u8],
            "line ends changed" => [.. whole.Where(value => value != '\r')],
            _ => whole[..40],
        };
        Assert.That(() => Read(file),
            Throws.TypeOf<RecordingException>().With.Message.StartsWith("test: ").And.Message.Contains(cause));
    }

    [Test]
    public void Nothing_follows_a_failed_write_so_the_file_stays_readable()
    {
        byte[] disk = new byte[HeaderLength + 20];
        var writer = new RecordingWriter(new MemoryStream(disk));
        writer.Write(Direction.Input, [1]);
        writer.Flush();
        writer.Write(Direction.Output, new byte[50]);
        Assert.That(writer.Flush, Throws.Exception);
        writer.Dispose();

        (List<Piece> read, string cut) = Read(disk);
        Assert.That((read.Count, cut is not null), Is.EqualTo((1, true)));
    }

    internal static byte[] Write(Piece[] pieces)
    {
        var stream = new MemoryStream();
        using (var writer = new RecordingWriter(stream))
            Array.ForEach(pieces, piece => writer.Write(piece.Direction, piece.Bytes));
        return stream.ToArray();
    }

    internal static (List<Piece> Pieces, string Cut) Read(byte[] file)
    {
        using var reader = new RecordingReader(new MemoryStream(file), "test");
        var pieces = new List<Piece>();
        while (reader.TryRead(out Direction direction, out ReadOnlySpan<byte> bytes))
            pieces.Add((direction, bytes.ToArray()));
        return (pieces, reader.Cut);
    }

    private static byte[] ByHand(params (char Kind, string Text)[] records)
    {
        byte[] file = Convert.FromHexString("89474C4F470D0A1A" + "0001"), check = new byte[4];
        foreach ((char kind, string text) in records)
        {
            byte[] record = [(byte)kind, 0, (byte)text.Length, 0xFF, (byte)~text.Length, .. text.Select(letter => (byte)letter)];
            check = Crc32.Hash([.. check, .. record]);
            Array.Reverse(check);
            file = [.. file, .. record, .. check];
        }

        return file;
    }
}
