using System.Text.RegularExpressions;
using Guidance.Ground.Text;
using Guidance.Ground.Time;

namespace Guidance.Ground.Trajectories.Reading;

/// <summary>What the lines above $$SOE say about a Horizons vector table. Nothing is assumed that they leave out.</summary>
internal sealed partial class HorizonsHeader(TrajectoryBuilder builder)
{
    private readonly List<string> columns = [];
    private Centre? centre;
    private Frame? frame;
    private Frame? plane;
    private (double Km, double Seconds)? units;
    private TimeScale? scale;
    private bool inColumns;

    /// <summary>The names of the columns in upper case: one for each cell, if the table is CSV.</summary>
    public IReadOnlyList<string> Columns => columns;

    public char? Separator { get; private set; }

    public TimeScale Scale => scale ?? throw Missing("a line of column names, such as JDTDB, that gives the time system");

    public (double Km, double Seconds) Units => units ?? throw Missing("'Output units'");

    public Coordinates Coordinates => new(
        centre ?? throw Missing("'Center body name'"),
        plane ?? frame ?? throw Missing("'Reference frame', which says whether it is in the ecliptic or the equator"));

    public static bool Starts(string line) =>
        line.TrimStart('"').StartsWith("Target body name", StringComparison.OrdinalIgnoreCase)
        || line.StartsWith("$$SOE", StringComparison.OrdinalIgnoreCase);

    public void Take(string line)
    {
        if (FirstColumn().Match(line) is { Success: true } first)
        {
            string name = first.Groups["scale"].Value.ToUpperInvariant();
            scale = name switch { "UT" => TimeScale.Utc, "CT" => TimeScale.Tdb, _ => Coordinates.ScaleNamed(name) };
            Separator = line.Contains(';') ? ';' : line.Contains(',') ? ',' : null;
            // With uncertainties, Horizons leaves out the comma after the first name, though not after the first cell.
            if (Separator is { } separator && line[first.Length..].TrimStart() is [var next, ..] && next != separator)
                line = line.Insert(first.Length, $"{separator}");
            inColumns = true;
            columns.Clear();
        }
        inColumns &= !line.StartsWith('*') && columns.Count < 100;
        if (inColumns)
            columns.AddRange(Cells(line.ToUpperInvariant()));
        else if (Setting().Match(line) is { Success: true } setting)
            Set(Coordinates.Key(setting.Groups[1].Value), setting.Groups[2].Value.Trim(' ', '\t', ',', ';', '"'));
    }

    public string[] Cells(string line) =>
        Separator is { } separator ? line.Split(separator, StringSplitOptions.TrimEntries) : Numbers.Words(line);

    private static InputException Missing(string what) => new($"the header of this Horizons table lacks {what}");

    private static bool Says(string value, string words) => value.Contains(words, StringComparison.OrdinalIgnoreCase);

    private static Frame? FrameOf(string value) =>
        Says(value, "of date") || Says(value, "1950") || Says(value, "FK4") || Says(value, "body")
            ? throw UnsupportedFrame(value)
            : Says(value, "ecliptic") ? Frame.Ecliptic
            // Older tables say ICRF/J2000.0 whatever their plane, and give the plane on a line of its own.
            : Says(value, "ICRF/J2000") ? null
            : Says(value, "ICRF") || Says(value, "Earth Mean Equator") ? Frame.Icrf
            : throw UnsupportedFrame(value);

    private static InputException UnsupportedFrame(string value) =>
        Coordinates.Unsupported("frame", value, "the ICRF or the ecliptic of J2000.0");

    [GeneratedRegex(@"^(JD(?<scale>TDB|TT|UT|CT)\b|Calendar Date \((?<scale>\w+) *\))", RegexOptions.IgnoreCase)]
    private static partial Regex FirstColumn();

    [GeneratedRegex(@"^""?([A-Za-z][A-Za-z \t-]{5,30}):([^{]*)")]
    private static partial Regex Setting();

    private void Set(string key, string value)
    {
        switch (key)
        {
            case "TARGETBODYNAME":
                builder.NameObject(value);
                break;
            case "CENTERBODYNAME":
                centre = Coordinates.CentreNamed(value.Split('(')[0].Trim());
                break;
            case "CENTERSITENAME" when !Says(value, "BODY CENTER") && !Says(value, "GEOCENTRIC"):
                throw Coordinates.Unsupported("site", value, "the body's centre");
            case "OUTPUTTYPE" when !Says(value, "GEOMETRIC cartesian"):
                throw Coordinates.Unsupported("output type", value, "geometric cartesian states");
            case "TABLEFORMAT" or "ATMOSREFRACTION":
                throw new InputException("this is a Horizons observer table; ask Horizons for a vector table");
            case "OUTPUTUNITS":
                units = value.Split(',')[0].ToUpperInvariant() switch
                {
                    "KM-S" => (1, 1),
                    "KM-D" => (1, Epoch.SecondsPerDay),
                    "AU-D" => (Measure.Au / 1000, Epoch.SecondsPerDay),
                    _ => throw new InputException($"the units {UserText.Quoted(value)} are none of KM-S, KM-D and AU-D"),
                };
                break;
            case "REFERENCEFRAME":
                frame = FrameOf(value);
                break;
            case "COORDINATESYSTM" or "COORDINATESYSTEM":
                plane = FrameOf(value);
                break;
        }
    }
}
