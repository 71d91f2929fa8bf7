using System.Text.RegularExpressions;
using Guidance.Ground.Text;
using Guidance.Ground.Time;

namespace Guidance.Ground.Trajectories.Reading;

/// <summary>What a table says about itself, in lines such as <c># center = Moon</c> or in columns of those names.</summary>
internal sealed partial class CsvSettings(TrajectoryBuilder builder)
{
    private const int MostProse = 2000;

    private readonly Dictionary<Role, string> values = [];
    private readonly List<(string Text, int Line)> prose = [];
    private (string Text, int Line)? epoch;

    public Centre? Centre { get; private set; }

    public Frame? Frame { get; private set; }

    public TimeScale? Scale { get; private set; }

    public DateOrder? DateOrder { get; private set; }

    /// <summary>The size in km of the positions' unit.</summary>
    public double? LengthUnit { get; private set; }

    /// <summary>The size in km/s of the velocities' unit.</summary>
    public double? SpeedUnit { get; private set; }

    /// <summary>What heights are above, if a legend says so.</summary>
    public HeightDatum? HeightDatum { get; private set; }

    /// <summary>Lines that set nothing.</summary>
    public IReadOnlyList<(string Text, int Line)> Prose => prose;

    /// <summary>
    /// The zero of elapsed times. It is read only when needed: above dates, "epoch: J2000" means something else.
    /// </summary>
    public Epoch? Epoch(TimeScale? scale) =>
        epoch is var (text, line) ? InputException.AtLine(line, () => Dates.Parse(text, scale, DateOrder)) : null;

    /// <summary>Takes a line that is not a row. Most are only a title.</summary>
    /// <returns>Whether it starts a new segment.</returns>
    public bool TakeRemark(string remark, int line)
    {
        remark = remark.Trim('#', '%', ' ', '\t', ',', ';', '"');
        if (CsvTitle.OfStkReport(remark) is { } system)
        {
            (Centre, Frame) = (system.Centre == Reading.Centre.Earth ? Centre : system.Centre, system.Frame);
            return true;
        }
        HeightDatum = CsvTitle.DatumOfRtklibLegend(remark) ?? HeightDatum;
        if (remark.Split(['=', ':', ',', ';', '\t'], 2) is [var name, var rest]
            && rest.Trim(',', ';', '"', ' ', '\t') is var value)
        {
            if (ColumnNames.Parse(name, 0) is { Role: > Role.Segment } setting)
                return Set(setting.Role, value);
            if (value.Length > 0 && SetReading(Coordinates.Key(name), value, line))
                return false;
        }
        if (prose.Count < MostProse)
            prose.Add((remark[..Math.Min(remark.Length, MostProse)], line));
        return false;
    }

    /// <returns>Whether the value is new.</returns>
    public bool Set(Role role, string value)
    {
        if (value.Length == 0
            || (values.TryGetValue(role, out string? old) && old.Equals(value, StringComparison.OrdinalIgnoreCase)))
            return false;
        values[role] = value;
        switch (role)
        {
            case Role.Object:
                builder.NameObject(value);
                break;
            case Role.Centre:
                Centre = Coordinates.CentreNamed(value);
                break;
            case Role.Frame:
                Frame = Coordinates.FindSystem(value) is { Centre: Reading.Centre.Earth } system
                    ? system.Frame
                    : Coordinates.FrameNamed(value);
                break;
            case Role.TimeSystem:
                Scale = Coordinates.ScaleNamed(value);
                break;
        }
        return true;
    }

    [GeneratedRegex("^((POSITION|DISTANCE|LENGTH|OUTPUT|(?<speed>VELOCITY|SPEED))S?)?UNITS?$")]
    private static partial Regex UnitsKey();

    [GeneratedRegex(@"[\s,;&()\[\]=:]+")]
    private static partial Regex BetweenWords();

    [GeneratedRegex("^(KM|M|FT|MI|NMI|AU|[A-Z]*MILES|[A-Z]*MET..S)/(H|MIN|Y)|^([MK]PH|KMH|KNOTS|KTS?)$")]
    private static partial Regex OtherSpeed();

    /// <summary>Settings that say how the cells are spelled.</summary>
    private bool SetReading(string key, string value, int line)
    {
        if (key is "EPOCH" or "STARTEPOCH" or "SCENARIOEPOCH" or "T0")
            epoch = (value, line);
        else if (key == "DATEORDER")
            DateOrder = Dates.OrderNamed(value);
        else if (UnitsKey().Match(key) is { Success: true } units)
            SetUnits(value, units.Groups["speed"].Success);
        else
            return false;
        return true;
    }

    /// <summary>Reads "mi", "m, m/s" or "position in km and velocity in m/s".</summary>
    private void SetUnits(string value, bool ofSpeed)
    {
        string[] words = BetweenWords().Split(value.ToUpperInvariant()
            .Replace("NAUTICAL ", "NAUTICAL", StringComparison.Ordinal).Replace(" PER ", "/", StringComparison.Ordinal));
        double[] lengths = [.. words.Select(word => Numbers.KmPer(word == "SI" ? "m" : word)).OfType<double>().Distinct()];
        double[] speeds = [.. words.Select(word => Numbers.KmSPer(Coordinates.Key(word))).OfType<double>().Distinct()];
        bool hasOddSpeed = Array.Exists(words, OtherSpeed().IsMatch);
        if (hasOddSpeed || lengths.Length > 1 || speeds.Length > 1
            || (ofSpeed ? speeds.Length : lengths.Length + speeds.Length) == 0)
            throw new InputException(
                $"the units {UserText.Quoted(value)} are not understood; write 'km, km/s', or use m, ft, mi, nmi or au");
        LengthUnit = lengths is [var length] ? length : LengthUnit;
        SpeedUnit = speeds is [var speed] ? speed : SpeedUnit;
    }
}
