using System.Text;
using System.Text.RegularExpressions;

namespace Guidance.Ground.Trajectories.Reading;

/// <summary>Splits the lines of a table. A space as the separator stands for any run of white space.</summary>
internal static partial class CsvCells
{
    public static IReadOnlyList<char> Separators { get; } = ['\t', ';', ',', '|', ' '];

    /// <returns>The trimmed cells, or null if a quoted cell runs on to the next line.</returns>
    public static string[]? Split(string line, char separator)
    {
        if (separator == ' ')
            return [.. SpacedCell().Matches(line).Select(match => match.Groups["cell"].Value)];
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

    /// <summary>Keeps the words of a date and its time of day together, and a unit with its column's name.</summary>
    [GeneratedRegex("""
        " (?<cell>[^"]*) " (?=\s|$)
        | (?<cell> ( [0-9]{1,2} \ + [A-Z]{3,9} \ + [0-9]{4} (?=\s) | [A-Z]{3,9} \ + [0-9]{1,2} , \ + [0-9]{4} | \S+ )
                   ( \s+ [0-9]{1,2} (: \ ? [0-9]+){1,2} \S* (\ [AP]M\b)? )?  ( \s+ [(\[] \S* )* )
        """, RegexOptions.IgnorePatternWhitespace | RegexOptions.ExplicitCapture | RegexOptions.IgnoreCase)]
    private static partial Regex SpacedCell();
}
