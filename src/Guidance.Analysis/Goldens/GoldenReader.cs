using System.Globalization;
using Guidance.Analysis.Comparisons;
using Guidance.Analysis.Outputs;
using Guidance.Analysis.Spools;
using Guidance.Core.Messages;
using Guidance.Ground.Missions;
using Guidance.Ground.Text;
using TelemetrySim.Flights;

namespace Guidance.Analysis.Goldens;

/// <summary>What a golden carries over when it is replaced, and what its flight is flown with again.</summary>
internal sealed record GoldenSettings
{
    public IReadOnlyList<Tolerance> Tolerances { get; init; } = [];

    public bool IsOfFlight { get; init; }

    public ScalarKind Scalar { get; init; }

    public ulong Seed { get; init; } = FlightSetup.DefaultSeed;

    public double ErrorScale { get; init; } = 1;
}

/// <summary>Reads what <see cref="GoldenWriter"/> writes, however an editor or git has saved it since.</summary>
internal sealed class GoldenReader(TextFile file, Spool cycles)
{
    private const long MaxBytes = 16L << 30;

    private readonly List<Row> openCycle = [];
    private readonly List<Tolerance> tolerances = [];
    private readonly List<OutcomeFigure> truth = [];
    private ScalarKind? scalar;
    private int? cycleCount;
    private ulong? digest, seed, mission, trajectory;
    private double? errorScale;

    /// <param name="cycles">An empty spool, from which the golden reads its cycles.</param>
    public static Golden Read(string path, Spool cycles)
    {
        using TextFile file = TextFile.Open(path, MaxBytes);
        return new GoldenReader(file, cycles).ReadAll();
    }

    /// <summary>The rest of the golden may be in any state, or it may not be there.</summary>
    public static GoldenSettings ReadSettings(string path)
    {
        if (!File.Exists(path))
            return new();
        using TextFile file = TextFile.Open(path, MaxBytes);
        using var unused = new Spool();
        var reader = new GoldenReader(file, unused);
        while (reader.NextLine() is { } words)
        {
            if (words is ["tolerance" or "seed" or "error_scale", ..] or ["scalar", "fixed"])
                reader.Take(words);
        }

        return new()
        {
            Tolerances = reader.tolerances,
            IsOfFlight = reader.seed is not null,
            Scalar = reader.scalar.GetValueOrDefault(),
            Seed = reader.seed ?? FlightSetup.DefaultSeed,
            ErrorScale = reader.errorScale ?? 1,
        };
    }

    private Golden ReadAll()
    {
        if (NextLine() is not ["guidance", "golden", var version])
            throw file.Error($"this is not a golden file: it must begin with '{GoldenWriter.Signature}' and its version");
        if (Count(version) is < 1 or > GoldenWriter.Version)
            throw file.Error($"the golden is in format version {version}; this build reads up to {GoldenWriter.Version}");
        while (NextLine() is { } words)
            Take(words);

        if (scalar is null || cycleCount is null || digest is null)
            throw file.Error(
                $"the golden has no '{(scalar is null ? "scalar" : cycleCount is null ? "cycles" : "digest")}' line");
        if (cycles.Count != cycleCount)
            throw file.Error(
                $"the golden should have {cycleCount} cycles, but ends after {cycles.Count}: it was cut off or edited");
        if (openCycle.Count > 0)
            CloseCycle();
        var read = new LazyList<GoldenCycle>(cycles.Count, index => GoldenCycle.FromBytes(cycles[index]));
        return new(scalar.Value, cycleCount.Value, digest.Value, read) { Tolerances = tolerances, Flight = Flight() };
    }

    private GoldenFlight? Flight() => (seed, errorScale, mission, trajectory, truth) switch
    {
        (null, null, null, null, []) => null,
        ({ } flownWith, { } scale, { } asked, { } flown, [_, ..]) => new(flownWith, scale, asked, flown, truth),
        _ => throw file.Error("a flight's golden needs its 'seed', 'error_scale', 'mission', 'trajectory' and 'truth' lines"),
    };

    private string[]? NextLine()
    {
        while (file.ReadLine() is { } line)
        {
            if (line.Split('#')[0].Split((char[]?)null, StringSplitOptions.RemoveEmptyEntries) is [_, ..] words)
                return words;
        }

        return null;
    }

    private void Take(string[] words)
    {
        switch (words)
        {
            case ["scalar", "double" or "fixed"]:
                scalar = words[1] == "fixed" ? ScalarKind.Fixed64 : ScalarKind.Float64;
                break;
            case ["cycles", var count]:
                cycleCount = Count(count);
                break;
            case ["digest", var hex] when Hash(hex) is { } hash:
                digest = hash;
                break;
            case ["mission", var hex] when Hash(hex) is { } hash:
                mission = hash;
                break;
            case ["trajectory", var hex] when Hash(hex) is { } hash:
                trajectory = hash;
                break;
            case ["seed", var text] when ulong.TryParse(text, NumberStyles.None, CultureInfo.InvariantCulture, out ulong whole):
                seed = whole;
                break;
            case ["error_scale", var text]
                when double.TryParse(text, NumberStyles.Float, CultureInfo.InvariantCulture, out double scale)
                    && scale is >= 0 and <= Dispersions.LargestScale:
                errorScale = scale;
                break;
            case ["truth", var name, _, ..]:
                truth.Add(ReadFigure(name, words[2..]));
                break;
            case ["tolerance", .. var rest]:
                tolerances.Add(Tolerance.Parse(string.Join(' ', rest), file.Error));
                break;
            case [[>= '0' and <= '9', ..] number, var kind, .. var cells]:
                TakeCycleLine(Count(number), kind, cells);
                break;
            default:
                throw file.Error($"{UserText.Quoted(string.Join(' ', words))} is not a line of a golden file");
        }
    }

    private static ulong? Hash(string hex) =>
        hex.Length == 16 && hex.All(char.IsAsciiHexDigit) ? Convert.ToUInt64(hex, 16) : null;

    private OutcomeFigure ReadFigure(string heading, string[] cells)
    {
        if (heading.TrimEnd(']').Split('[') is not [var name, var unit])
            return new(heading, null, cells);
        return Array.Find(cells, cell => Field.Number(cell) is null) is { } odd
            ? throw file.Error($"{UserText.Quoted(name)} is {UserText.Quoted(odd)}, which is not a plain decimal number")
            : new(name, unit, cells);
    }

    private void TakeCycleLine(int number, string kind, string[] cells)
    {
        if (number != cycles.Count + 1)
            throw file.Error($"this is cycle {number}, where cycle {cycles.Count + 1} should be");
        if (kind == "marks")
        {
            if (openCycle.Count > 0)
                throw file.Error($"cycle {number} has rows but no status");
            foreach (string mark in cells)
            {
                if (mark.Length != GoldenCycle.MarkLength || !mark.All(char.IsAsciiHexDigitLower))
                    throw file.Error($"{UserText.Quoted(mark)} is not a mark of four hexadecimal digits");
                cycles.Add(new GoldenCycle(null, mark).ToBytes());
            }

            return;
        }

        openCycle.Add(ReadRow(kind, cells));
        if (openCycle[^1].Layout.Message == typeof(StatusReport))
            CloseCycle();
    }

    private void CloseCycle()
    {
        cycles.Add(new GoldenCycle([.. openCycle], null).ToBytes());
        openCycle.Clear();
    }

    private Row ReadRow(string kind, string[] cells)
    {
        Layout layout = Array.Find(Layout.Outputs, layout => layout.Name == kind)
            ?? throw file.Error($"{UserText.Quoted(kind)} is not a kind of message");
        if (cells.Length != layout.Fields.Length)
            throw file.Error($"a {kind} row has {layout.Fields.Length} values, and this one has {cells.Length}");
        foreach (var (field, cell) in layout.Fields.Zip(cells))
        {
            if (field.Unit is not null && cell is not (Field.Absent or "invalid") && Field.Number(cell) is null)
                throw file.Error($"{field.Name} is {UserText.Quoted(cell)}, which is not a plain decimal number");
        }

        return new(layout, cells);
    }

    private int Count(string text) => int.TryParse(text, NumberStyles.None, CultureInfo.InvariantCulture, out int count)
        ? count
        : throw file.Error($"{UserText.Quoted(text)} is not a whole number");
}
