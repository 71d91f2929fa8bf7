using System.Buffers.Binary;

namespace Guidance.Analysis.Spools;

/// <summary>
/// A list of byte strings that takes no memory for its length: past a megabyte it lives in a temporary file, which goes when
/// the spool or the process does. Reading in order is quickest.
/// </summary>
internal sealed class Spool : IDisposable
{
    private const int MostInMemory = 1 << 20, IndexEvery = 256;

    private readonly Lock gate = new();
    private readonly List<long> offsets = [];
    private Stream store = new MemoryStream();
    private (int Item, long Offset) lastRead;

    public int Count { get; private set; }

    /// <summary>With four for the length of each item.</summary>
    public long Bytes { get; private set; }

    public IEnumerable<byte[]> Items => Enumerable.Range(0, Count).Select(item => this[item]);

    public byte[] this[int item]
    {
        get
        {
            using Lock.Scope oneAtATime = gate.EnterScope();
            if (item < lastRead.Item || item / IndexEvery != lastRead.Item / IndexEvery)
                lastRead = (item - item % IndexEvery, offsets[item / IndexEvery]);
            while (lastRead.Item < item)
                lastRead = (lastRead.Item + 1, lastRead.Offset + sizeof(int) + LengthAt(lastRead.Offset));
            byte[] bytes = new byte[LengthAt(lastRead.Offset)];
            store.ReadExactly(bytes);
            return bytes;
        }
    }

    public void Add(ReadOnlySpan<byte> bytes)
    {
        if (store is MemoryStream memory && Bytes > MostInMemory)
            memory.WriteTo(store = CreateFile());
        if (Count % IndexEvery == 0)
            offsets.Add(Bytes);
        Span<byte> length = stackalloc byte[sizeof(int)];
        BinaryPrimitives.WriteInt32LittleEndian(length, bytes.Length);
        MoveTo(Bytes);
        store.Write(length);
        store.Write(bytes);
        (Count, Bytes) = (Count + 1, Bytes + length.Length + bytes.Length);
    }

    public void Clear()
    {
        offsets.Clear();
        (Count, Bytes, lastRead) = (0, 0, default);
    }

    public void Dispose() => store.Dispose();

    private static FileStream CreateFile()
    {
        // Windows deletes it when its handle closes. Elsewhere an open file needs no name.
        bool isWindows = OperatingSystem.IsWindows();
        var file = new FileStream(Path.GetTempFileName(), FileMode.Open, FileAccess.ReadWrite, FileShare.None, 1 << 15,
            isWindows ? FileOptions.DeleteOnClose : FileOptions.None);
        if (!isWindows)
            File.Delete(file.Name);
        return file;
    }

    private int LengthAt(long offset)
    {
        Span<byte> length = stackalloc byte[sizeof(int)];
        MoveTo(offset);
        store.ReadExactly(length);
        return BinaryPrimitives.ReadInt32LittleEndian(length);
    }

    // Even a seek to the same place flushes a file's buffer.
    private void MoveTo(long offset)
    {
        if (store.Position != offset)
            store.Position = offset;
    }
}
