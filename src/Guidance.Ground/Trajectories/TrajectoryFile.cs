using System.Text.RegularExpressions;
using Guidance.Ground.Ephemerides;
using Guidance.Ground.Text;
using Guidance.Ground.Time;
using Guidance.Ground.Trajectories.Reading;

namespace Guidance.Ground.Trajectories;

/// <summary>Reads a trajectory file of any supported format, which it tells from the content.</summary>
public static partial class TrajectoryFile
{
    public const int MaxStates = 5_000_000;

    private const int MaxPreambleLines = 2000;

    /// <param name="ephemeris">Places the Moon, for a file that is not Earth-centred. The built-in one if null.</param>
    /// <param name="elapsedFrom">The zero of elapsed times, or the date of a log that does not give it whole.</param>
    /// <param name="columns">For a table's column, by its name or number, a name that the reader knows, or "ignore".</param>
    /// <exception cref="InputException">The file is damaged, ambiguous or unsupported.</exception>
    public static Trajectory Read(
        string path, Ephemeris? ephemeris = null, Epoch? elapsedFrom = null, IReadOnlyDictionary<string, string>? columns = null)
    {
        TrajectoryBuilder builder = BuilderFor(path, ephemeris, elapsedFrom, columns);
        using FileStream stream = InputFile.Open(path);
        if (DafFile.Starts(stream))
            return ReadSpk(new DafFile(path, () => InputFile.Open(path)), builder);
        using var file = new TextFile(stream, path);
        return ReadText(file, builder);
    }

    internal static Trajectory Read(
        TextFile file, Ephemeris? ephemeris = null, Epoch? elapsedFrom = null,
        IReadOnlyDictionary<string, string>? columns = null) =>
        ReadText(file, BuilderFor(file.Name, ephemeris, elapsedFrom, columns));

    private static TrajectoryBuilder BuilderFor(
        string path, Ephemeris? ephemeris, Epoch? elapsedFrom, IReadOnlyDictionary<string, string>? columns) =>
        new(path, ephemeris ?? Ephemeris.BuiltIn)
        {
            ElapsedFrom = elapsedFrom,
            Columns = columns is null ? ColumnMap.None : new(columns),
        };

    private static Trajectory ReadSpk(DafFile file, TrajectoryBuilder builder)
    {
        try
        {
            return builder.Build(new SpkReader(file, builder).Read());
        }
        catch (InputException e) when (e.File is null)
        {
            throw new InputException(e.Cause, file.Name);
        }
    }

    private static Trajectory ReadText(TextFile file, TrajectoryBuilder builder) => file.Blamed(() => builder.Build(
        file.FirstCharacter switch
        {
            // A log of a serial line may begin with anything.
            _ when NovAtelReader.Recognises(file.Head) => new NovAtelReader(file, builder).Read(),
            _ when NmeaReader.Recognises(file.Head) => new NmeaReader(file, builder).Read(),
            '{' when file.Head.StartsWith("{\"class\":") => throw new InputException(
                "this is gpsd's JSON; make a table of it with gpscsv, or log NMEA with 'gpspipe -r'"),
            '<' => new CcsdsXmlReader(builder).Read(file),
            '{' => ReadHorizonsAnswer(file, builder),
            _ => ReadLines(file, builder),
        }));

    /// <summary>Passes over a title until a line gives the format away.</summary>
    /// <returns>The format's name.</returns>
    private static string ReadLines(TextFile file, TrajectoryBuilder builder)
    {
        var table = new CsvReader(file, builder);
        bool empty = true;
        for (int seen = 0; seen < MaxPreambleLines && file.ReadLine()?.Trim() is { } line; seen += line.Length > 0 ? 1 : 0)
        {
            empty &= line.Length == 0;
            if (CcsdsVersion().Match(line) is { Success: true } version)
                return CcsdsKvnReader.Read(file, builder, version.Groups[1].Value, version.Groups[2].Value);
            if (line.Equals("META_START", StringComparison.OrdinalIgnoreCase))
                throw new InputException("this looks like an OEM, but its first line, CCSDS_OEM_VERS, is missing");
            if (line.StartsWith("DAFETF", StringComparison.Ordinal))
                throw new InputException("this is a SPICE kernel in transfer format; make a .bsp of it with NAIF's tobin");
            if (line.StartsWith("stk.v.", StringComparison.OrdinalIgnoreCase))
                return new StkReader(file, builder).Read();
            if (HorizonsHeader.Starts(line))
                return new HorizonsReader(file, builder).Read(line);
            if (table.Starts(line))
                return table.Read();
        }
        throw empty ? new InputException("the file is empty", file.Name) : table.NearMiss ?? new InputException(
            "this is not a CCSDS OEM or OPM, a Horizons vector table, an STK ephemeris, an SPK, a log of NMEA GGA sentences, "
            + $"or a table of time and position. If it is a table, {ColumnMap.Advice}",
            file.Name);
    }

    private static string ReadHorizonsAnswer(TextFile file, TrajectoryBuilder builder)
    {
        using TextFile table = HorizonsAnswer.Unwrap(file);
        try
        {
            return ReadLines(table, builder);
        }
        catch (InputException e) when (e.File is null)
        {
            throw new InputException($"line {e.Line ?? table.LineNumber} of its \"result\": {e.Cause}", file.Name);
        }
    }

    [GeneratedRegex(@"^CCSDS_([A-Z]{3})_VERS\s*=\s*(.*)$", RegexOptions.IgnoreCase)]
    private static partial Regex CcsdsVersion();
}
