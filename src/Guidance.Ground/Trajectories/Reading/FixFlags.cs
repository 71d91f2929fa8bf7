using System.Text.RegularExpressions;

namespace Guidance.Ground.Trajectories.Reading;

/// <summary>The columns in which a receiver says that a row's position is not to be believed.</summary>
internal sealed partial class FixFlags
{
    /// <summary>Below this, a fix type is none, dead reckoning or a fix with no height.</summary>
    private const int ThreeDimensional = 3;

    private const RegexOptions Loose =
        RegexOptions.IgnorePatternWhitespace | RegexOptions.ExplicitCapture | RegexOptions.IgnoreCase;

    private readonly CsvColumn[] flags;

    /// <summary>Any ephemeris may have a status or a quality, so those count only where the table looks like a log.</summary>
    public FixFlags(CsvHeader header, bool isEarthFixed, bool isGeodetic) => flags =
    [
        .. header[Role.FixFlag], .. header[Role.FixType],
        .. header[Role.Quality].Where(column => isGeodetic || (isEarthFixed && column.NamesSource)),
        .. header[Role.Status].Where(_ => isEarthFixed),
    ];

    /// <summary>The first that denied a fix.</summary>
    public CsvColumn? FirstToDeny { get; private set; }

    public IEnumerable<int> Used =>
        flags.Where(flag => flag.Role != Role.Status || flag == FirstToDeny).Select(flag => flag.Index);

    public bool DenyAFix(string[] row)
    {
        foreach (CsvColumn flag in flags)
        {
            if (flag.Index >= row.Length || !Denies(flag, row[flag.Index]))
                continue;
            FirstToDeny ??= flag;
            return true;
        }
        return false;
    }

    private static bool Denies(CsvColumn flag, string cell)
    {
        // A status says something only in words: as a number, 0 is a fix to one maker and none to the next.
        if (Numbers.TryParse(cell.Replace(',', '.'), out double code))
            return flag.Role == Role.FixType ? code < ThreeDimensional : flag.Role != Role.Status && code <= 0;

        // A bare status may be of anything, as "no burn" is.
        return NoFix().IsMatch(cell) || (flag is not { Role: Role.Status, Qualifiers: [] } && Denial().IsMatch(cell));
    }

    [GeneratedRegex(@"^(v|void|stale|2-?d)$ | no[\W_]?(fix|sol) | invalid | 2-?d[\W_]?fix | fix[\W_]?2-?d | dead.?reck", Loose)]
    private static partial Regex NoFix();

    [GeneratedRegex("""
        ^(f|n|no|false|falsch|faux|dr|bad|lost)$ | ^(no|not)[\W_] | none | 2-?d | dead | time.?only | search | acquir
        | insufficient | cold.?start | singularity | cov.?trace | integrity
        """, Loose)]
    private static partial Regex Denial();
}
