using System.Globalization;
using System.Reflection;
using Guidance.Core.Messages;
using Guidance.Core.Numerics;
using Guidance.Core.Units;

namespace Guidance.Core.Tests.Messages;

public class EventTests
{
    private static readonly EventDefinition[] Declared =
        [.. typeof(Events).GetFields(BindingFlags.Public | BindingFlags.Static).Select(
            field => (EventDefinition)field.GetValue(null))];

    [Test]
    public void Each_has_a_number_of_its_own_a_text_that_fits_its_argument_and_advice_if_it_is_an_alarm()
    {
        Assert.That(Declared.Select(each => each.Code), Is.Unique);
        Assert.That(Declared.Where(each => each.IsAlarm != (each.Advice is not null)).Select(each => each.Name), Is.Empty);
        foreach (EventDefinition each in Declared)
            Assert.That(string.Format(CultureInfo.InvariantCulture, each.Text, each.Argument is null ? [] : [1.0]), Is.Not.Empty);
    }

    [Test]
    public void An_argument_goes_as_a_whole_number_of_its_declared_parts()
    {
        var rig = new Rig<Float64>();
        rig.Downlink.Raise(Events.Cutoff, Quantity<Speed>.FromSi(3_156.7896));
        rig.Downlink.Raise(Events.OrbitOutOfReach, Quantity<Speed>.FromSi(41.6));
        rig.Downlink.Raise(Events.ThrustOffNominal, Quantity<Unitless>.FromSi(0.9));
        rig.Downlink.Raise(Events.LinkGap, Duration.FromSeconds(2.5));
        rig.Downlink.Raise(Events.Restored, Duration.FromSeconds(2.5));
        rig.Downlink.Raise(Events.PhaseChanged, Phase.Safe);
        Assert.That(rig.Sent<EventReport>().Select(report => report.Detail), Is.EqualTo([3_156_790, 42, 900, 2_500, 2, 10]));
    }

    [Test]
    public void Only_alarms_are_throttled()
    {
        var rig = new Rig<Float64>();
        foreach (double timeS in (double[])[0, 599, 600])
        {
            rig.At(timeS).Downlink.Raise(Events.TrackingLost);
            rig.Downlink.Raise(Events.Perilune);
        }

        Assert.That(
            rig.Sent<EventReport>().Where(report => report.IsAlarm).Select(report => report.Time.Seconds), Is.EqualTo([0, 600]));
        Assert.That(rig.Raised.Count(code => code == EventCode.Perilune), Is.EqualTo(3));
    }
}
