using System.Text;

namespace Guidance.Ground.Trajectories.Reading;

/// <summary>Splits the lines of a table. A space as the separator stands for any run of white space.</summary>
internal static class CsvCells
{
    public static IReadOnlyList<char> Separators { get; } = ['\t', ';', ',', '|', ' '];

    /// <returns>The trimmed cells, or null if a quoted cell runs on to the next line.</returns>
    public static string[]? Split(string line, char separator)
    {
        if (separator == ' ')
            return JoinParts(Numbers.Words(line));
        if (!line.Contains('"'))
            return line.Split(separator, StringSplitOptions.TrimEntries);

        List<string> cells = [];
        var cell = new StringBuilder();
        (bool quoted, bool mayQuote) = (false, true);
        foreach (char c in line)
        {
            if (c == '"' && mayQuote)
            {
                quoted = !quoted;
            }
            else if (c == separator && !quoted)
            {
                cells.Add(cell.ToString().Trim());
                cell.Clear();
                mayQuote = true;
            }
            else
            {
                // A quote in the middle of a bare cell, as in 5", is only a character.
                mayQuote &= quoted || char.IsWhiteSpace(c);
                cell.Append(c);
            }
        }
        return quoted ? null : [.. cells, cell.ToString().Trim()];
    }

    /// <summary>Keeps a unit with its column's name, and a time of day with its date.</summary>
    private static string[] JoinParts(string[] words)
    {
        List<string> cells = [];
        foreach (string word in words)
        {
            if (cells.Count > 0 && (word[0] is '(' or '[' || word is [_, _, ':', ..]))
                cells[^1] += " " + word;
            else
                cells.Add(word.Trim('"'));
        }
        return [.. cells];
    }
}
