using Guidance.Ground.Text;

namespace Guidance.Ground.Trajectories.Reading;

/// <summary>
/// A log of a receiver's own messages. They are picked out from whatever lies between them, and one that is cut or fails its
/// check is counted and skipped.
/// </summary>
/// <param name="mark">The character that begins a message.</param>
internal abstract class MessageLogReader(TextFile file, TrajectoryBuilder builder, char mark)
{
    /// <summary>For a pattern that recognises a log: another format's comment may quote a message.</summary>
    protected const string NotInAComment = @"(?<![\r\n][ \t]*(# |%|<?COMMENT)[^\r\n]{0,200})(?<!^(# |%)[^\r\n]{0,200})";

    private const int MostKindsNamed = 20;

    private readonly SortedSet<string> unused = new(StringComparer.Ordinal);
    private (int Count, int FirstLine) damaged;

    protected TextFile File => file;

    protected TrajectoryBuilder Builder => builder;

    /// <returns>The format's name.</returns>
    public string Read()
    {
        file.MayHoldBinary = true;
        builder.BeginSegment(new(Frame: Frame.EarthFixed));
        while (file.ReadLine() is { } line)
        {
            ReadOnlySpan<char> messages = line.AsSpan(line.IndexOf(mark) is >= 0 and var first ? first + 1 : line.Length);
            foreach (Range message in messages.Split(mark))
            {
                if (!messages[message].IsEmpty && !Take(messages[message]))
                    damaged = (damaged.Count + 1, damaged.Count == 0 ? file.LineNumber : damaged.FirstLine);
            }
        }
        string format = Finish();
        if (builder.Latest is null && damaged.Count > 0)
            throw new InputException(
                $"no fix is whole: {damaged.Count} message(s) are cut or fail their checksum", file.Name);
        if (damaged.Count > 0)
            builder.Warn($"{damaged.Count} message(s) are cut or fail their checksum, the first on line {damaged.FirstLine}; "
                + "they are skipped");
        if (unused.Count > 0)
            builder.Warn($"messages not used: {string.Join(", ", unused)}");
        return format;
    }

    /// <param name="text">From after one mark to the next, or to the end of the line.</param>
    /// <returns>False if it is a message of use here, but damaged.</returns>
    protected abstract bool Take(ReadOnlySpan<char> text);

    /// <returns>The format's name.</returns>
    protected abstract string Finish();

    protected void PassOver(string kind)
    {
        if (unused.Count < MostKindsNamed)
            unused.Add(UserText.Printable(kind));
    }
}
