using System.Text.RegularExpressions;

namespace Guidance.Ground.Trajectories.Reading;

/// <summary>The columns in which a receiver says that a row's position is not to be believed.</summary>
/// <param name="isEarthFixed">In other tables, a column named only "status" is not taken for a receiver's.</param>
internal sealed partial class FixFlags(CsvHeader header, bool isEarthFixed)
{
    /// <summary>Below this, a fix type is none, dead reckoning or a fix with no height.</summary>
    private const int ThreeDimensional = 3;

    private readonly CsvColumn[] flags =
        [.. header[Role.FixFlag], .. header[Role.FixType], .. isEarthFixed ? header[Role.Status] : []];

    /// <summary>The first that denied a fix.</summary>
    public CsvColumn? FirstToDeny { get; private set; }

    /// <summary>A status says something only in words: as a number, 0 is a fix to one maker and none to the next.</summary>
    public IEnumerable<int> Used =>
        flags.Where(flag => flag.Role != Role.Status || flag == FirstToDeny).Select(flag => flag.Index);

    public bool DenyAFix(string[] row)
    {
        foreach (CsvColumn flag in flags)
        {
            if (flag.Index >= row.Length || !Denies(flag.Role, row[flag.Index]))
                continue;
            FirstToDeny ??= flag;
            return true;
        }
        return false;
    }

    private static bool Denies(Role role, string cell) => Numbers.TryParse(cell.Replace(',', '.'), out double code)
        ? (role == Role.FixType && code < ThreeDimensional) || (role == Role.FixFlag && code <= 0)
        : Denial().IsMatch(cell);

    [GeneratedRegex("""
        ^(f|n|v|no|false|falsch|faux|dr|bad|void|lost|stale)$ | ^(no|not)[\W_] | none | nofix | invalid | 2-?d | dead | time.?only
        | search | acquir | insufficient | cold.?start
        """, RegexOptions.IgnorePatternWhitespace | RegexOptions.ExplicitCapture | RegexOptions.IgnoreCase)]
    private static partial Regex Denial();
}
