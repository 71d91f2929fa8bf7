using Guidance.Ground.Text;

namespace Guidance.Ground.Trajectories.Reading;

/// <summary>The lines of a CCSDS message in keyword = value notation, less those that are blank or comments.</summary>
/// <param name="comment">Is told each comment's text.</param>
internal sealed class KvnLines(TextFile file, Action<string>? comment = null)
{
    private const string Comment = "COMMENT";

    public static bool Is(string line, string keyword) => line.Equals(keyword, StringComparison.OrdinalIgnoreCase);

    public string? Next()
    {
        while (file.ReadLine()?.Trim() is { } line)
        {
            if (line.StartsWith(Comment, StringComparison.OrdinalIgnoreCase))
                comment?.Invoke(line[Comment.Length..].Trim());
            else if (line.Length > 0)
                return line;
        }
        return null;
    }

    /// <summary>The lines of a block, which must be closed.</summary>
    public IEnumerable<string> Until(string closing)
    {
        while ((Next() ?? throw new InputException($"the file is cut off before {closing}")) is var line && !Is(line, closing))
            yield return line;
    }

    public (string Key, string Value) KeyAndValue(string line) =>
        line.Split('=', 2, StringSplitOptions.TrimEntries) is [var key, var value]
        ? (key.ToUpperInvariant(), value)
        : throw file.Malformed($"{UserText.Quoted(line)} is not of the form KEYWORD = value");
}
