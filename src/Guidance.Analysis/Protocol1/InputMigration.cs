using Guidance.Core.Messages;
using Guidance.Ground.Missions;

namespace Guidance.Analysis.Protocol1;

/// <summary>Turns what a host sent in protocol 1 into today's messages. Those that are today's already pass unchanged.</summary>
internal sealed class InputMigration
{
    private MeasurementNoise noise;
    private ulong? repeatableLoad;

    /// <param name="message">The next that the host sent.</param>
    public IEnumerable<object> Migrate(object message)
    {
        ulong? previousLoad = repeatableLoad;
        repeatableLoad = (message as MissionLoad)?.Hash;
        switch (message)
        {
            case Hello { ProtocolVersion: Protocol1Wire.Version } hello:
                return [hello with { ProtocolVersion = Protocol.Version }];
            case SensorFrame frame:
                return frame.Split(noise);

            // Protocol 1 took a repeated load as one. Today's parts would be loaded twice, so the copy is dropped.
            case MissionLoad load when load.Hash == previousLoad:
                return [];
            case MissionLoad load:
                noise = load.Noise;

                // An empty load stands for one that is beyond its limits: the computer refuses it.
                return load.Compile()?.Parts ?? [default(FlightLoad)];
            default:
                return [message];
        }
    }
}
