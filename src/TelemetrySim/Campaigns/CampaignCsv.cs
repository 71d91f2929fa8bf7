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
    // The fingerprint is last, so that a row cut short cannot pass for a whole one.
    private static readonly string[] Columns =
    [
        "seed", "outcome", "perilune_error_km", "entry_angle_error_deg", "delta_v_m_s", "corrections_m_s", "propellant_left_kg",
        "alarms", "cycles", "components_inside_3_sigma", "cycles_inside_3_sigma", "reason", "digest", "campaign",
    ];

    private static readonly string[] ArrivalColumns = ["b_plane_miss_km", "perilune_time_error_s"];
    private static readonly string[] SplashdownColumns = ["splashdown_miss_km", "peak_g"];
    private static readonly string[] FaultColumns = ["fate", "faults"];

    public static void Write(TextWriter output, IEnumerable<FlightRow> flights, ulong fingerprint)
    {
        FlightRow[] rows = [.. flights];
        bool hasFaults = rows is [{ Fate: not null }, ..];
        using var csv = new CsvWriter(
            output,
            [.. Columns[..^2], .. hasFaults ? FaultColumns : [], .. ArrivalColumns, .. SplashdownColumns, .. Columns[^2..]]);
        foreach (FlightRow row in rows)
        {
            object?[] faults = hasFaults ? [row.Fate, row.Faults] : [];
            csv.Row(
            [
                row.Seed, row.Outcome, row.PeriluneErrorKm, row.EntryAngleErrorDeg, row.DeltaVMS, row.CorrectionsMS,
                row.PropellantLeftKg, row.Alarms, row.Cycles, row.ComponentsInside, row.CyclesInside, row.Reason, .. faults,
                row.BPlaneMissKm, row.PeriluneTimeErrorS, row.SplashdownMissKm, row.PeakG, Hex(row.Digest), Hex(fingerprint),
            ]);
        }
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
                    "this flight is of another mission, ephemeris or scalar, or has another error scale or number of faults");
            yield return (RowOf(cells), file.LineNumber);
        }
    }

    private static FlightRow RowOf(Cells row) => new(
        row.Whole<ulong>("seed"), row.Word<FlightOutcome>("outcome", "an outcome"), row.Text("reason"))
    {
        Fate = row.Has("fate") ? row.Word<FlightFate>("fate", "a fate") : null,
        Faults = row.Has("faults") ? row.Text("faults") : "",
        PeriluneErrorKm = row.OptionalNumber("perilune_error_km"),
        BPlaneMissKm = row.OptionalNumber("b_plane_miss_km"),
        PeriluneTimeErrorS = row.OptionalNumber("perilune_time_error_s"),
        EntryAngleErrorDeg = row.OptionalNumber("entry_angle_error_deg"),
        SplashdownMissKm = row.Has("splashdown_miss_km") ? row.OptionalNumber("splashdown_miss_km") : null,
        PeakG = row.Has("peak_g") ? row.OptionalNumber("peak_g") : null,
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
                return Columns.Concat(ArrivalColumns).Except(header).FirstOrDefault() is { } absent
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

    private sealed class Cells(TextFile file, string[] header, string[] cells)
    {
        public bool IsBlankOrHeader =>
            cells.All(cell => cell.Length == 0) || cells.SequenceEqual(header, StringComparer.OrdinalIgnoreCase);

        public bool Has(string column) => header.Contains(column);

        public string Text(string column) =>
            cells.ElementAtOrDefault(Array.IndexOf(header, column)) ?? throw file.Error($"the row ends before its {column}");

        public double? OptionalNumber(string column) => Text(column).Length == 0 ? null : Number(column);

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
            file.Error($"{column} is {UserText.Quoted(Text(column))}, not {what}");
    }
}
