using System.Globalization;
using System.Numerics;
using Guidance.Ground;
using Guidance.Ground.Text;
using nietras.SeparatedValues;
using TelemetrySim.Flights;

namespace TelemetrySim.Campaigns;

/// <summary>A row for each flight, with every digit, so that merged shards give the bytes of a campaign flown whole.</summary>
internal static class CampaignCsv
{
    private const string OfReference = "reference_";

    /// <summary>Those that every file has. Others came later, or are only for some campaigns.</summary>
    private static readonly string[] Required =
    [
        "seed", "outcome", "perilune_error_km", "entry_angle_error_deg", "delta_v_m_s", "corrections_m_s", "propellant_left_kg",
        "alarms", "cycles", "components_inside_3_sigma", "cycles_inside_3_sigma", "reason", "digest", "campaign",
        "b_plane_miss_km", "perilune_time_error_s",
    ];

    public static void Write(TextWriter output, IEnumerable<FlightRow> flights, ulong fingerprint)
    {
        // The fingerprint is last, so that a row cut short cannot pass for a whole one.
        (string Column, object? Value)[] Line(FlightRow row) =>
        [
            ("seed", row.Seed), .. CellsOf(row),
            .. row.Reference is { } reference ? CellsOf(reference).Select(cell => (OfReference + cell.Column, cell.Value)) : [],
            ("campaign", Hex(fingerprint)),
        ];

        FlightRow[] rows = [.. flights];
        FlightRow model = rows.FirstOrDefault(new FlightRow(0, default, ""));
        using var csv = new CsvWriter(output, [.. Line(model).Select(cell => cell.Column)]);
        foreach (FlightRow row in rows)
            csv.Row([.. Line(row).Select(cell => cell.Value)]);
    }

    internal static IEnumerable<(FlightRow Row, int Line)> Read(string path, ulong fingerprint)
    {
        using TextFile file = TextFile.Open(path);
        (char separator, string[] header) = ReadHeader(file);
        while (file.ReadLine() is { } line)
        {
            var cells = new Cells(file, header, Split(line, separator));
            if (cells.IsBlankOrHeader)
                continue;
            if (cells.Hash("campaign") != fingerprint)
                throw file.Error(
                    "this flight is of another mission, ephemeris or scalar, or has another error scale or number of faults, "
                    + "or another choice of --device, --port or neither");
            ulong seed = cells.Whole<ulong>("seed");
            Cells reference = cells with { Prefix = OfReference };
            FlightRow row = RowOf(seed, cells) with { Reference = reference.Has("outcome") ? RowOf(seed, reference) : null };
            yield return (row, file.LineNumber);
        }
    }

    private static (string Column, object? Value)[] CellsOf(FlightRow row) =>
    [
        ("outcome", row.Outcome), ("perilune_error_km", row.PeriluneErrorKm), ("entry_angle_error_deg", row.EntryAngleErrorDeg),
        ("delta_v_m_s", row.DeltaVMS), ("corrections_m_s", row.CorrectionsMS), ("propellant_left_kg", row.PropellantLeftKg),
        ("alarms", row.Alarms), ("cycles", row.Cycles), ("components_inside_3_sigma", row.ComponentsInside),
        ("cycles_inside_3_sigma", row.CyclesInside), ("reason", row.Reason),
        .. row.Fate is null ? [] : ((string, object?)[])[("fate", row.Fate), ("faults", row.Faults)],
        ("b_plane_miss_km", row.BPlaneMissKm), ("perilune_time_error_s", row.PeriluneTimeErrorS),
        ("splashdown_miss_km", row.SplashdownMissKm), ("peak_g", row.PeakG), ("worst_error_percent", row.WorstErrorPercent),
        ("digest", Hex(row.Digest)),
    ];

    private static FlightRow RowOf(ulong seed, Cells row) => new(
        seed, row.Word<FlightOutcome>("outcome", "an outcome"), row.Text("reason"))
    {
        Fate = row.Has("fate") ? row.Word<FlightFate>("fate", "a fate") : null,
        Faults = row.Has("faults") ? row.Text("faults") : "",
        PeriluneErrorKm = row.OptionalNumber("perilune_error_km"),
        BPlaneMissKm = row.OptionalNumber("b_plane_miss_km"),
        PeriluneTimeErrorS = row.OptionalNumber("perilune_time_error_s"),
        EntryAngleErrorDeg = row.OptionalNumber("entry_angle_error_deg"),
        SplashdownMissKm = row.OptionalNumber("splashdown_miss_km"),
        PeakG = row.OptionalNumber("peak_g"),
        WorstErrorPercent = row.OptionalNumber("worst_error_percent"),
        DeltaVMS = row.Number("delta_v_m_s"),
        CorrectionsMS = row.Number("corrections_m_s"),
        PropellantLeftKg = row.Number("propellant_left_kg"),
        Alarms = row.Whole<int>("alarms"),
        Cycles = row.Whole<int>("cycles"),
        ComponentsInside = row.Whole<int>("components_inside_3_sigma"),
        CyclesInside = row.Whole<int>("cycles_inside_3_sigma"),
        Digest = row.Hash("digest"),
    };

    private static (char Separator, string[] Header) ReadHeader(TextFile file)
    {
        const int mostTitleLines = 20;
        while (file.LineNumber < mostTitleLines && file.ReadLine() is { } line)
        {
            foreach (char separator in ",;\t")
            {
                string[] header = [.. Split(line, separator).Select(name => name.ToLowerInvariant())];
                if (!header.Contains("seed"))
                    continue;
                return Required.Except(header).FirstOrDefault() is { } absent
                    ? throw file.Error($"this is not a campaign's file: it has no column '{absent}'")
                    : (separator, header);
            }
        }

        throw new InputException("this is not a campaign's file: it has no header with a 'seed' column", file.Name);
    }

    private static string[] Split(string line, char separator)
    {
        using SepReader reader = Sep.New(separator)
            .Reader(options => options with { HasHeader = false, Unescape = true, Trim = SepTrim.All }).FromText(line);
        return reader.MoveNext() ? reader.Current[..].ToStringsArray() : [];
    }

    // The prefix keeps a spreadsheet from reading the digits as a number.
    private static string Hex(ulong hash) => "0x" + hash.ToString("x16", CultureInfo.InvariantCulture);

    private sealed record Cells(TextFile File, string[] Header, string[] Values)
    {
        /// <summary>Goes before the name of every column that is asked for.</summary>
        public string Prefix { get; init; } = "";

        public bool IsBlankOrHeader =>
            Values.All(cell => cell.Length == 0) || Values.SequenceEqual(Header, StringComparer.OrdinalIgnoreCase);

        public bool Has(string column) => Header.Contains(Prefix + column);

        public string Text(string column) => Values.ElementAtOrDefault(Array.IndexOf(Header, Prefix + column))
            ?? throw File.Error($"the row ends before its {Prefix}{column}");

        public double? OptionalNumber(string column) => Has(column) && Text(column).Length > 0 ? Number(column) : null;

        // No figure is written with a thousands separator, so a comma is a decimal one.
        public double Number(string column) =>
            double.TryParse(Text(column).Replace(',', '.'), NumberStyles.Float, CultureInfo.InvariantCulture, out double number)
            && double.IsFinite(number) ? number : throw Not(column, "a number");

        public T Whole<T>(string column) where T : INumberBase<T> =>
            T.TryParse(Text(column), NumberStyles.None, CultureInfo.InvariantCulture, out T? whole)
                ? whole
                : throw Not(column, "a whole number");

        public ulong Hash(string column) =>
            Text(column) is ['0', 'x' or 'X', .. { Length: 16 } digits]
                && ulong.TryParse(digits, NumberStyles.AllowHexSpecifier, null, out ulong hash)
                ? hash
                : throw Not(column, "0x and 16 hexadecimal digits");

        public TWord Word<TWord>(string column, string what) where TWord : struct, Enum =>
            Enum.TryParse(Text(column), ignoreCase: true, out TWord word) && Text(column).All(char.IsAsciiLetter)
                ? word
                : throw Not(column, what);

        private InputException Not(string column, string what) =>
            File.Error($"{Prefix}{column} is {UserText.Quoted(Text(column))}, not {what}");
    }
}
