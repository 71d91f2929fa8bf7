using Guidance.Core.Units;
using Guidance.Ground;
using Guidance.Ground.Missions.Toml;
using TelemetrySim.Flights;

namespace Guidance.Hil.Flights;

internal enum OrderKind
{
    Command,
    Fault,
}

/// <summary>A ground command or a fault that was added to a flight under way.</summary>
/// <param name="At">When it is due. For a fault that waits for a burn, when it was given.</param>
internal sealed record Order(OrderKind Kind, Duration At, string Text);

/// <summary>How the line to a device is doing.</summary>
internal sealed record LinkState(string Name, int Baud, int Resends);

/// <summary>A flight that a person can add to as it goes, in the words of a scenario file.</summary>
internal interface IAttendedFlight
{
    FlightSession Session { get; }

    /// <summary>None until the line is open.</summary>
    LinkState? Link { get; }

    /// <summary>Those given so far. Any thread may read it.</summary>
    IReadOnlyList<Order> Orders { get; }

    IReadOnlyList<TableForm> FormsOf(OrderKind kind);

    /// <summary>Only on the flight's thread, between cycles. With no <c>at</c> it is due at the next whole second.</summary>
    /// <param name="word">One of <see cref="FormsOf"/>.</param>
    /// <param name="keys">Values as they were typed, without quotes.</param>
    /// <exception cref="InputException">The order is at fault, or its time has passed. Nothing is changed.</exception>
    Order Give(OrderKind kind, string word, IReadOnlyDictionary<string, string> keys);

    /// <summary>Writes the flight and its orders so far as a new file in a folder, and returns its path. Any thread.</summary>
    string SaveScenario(string folder);
}
