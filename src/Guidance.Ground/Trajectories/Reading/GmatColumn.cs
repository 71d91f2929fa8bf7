using System.Text.RegularExpressions;

namespace Guidance.Ground.Trajectories.Reading;

/// <summary>The columns of a GMAT report, such as <c>Sat.EarthMJ2000Eq.VX</c> and <c>Sat.TAIModJulian</c>.</summary>
internal static partial class GmatColumn
{
    /// <summary>GMAT's own clock, A.1, runs this far ahead of TAI.</summary>
    private const double A1LessTaiSeconds = 0.0343817;

    /// <summary>Null if the name is not GMAT's for a time or a Cartesian state.</summary>
    public static CsvColumn? Named(string name, int index)
    {
        if (Parameter().Match(name) is not { Success: true } match)
            return null;
        string Part(string group) => match.Groups[group].Value.ToLowerInvariant();

        if (Part("elapsed") is [_, ..] unit)
            return new(index, name, Role.Elapsed, [unit]);
        if (Part("scale") is [_, ..] scale)
        {
            Role form = Part("form") == "gregorian" ? Role.Epoch : Role.GmatJulianDate;
            return scale == "a1"
                ? new(index, name, form, ["tai"]) { ClockAheadSeconds = A1LessTaiSeconds }
                : new(index, name, form, [scale]);
        }

        if (!ColumnNames.CouldBeACraft(Part("object")))
            return null;
        Role role = (Part("axis") is ['v', _] ? Role.Vx : Role.X) + (Part("axis")[^1] - 'x');
        if (Part("system") is "")
            return new(index, name, role, []);
        // A user names a coordinate system freely, so a name that is not plain stays behind as a word not understood.
        return Coordinates.FindSystem(Part("system")) is { } system
            ? new(index, name, role, [role < Role.Vx ? "km" : "kms"]) { System = system }
            : new(index, name, role, [Part("system"), "gmat"]);
    }

    [GeneratedRegex("""
        ^(?<object>\w+) \. ( (?<scale>UTC|TAI|TT|TDB|A1) (?<form>Gregorian|ModJulian) | Elapsed (?<elapsed>Secs|Days)
                           | ((?<system>\w+) \.)? (?<axis>V?[XYZ]) )$
        """, RegexOptions.IgnorePatternWhitespace | RegexOptions.ExplicitCapture | RegexOptions.IgnoreCase)]
    private static partial Regex Parameter();
}
