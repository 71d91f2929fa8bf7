using CsCheck;
using Guidance.Ground.Commands;
using Guidance.Ground.Missions;

namespace Guidance.Ground.Tests.Commands;

public class CommandFileDamageTests
{
    private const string Text = """
        [[command]]
        at = "31 h"
        do = "retarget"
        perilune_altitude = "260 km"
        [[command]]
        at = "1968-12-22T03:00:00Z"
        do = "ignore"
        station = 1
        [[command]]
        at = "40 h"
        do = "set_state"
        position = ["200000 km", "0 km", "0 km"]
        velocity = ["1 km/s", "0 km/s", "0 km/s"]
        """;

    [Test]
    public void Damage_gives_commands_or_an_input_error_and_nothing_else()
    {
        Mission mission = BuiltInMissions.Load("apollo8");
        var scraps =
            Gen.OneOf<string>("", "\n", " ", ",", "\"", "-", "=", "[", "]]", "9999999999999", "e308", "0", "X", ".", "٣");

        Assert.That(CommandFile.Parse(Text, "f", mission), Has.Count.EqualTo(3));
        Gen.Select(Gen.Int[0, Text.Length - 1], Gen.Int[0, 30], scraps).Holds(
            (at, lost, scrap) =>
            {
                try
                {
                    string damaged = Text[..at] + scrap + Text[Math.Min(Text.Length, at + lost * (lost % 2))..];
                    return CommandFile.Parse(damaged, "f", mission).All(command => command.At.Microseconds >= 0);
                }
                catch (InputException e)
                {
                    return e.File == "f";
                }
            },
            cases: 1000);
    }
}
