using Guidance.Core.Messages;
using Guidance.Core.Units;
using Guidance.Ground.Missions.Toml;
using Guidance.Ground.Packets;
using TelemetrySim.Faults;

namespace Guidance.Cli.Scenarios;

/// <summary>What the [[fault]] tables of a scenario say. Each kind takes only the keys that mean something to it.</summary>
internal sealed class FaultTables
{
    private static readonly Bounds Offsets = new("-100 d", "100 d");
    private static readonly Bounds Lengths = new("0 s", "100 d");
    private static readonly Bounds Chances = new("0 %", "100 %");
    private static readonly Bounds Thrusts = new("0 %", "200 %");
    private static readonly Bounds Distances = new("-100000 km", "100000 km");
    private static readonly Bounds Speeds = new("-10 km/s", "10 km/s");
    private static readonly Bounds Accelerations = new("-100 m/s2", "100 m/s2");
    private static readonly Bounds Angles = new("-90 deg", "90 deg");
    private static readonly string[] Timing = ["burn", "at", "lasts"];

    /// <summary>All that can cross the line once the load is in.</summary>
    private static readonly MessageKind[] Packets =
    [
        .. MessageCatalogue.All.Select(type => type.Kind)
            .Where(kind => kind is MessageKind.CycleFrame or >= MessageKind.StateFix || Protocol.IsCommand(kind)),
    ];

    private readonly int stations;

    public FaultTables(IEnumerable<Setting> tables, int stations)
    {
        this.stations = stations;
        foreach (Setting setting in tables)
        {
            Section table = setting.AsSection(["kind", .. Enum.GetValues<Kind>().SelectMany(KeysOf).Distinct()]);
            Add(table.Required("kind").AsOneOf(Enum.GetValues<Kind>()), table);
        }
    }

    private enum Kind
    {
        BitFlips,
        DroppedFrames,
        LostPackets,
        DuplicatedFrames,
        ReorderedFrames,
        NoiseAtStart,
        Unplug,
        Kill,
        PowerCut,
        WrongVersion,
        StuckSensor,
        BiasedSensor,
        WildSensor,
        NoTracking,
        WeakEngine,
        NoIgnition,
        EngineOut,
    }

    public List<Fault> Faults { get; } = [];

    public ushort ClaimedVersion { get; private set; } = Protocol.Version;

    /// <summary>The kinds that can begin in a flight that is under way, and leave its device running.</summary>
    public static IEnumerable<TableForm> InFlightForms => Enum.GetValues<Kind>()
        .Where(kind => KeysOf(kind).Contains("burn") && kind is not (Kind.Unplug or Kind.Kill or Kind.PowerCut))
        .Select(kind => new TableForm(Setting.WordFor(kind), [.. KeysOf(kind).Select(FormOf)]));

    public static Moment StartOf(Section table) => Window(table).Start;

    private static KeyForm FormOf(string key) => key switch
    {
        "burn" => KeyForm.OneOf(key, Enum.GetValues<Manoeuvre>().Except([Manoeuvre.None])),
        "sensor" => KeyForm.OneOf(key, Enum.GetValues<Sensor>()),
        "direction" => KeyForm.OneOf(key, Enum.GetValues<Way>()),
        "packet" => KeyForm.OneOf(key, Packets),
        "lasts" => new(key, Example: "2 h"),
        "size" => new(key, Example: "5 km"),
        "share" or "thrust" => new(key, Example: "90 %"),
        _ => new(key),
    };

    private static string[] KeysOf(Kind kind) => kind switch
    {
        Kind.NoiseAtStart => [],
        Kind.Unplug or Kind.Kill or Kind.NoTracking => Timing,
        Kind.PowerCut => [.. Timing, "loses"],
        Kind.WrongVersion => ["version"],
        Kind.StuckSensor => [.. Timing, "sensor", "station"],
        Kind.BiasedSensor => [.. Timing, "sensor", "station", "size"],
        Kind.WildSensor => [.. Timing, "sensor", "station", "size", "share"],
        Kind.WeakEngine => ["burn", "at", "thrust"],
        Kind.NoIgnition => ["burn"],
        Kind.EngineOut => ["at"],
        Kind.BitFlips or Kind.DroppedFrames => [.. Timing, "share", "direction"],
        Kind.LostPackets => [.. Timing, "packet", "share"],
        _ => [.. Timing, "share"],
    };

    private static LineFault OnLine(LineFaultKind kind, Section table) => new(kind, Window(table), Share(table), Direction(table))
    {
        Loses = Loss(table),
        Packet = kind == LineFaultKind.LostPackets ? table.Required("packet").AsOneOf(Packets) : null,
    };

    private Fault WorldFault(Kind kind, Section table) => kind switch
    {
        Kind.NoTracking => new TrackingOutage(Window(table)),
        Kind.WeakEngine => new WeakEngine(table.Si("thrust", Thrusts), Window(table).Start),
        Kind.EngineOut => new EngineOut(table.Duration("at", Lengths)),
        Kind.NoIgnition => new NoIgnition(Burn(table.Required("burn"))),
        _ => SensorFault(kind, table, table.Required("sensor").AsOneOf(Enum.GetValues<Sensor>())),
    };

    private SensorFault SensorFault(Kind kind, Section table, Sensor sensor)
    {
        Bounds sizes = sensor switch
        {
            Sensor.PositionFix or Sensor.Range => Distances,
            Sensor.Sighting => Angles,
            Sensor.Accelerometer when kind == Kind.BiasedSensor => Accelerations,
            _ => Speeds,
        };
        SensorFault fault = kind switch
        {
            Kind.StuckSensor => new StuckSensor(sensor, Window(table)),
            Kind.BiasedSensor => new BiasedSensor(sensor, Window(table), table.Si("size", sizes)),
            _ => new WildSensor(sensor, Window(table), table.Si("size", sizes), Share(table)),
        };
        return table["station"] is { } station && sensor is not (Sensor.Range or Sensor.RangeRate)
            ? throw station.Fault("goes only with the sensors \"range\" and \"range_rate\"")
            : fault with { Station = table["station"]?.AsCount(stations - 1) };
    }

    private static Manoeuvre Burn(Setting setting) => setting.AsOneOf(Enum.GetValues<Manoeuvre>().Except([Manoeuvre.None]));

    private static double Share(Section table) => table.Si("share", Chances, "100 %");

    private static Way Direction(Section table) => table["direction"]?.AsOneOf(Enum.GetValues<Way>()) ?? Way.Both;

    private static DiskLoss Loss(Section table) => table["loses"]?.AsOneOf(Enum.GetValues<DiskLoss>()) ?? DiskLoss.Tail;

    private static FaultWindow Window(Section table)
    {
        Duration? length = table["lasts"] is null ? null : table.Duration("lasts", Lengths);
        return table["burn"] is { } burn
            ? new(new(table.Duration("at", Offsets, "0 s"), Burn(burn)), length)
            : new(new(table.Duration("at", Lengths, "0 s")), length);
    }

    private void Add(Kind kind, Section table)
    {
        table.Allowing(["kind", .. KeysOf(kind)]);
        if (kind is Kind.Unplug or Kind.Kill or Kind.PowerCut)
            table.Required("lasts");

        if (kind == Kind.WrongVersion)
            ClaimedVersion = WrongVersion(table.Required("version").AsCount(ushort.MaxValue));
        else if (Enum.TryParse(kind.ToString(), out LineFaultKind onLine))
            Faults.Add(OnLine(onLine, table));
        else
            Faults.Add(WorldFault(kind, table));
    }

    /// <summary>A scenario may be older than the version that it names. It still asks for one that is refused.</summary>
    private static ushort WrongVersion(int named) => (ushort)(named == Protocol.Version ? named + 1 : named);
}
