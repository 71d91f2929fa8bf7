using System.Text;
using static System.Buffers.Binary.BinaryPrimitives;

namespace Guidance.Ground.Ephemerides;

/// <summary>
/// One entry of an SPK file's table of contents. Times are TDB seconds since J2000; addresses count doubles from 1.
/// </summary>
internal readonly record struct SpkSummary(
    double Start, double End, int Target, int Centre, int Frame, int Type, int FirstAddress, int LastAddress)
{
    public long Length => (long)LastAddress - FirstAddress + 1;
}

/// <summary>
/// NAIF's Double precision Array File, the container of an SPK. It is opened afresh for each read, so that a file of
/// gigabytes costs only the records used, threads need no lock, and there is nothing to dispose.
/// </summary>
internal sealed class DafFile
{
    private const int RecordBytes = 1024;
    private const int SummaryBytes = 40;
    private const int SummariesPerRecord = 25;
    private const int MaxSummaries = 4096;

    private readonly Func<Stream> open;
    private readonly bool bigEndian;
    private readonly int firstSummaryRecord;

    public DafFile(string name, Func<Stream> open)
    {
        (Name, this.open) = (name, open);
        byte[] header = Read(0, RecordBytes, "it is too short to be an SPK file");
        if (Encoding.ASCII.GetString(header, 0, 8) is not ("DAF/SPK " or "NAIF/DAF"))
            throw new InputException("this is not a binary SPK file: it does not begin with DAF/SPK", name);

        // Old files do not name their byte order, but every SPK has two doubles and six integers to a summary.
        bigEndian = ReadInt32BigEndian(header.AsSpan(8)) == 2;
        if (Int32(header, 8) != 2 || Int32(header, 12) != 6)
            throw Damaged("its summaries are not those of an SPK");
        if (header.AsSpan().IndexOf("FTPSTR:"u8) is >= 0 and var check && !header.AsSpan(check).StartsWith(TransferCheck))
            throw Damaged("it was copied as text, which changed its line endings or its encoding");
        firstSummaryRecord = Int32(header, 76);
    }

    public string Name { get; }

    private static byte[] TransferCheck => Encoding.Latin1.GetBytes("FTPSTR:\r:\n:\r\n:\r\0:\u0081:\u0010\u00CE:");

    /// <summary>Whether an ordinary file begins as a SPICE kernel does. It is left at its start.</summary>
    public static bool Starts(Stream stream)
    {
        if (!stream.CanSeek)
            return false;
        Span<byte> head = stackalloc byte[8];
        stream.ReadAtLeast(head, head.Length, throwOnEndOfStream: false);
        stream.Position = 0;
        return head.StartsWith("DAF/"u8) || head.StartsWith("NAIF/DAF"u8);
    }

    public List<SpkSummary> ReadSummaries()
    {
        List<SpkSummary> summaries = [];
        HashSet<double> seen = [];
        for (double record = firstSummaryRecord; record != 0;)
        {
            if (record is not (>= 2 and <= int.MaxValue) || !double.IsInteger(record) || !seen.Add(record))
                throw Damaged("its list of segments is broken");
            byte[] bytes = Read(((long)record - 1) * RecordBytes, RecordBytes, "it ends before its list of segments");
            double count = Double(bytes, 16);
            if (count is not (>= 0 and <= SummariesPerRecord))
                throw Damaged("its list of segments is broken");
            for (int i = 0; i < count; i++)
                summaries.Add(SummaryAt(bytes, 24 + i * SummaryBytes));
            if (summaries.Count > MaxSummaries || seen.Count > MaxSummaries)
                throw new InputException($"it has more than {MaxSummaries} segments", Name);
            record = Double(bytes, 0);
        }

        return summaries;
    }

    public double[] ReadDoubles(long address, int count)
    {
        byte[] bytes = Read((address - 1) * sizeof(double), count * sizeof(double), "it is cut short");
        var values = new double[count];
        for (int i = 0; i < count; i++)
            values[i] = Double(bytes, i * sizeof(double));
        return values;
    }

    public InputException Damaged(string how) => new($"the ephemeris is damaged: {how}", Name);

    private SpkSummary SummaryAt(byte[] bytes, int at) => new(
        Double(bytes, at), Double(bytes, at + 8), Int32(bytes, at + 16), Int32(bytes, at + 20), Int32(bytes, at + 24),
        Int32(bytes, at + 28), Int32(bytes, at + 32), Int32(bytes, at + 36));

    private byte[] Read(long offset, int count, string ifShort)
    {
        try
        {
            using Stream stream = open();
            if (!stream.CanSeek)
                throw new InputException("an ephemeris must be an ordinary file, not a pipe", Name);
            if (offset < 0 || offset + count > stream.Length)
                throw Damaged(ifShort);
            var bytes = new byte[count];
            stream.Position = offset;
            stream.ReadExactly(bytes);
            return bytes;
        }
        catch (IOException fault)
        {
            throw new InputException($"cannot be read: {fault.Message}", Name);
        }
    }

    private int Int32(byte[] bytes, int at) =>
        bigEndian ? ReadInt32BigEndian(bytes.AsSpan(at)) : ReadInt32LittleEndian(bytes.AsSpan(at));

    private double Double(byte[] bytes, int at) =>
        bigEndian ? ReadDoubleBigEndian(bytes.AsSpan(at)) : ReadDoubleLittleEndian(bytes.AsSpan(at));
}
