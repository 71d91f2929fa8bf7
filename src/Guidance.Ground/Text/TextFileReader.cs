namespace Guidance.Ground.Text;

/// <summary>A <see cref="TextFile"/> from its first visible character, for an XML parser, which does not work in lines.</summary>
internal sealed class TextFileReader(TextFile file) : TextReader
{
    private ReadOnlyMemory<char> pending;
    private bool started;

    /// <summary>The blank lines at the top, which a parser does not count.</summary>
    public int LinesSkipped { get; private set; }

    public override int Read(char[] buffer, int index, int count)
    {
        while (pending.IsEmpty)
        {
            if (file.ReadPiece(breakBefore: '<') is not { } piece)
                return 0;
            pending = (file.LineWasEnded ? piece + "\n" : piece).AsMemory();
            if (!started)
                (pending, LinesSkipped) = (pending.TrimStart(), file.LineNumber - 1);
        }
        started = true;
        count = Math.Min(count, pending.Length);
        pending[..count].CopyTo(buffer.AsMemory(index));
        pending = pending[count..];
        return count;
    }
}
