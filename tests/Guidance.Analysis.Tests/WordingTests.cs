using Guidance.Core.Messages;

namespace Guidance.Analysis.Tests;

public class WordingTests
{
    [TestCase(EventCode.StageDropped, 2, "stage 2 dropped")]
    [TestCase(EventCode.ClosedLoop, 489, "closed loop: 489 s to cutoff")]
    [TestCase(EventCode.EngineOut, 4, "engine out: 4 still burning")]
    [TestCase(EventCode.OrbitOutOfReach, 1_250, "orbit out of reach: 1,250 m/s short")]
    [TestCase(EventCode.BankReversed, 1, "bank reversed to the right")]
    [TestCase(EventCode.BankReversed, -1, "bank reversed to the left")]
    [TestCase(EventCode.SensorStuck, 0, "sensor stuck: state fixes")]
    [TestCase(EventCode.SensorStuck, 6, "sensor stuck: accelerometer")]
    [TestCase(EventCode.MeasurementRejected, 3, "measurement rejected: station 2")]
    [TestCase(EventCode.StationVotedOut, 16 + 7, "station voted out: station 7")]
    public void An_event_s_detail_is_put_in_words(EventCode code, int detail, string words) =>
        Assert.That(Wording.Describe(new EventReport(default, code, detail)), Is.EqualTo(words));
}
