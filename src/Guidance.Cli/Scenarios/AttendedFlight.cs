using System.Collections.Immutable;
using Guidance.Core.Units;
using Guidance.Ground;
using Guidance.Ground.Commands;
using Guidance.Ground.Missions.Toml;
using Guidance.Ground.Text;
using Guidance.Hil.Flights;
using Guidance.Hil.Lines;
using TelemetrySim.Faults;
using TelemetrySim.Flights;
using static System.FormattableString;

namespace Guidance.Cli.Scenarios;

/// <summary>
/// A scenario that is written as it is flown. Each order is one of a scenario's tables, read by the same code and due after the
/// last frame, so the file that is saved flies to the same digest.
/// </summary>
/// <param name="mission">A built-in mission's name, or a path.</param>
/// <param name="commandFile">The text of the file that the session's own commands came from.</param>
internal sealed class AttendedFlight(FlightSession session, string mission, string commandFile = "")
{
    private readonly List<LineFault> lineFaults = [];
    private volatile ImmutableList<Given> given = [];
    private Wiring? wiring;

    public FlightSession Session => session;

    /// <summary>None until the line is open.</summary>
    public LinkState? Link => wiring is null ? null : new(wiring.Link.Name, wiring.Link.Baud, wiring.Resends);

    /// <summary>Those given so far. Any thread may read it.</summary>
    public IReadOnlyList<Order> Orders => given.ConvertAll(each => each.Order);

    /// <summary>Flies to the end in lockstep.</summary>
    /// <param name="between">Runs before each request. It may wait, and give orders.</param>
    public WiredFlight Fly(DeviceLink link, ILineTap? tap, Action between, CancellationToken cancel = default)
    {
        Wiring joined = wiring = new(session, link, tap, cancel);
        var faulty = new FaultyLine(joined, lineFaults);
        return WiredFlight.Fly(joined, Step, cancel);

        void Step()
        {
            between();
            if (lineFaults.Count == 0)
                joined.Step();
            else
                faulty.Step();
        }
    }

    public IReadOnlyList<TableForm> FormsOf(OrderKind kind) =>
        kind == OrderKind.Command ? CommandFile.Forms(session.Setup.Mission) : [.. FaultTables.InFlightForms];

    /// <summary>Only on the flight's thread, between cycles. With no <c>at</c> it is due at the next whole second.</summary>
    /// <param name="word">One of <see cref="FormsOf"/>.</param>
    /// <param name="keys">Values as they were typed, without quotes.</param>
    /// <exception cref="InputException">The order is at fault, or its time has passed. Nothing is changed.</exception>
    public Order Give(OrderKind kind, string word, IReadOnlyDictionary<string, string> keys)
    {
        if (given.Count + session.Setup.Commands.Count >= CommandFile.MostCommands)
            throw new InputException(Invariant($"a flight can have {CommandFile.MostCommands} orders"));

        var table = new TypedTable(kind, FormsOf(kind), word, keys, new((session.Time.Microseconds / 1_000_000 + 1) * 1_000_000));
        // The person saw a form, so a fault names no file.
        Section root = new TomlReader(table.Toml, file: null).Read();
        given = given.Add(kind == OrderKind.Command ? Send(table, root) : Inject(table, root));
        return given[^1].Order;
    }

    /// <summary>Writes the flight and its orders so far as a new file in a folder, and returns its path. Any thread.</summary>
    public string SaveScenario(string folder)
    {
        ImmutableList<Given> orders = given;
        FlightSetup setup = session.Setup with { Faults = [], Commands = [] };
        FlightResult flown = InProcessFlight.Fly(setup with
        {
            Faults = [.. orders.SelectMany(order => order.Faults)],
            Commands = [.. session.Setup.Commands, .. orders.Select(order => order.Command).OfType<GroundCommand>()],
        });
        string source = File.Exists(mission) ? Path.GetRelativePath(folder, mission) : mission;
        int refused = flown.Commands.Count(command => command.Reason is not null);
        string[] parts =
        [
            ScenarioWriter.Text(setup, source, $"{setup.Mission.Name} as it was watched: {flown.Reason}", flown.Outcome)
                + (refused > 0 ? Invariant($"refused = {refused}") : ""),
            commandFile,
            .. orders.Select(order => order.Toml),
        ];
        string path = FileKind.New.FreePath(Path.Combine(folder, "scenario.toml"));
        string text = string.Join("\n\n", parts.Select(part => part.Trim()).Where(part => part.Length > 0));
        OutputFile.Write(path, FileKind.New, file => file.WriteLine(text));
        return path;
    }

    private Given Send(TypedTable table, Section root)
    {
        GroundCommand command = CommandFile.Read(root, session.Setup.Mission)[0];
        RefusePast(command.At);
        session.Send(command);
        return new(new(OrderKind.Command, command.At, table.Summary), table.Toml, command, []);
    }

    private Given Inject(TypedTable table, Section root)
    {
        IReadOnlyList<Setting> tables = root.Required("fault").AsTables();
        var read = new FaultTables(tables, session.Plan.Stations.Count);
        Duration? start = session.Simulator.TimeOf(FaultTables.StartOf((Section)tables[0].Value));
        RefusePast(start);
        lineFaults.AddRange(read.Faults.OfType<LineFault>());
        foreach (Fault fault in read.Faults.Where(fault => fault is not LineFault))
            session.Simulator.Inject(fault);
        var order = new Order(OrderKind.Fault, start ?? session.Time, table.Summary);
        return new(order, table.Toml, null, [.. read.Faults]);
    }

    private void RefusePast(Duration? time)
    {
        if (time <= session.Time)
            throw new InputException($"that is at {time}, and the flight is already at {session.Time}");
    }

    private sealed record Given(Order Order, string Toml, GroundCommand? Command, Fault[] Faults);
}
