using Guidance.Ground.Missions;

namespace Guidance.Ground.Tests.Missions;

/// <summary>The smallest complete mission file, to be varied by a test.</summary>
internal static class MinimalMission
{
    public const string Arrival = "arrival = \"1968-12-24T10:01:39Z\"";

    public const string Text = $"""
        name = "example"

        [start]
        epoch = "1968-12-21T13:02:34.98Z"
        position = ["-3349.437729 km", "-4416.656657 km", "3514.515648 km"]
        velocity = ["6.278526738 km/s", "-4.612296765 km/s", "0.187547534 km/s"]

        [injection]
        mass = "126780 kg"
        thrust = "897548 N"
        isp = "428.2 s"
        earliest = "2 h"
        latest = "3.2 h"

        [target]
        perilune_altitude = "60 nmi"
        {Arrival}

        """;

    public static Mission Plus(string lines) => MissionFile.Parse(Text + lines, "m.toml");

    public static Mission With(params string[] oldThenNew) => MissionFile.Parse(
        oldThenNew.Chunk(2).Aggregate(Text, (text, pair) => text.Replace(pair[0], pair[1], StringComparison.Ordinal)), "m.toml");
}
