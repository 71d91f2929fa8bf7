using Guidance.Core.Messages;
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

    /// <summary>What the hello claims.</summary>
    public ushort ProtocolVersion { get; init; } = Hello.CurrentVersion;
}
