using Guidance.Core.Messages;
using Guidance.Ground;
using Guidance.Ground.Missions;
using TelemetrySim.Flights;
using TelemetrySim.Flights.Judging;

namespace TelemetrySim.Tests.Plans;

public class TimedEntryTests
{
    private static readonly string Apollo13 = BuiltInMissions.Text("apollo13");

    [Test]
    public void Without_its_burn_Apollo_13_coasts_home_hours_later_which_is_not_what_was_asked()
    {
        string untimed = Apollo13.Replace(", arrival = \"1970-04-17T17:53:45.7Z\"", "", StringComparison.Ordinal);
        FlightResult free = Written.Fly(untimed).Ends(FlightOutcome.Complete);
        var (_, outcome, reason) = Judge.Assess(free with { Plan = Written.Mission("apollo13").Compile() }, Phase.Complete);

        Assert.That(free.Burns.Skip(1).Sum(burn => burn.DeltaVMS), Is.LessThan(30));
        Assert.That($"{free.Entry.Epoch}", Does.StartWith("1970-04-18T0"));
        Assert.That(outcome, Is.EqualTo(FlightOutcome.Missed));
        Assert.That(reason, Does.Contain("the time of entry was 1970-04-18T0"));
    }

    [Test]
    public void From_lunar_orbit_the_transfer_time_is_asked_for_instead() => Assert.That(
        () => Written.Mission(
            BuiltInMissions.Text("apollo11").Replace("transfer = \"59.66 h\"", "arrival = '195 h'", StringComparison.Ordinal)),
        Throws.InstanceOf<InputException>().With.Message.Contain("takes a transfer time from lunar orbit"));
}
