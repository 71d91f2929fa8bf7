using Guidance.Core.Messages;
using Guidance.Ground.Commands;
using Guidance.Ground.Ephemerides;
using Guidance.Ground.Loads;
using Guidance.Ground.Missions;
using TelemetrySim.Faults;

namespace TelemetrySim.Flights;

/// <summary>Everything that decides a flight, but for the computer that flies it.</summary>
public sealed record FlightSetup(Mission Mission, Upload Upload, Ephemeris Ephemeris)
{
    public const ulong DefaultSeed = 1;

    public FlightSetup(Mission mission, Ephemeris ephemeris)
        : this(mission, Upload.For(mission, ephemeris), ephemeris)
    {
    }

    public ulong Seed { get; init; } = DefaultSeed;

    public ScalarKind Scalar { get; init; }

    public IReadOnlyList<Fault> Faults { get; init; } = [];

    /// <summary>They are sent in order of time.</summary>
    public IReadOnlyList<GroundCommand> Commands { get; init; } = [];

    /// <summary>The protocol version that the hello names. Any but the default is a fault, which a computer refuses.</summary>
    public ushort ClaimedVersion { get; init; } = Protocol.Version;
}
