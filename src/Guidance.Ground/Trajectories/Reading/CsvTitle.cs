using System.Text.RegularExpressions;
using Guidance.Ground.Text;

namespace Guidance.Ground.Trajectories.Reading;

/// <summary>What the words above a table say of its numbers.</summary>
internal static partial class CsvTitle
{
    private const RegexOptions Loose =
        RegexOptions.IgnorePatternWhitespace | RegexOptions.ExplicitCapture | RegexOptions.IgnoreCase;

    /// <summary>The title of an STK report has a fixed form, and is the only place where the report names its frame.</summary>
    public static Coordinates? OfStkReport(string line) =>
        StkTitle().Match(line) is not { Success: true } title ? null
        : Coordinates.FindSystem(title.Groups["system"].Value)
            ?? throw Coordinates.Unsupported("frame", title.Groups["system"].Value, "ICRF, J2000, Fixed or one of date");

    /// <summary>RTKLIB's word for a height above the geoid is "geodetic".</summary>
    public static HeightDatum? DatumOfRtklibLegend(string line) =>
        RtklibLegend().Match(line) is not { Success: true } legend ? null
        : Coordinates.FindFrame(legend.Groups["datum"].Value) != Frame.EarthFixed
            ? throw Coordinates.Unsupported("datum", legend.Groups["datum"].Value, "WGS84")
        : legend.Groups["geoid"].Success ? HeightDatum.SeaLevel
        : HeightDatum.Ellipsoid;

    /// <summary>
    /// Other prose may as well say what the numbers are not, as "converted from ECEF" does. It is not followed, but neither is a
    /// default taken against it.
    /// </summary>
    /// <returns>Why the table cannot be read until it says more, or null.</returns>
    public static string? Ambiguity(string prose, bool hasFrame, bool hasCentre, bool hasScale, bool hasUnits)
    {
        return Against(hasFrame, OtherFrame(), "frame", "'# frame = ITRF' or '# frame = ICRF'")
            ?? Against(hasCentre, OtherCentre(), "centre", "'# center = Moon' or '# center = Earth'")
            ?? Against(hasScale, OtherScale(), "time system", "'# time_system = TDB' or '# time_system = UTC'")
            ?? Against(hasUnits, OtherUnit(), "unit", "'# units = mi' or '# units = km'");

        string? Against(bool stated, Regex mention, string what, string fix) =>
            !stated && mention.Match(prose) is { Success: true } words
                ? $"the title mentions {UserText.Quoted(words.Value)}, but the table does not state its {what}; "
                    + $"add a line such as {fix}"
                : null;
    }

    [GeneratedRegex(@"^[A-Z]+ - [^:]{1,200} : \s+ (?<system>[\w\ ]{1,40}?) \ + Position \ + ((&|and) \ +)? Velocity $", Loose)]
    private static partial Regex StkTitle();

    [GeneratedRegex(@"^\( lat/lon/height = (?<datum>\w+) / (ellipsoidal | (?<geoid>geodetic))", Loose)]
    private static partial Regex RtklibLegend();

    [GeneratedRegex("""
        \b( (earth|body|moon|planet) [-_\ ]? fixed | fixed \ (position|frame|axes|coordinates?) | ECEF | ECF | ECR | ITR[FS]\w*
          | TEME\w* | (true|mean) [-\ ]? of [-\ ]? (date|epoch) | (?-i: TOD | MOD ) | eclip(tic|J2000) | MJ2000Ec | [BM]1950 | M50
          | IAU_\w+ | MOON_(ME|PA) | LVLH | synodic | rotating \ (frame|axes) )\b
        """, Loose)]
    private static partial Regex OtherFrame();

    [GeneratedRegex("""
        \b( (moon|luna|lunar|sun|mars) [-_\ ]? (cent(e?red|ered|ric)|relative) | (seleno|helio|bary)centric | (?-i: MCI )
          | (relative \ to | with \ respect \ to | w\.?r\.?t\.? | cent(e?red|ered) \ (on|at)) \ (the \ )? (moon|sun)
          | (moon|luna|lunar) \ (J2000|ICRF|inertial) | body \s* [:=] \s* (moon|sun|mars) )\b
        """, Loose)]
    private static partial Regex OtherCentre();

    [GeneratedRegex("""
        \b( TDB | (?-i: TAI | TDT | TT | UT1 ) | (GPS|ephemeris|terrestrial|local) \ time
          | time [\ _]? zone [\s:=]+ (?! (UTC|GMT|Z) \s* $) \w+ | times \ (are \ )? (in \ )? (?-i: [A-Z]{1,2} [SD] T | CET ) )\b
        """, Loose)]
    private static partial Regex OtherScale();

    [GeneratedRegex(@"\b( met(er|re)s | (nautical\ )?miles | feet | nmi | (m|ft|mi)/s | (in|are|units?)\ (m|ft|mi) )\b", Loose)]
    private static partial Regex OtherUnit();
}
