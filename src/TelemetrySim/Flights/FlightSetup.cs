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

    private readonly ushort? claimed;

    public FlightSetup(Mission mission, Ephemeris ephemeris)
        : this(mission, Upload.For(mission, ephemeris), ephemeris)
    {
    }

    public ulong Seed { get; init; } = DefaultSeed;

    public ScalarKind Scalar { get; init; }

    public IReadOnlyList<Fault> Faults { get; init; } = [];

    /// <summary>They are sent in order of time.</summary>
    public IReadOnlyList<GroundCommand> Commands { get; init; } = [];

    /// <summary>
    /// What the hello claims: unless it is set, the oldest protocol that can say the whole flight. A computer that refuses 2 is
    /// flown in 1, if the flight fits it.
    /// </summary>
    public ushort ProtocolVersion
    {
        get => claimed ?? (FitsVersion1 ? Protocol.Version1 : Protocol.Version2);
        init => claimed = value;
    }

    /// <summary>
    /// The hello claims its version, but the messages after it are those of version 1, and there is no falling back.
    /// </summary>
    public bool MisstatesVersion { get; init; }

    /// <summary>Whether protocol 1 can say all of it.</summary>
    public bool FitsVersion1 => Commands.Count == 0 && Upload.FitsVersion1;
}
