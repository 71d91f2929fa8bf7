using System.IO.Hashing;
using System.Text;
using System.Text.Json;
using Guidance.Core.Link;
using Guidance.Core.Messages;
using Guidance.Ground.Commands;
using Guidance.Ground.Ephemerides;
using Guidance.Ground.Loads;
using Guidance.Ground.Missions;
using Guidance.Ground.Packets;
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

    /// <summary>A hash of the mission and its errors, the faults, and the commands' verbs and times.</summary>
    internal ulong Fingerprint
    {
        get
        {
            XxHash64 hash = HashOfMission(default);
            hash.Append(Encoding.UTF8.GetBytes(ScenarioWriter.Summary(this)));
            return hash.GetCurrentHashAsUInt64();
        }
    }

    internal XxHash64 HashOfMission(ScalarKind scalar)
    {
        var hash = new XxHash64();
        hash.Append(new FrameEncoder().EncodeAll(Upload.Messages(scalar)));

        // What the simulator is told, and the computer is not.
        var (sensors, noise, _, _) = Mission.Navigation;
        hash.Append(JsonSerializer.SerializeToUtf8Bytes(new { sensors, noise, Mission.Dispersions }));
        return hash;
    }
}
