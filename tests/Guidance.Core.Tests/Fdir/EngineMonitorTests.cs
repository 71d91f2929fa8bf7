using Guidance.Core.Fdir;
using Guidance.Core.Messages;
using Guidance.Core.Numerics;
using Guidance.Core.Units;
using static Guidance.Core.Tests.Rig<Guidance.Core.Numerics.Float64>;

namespace Guidance.Core.Tests.Fdir;

public class EngineMonitorTests
{
    private static readonly FlightRules Rules = new();

    [TestCase(1.0, false)]
    [TestCase(0.96, false)]
    [TestCase(0.9, true)]
    [TestCase(1.1, true)]
    public void Thrust_is_measured_against_its_rating(double share, bool isOffNominal)
    {
        ThrustMonitor<Float64> monitor = After([0.3, .. Enumerable.Repeat(share, 10)]);
        Assert.That(monitor.Share.Value, Is.EqualTo(share).Within(1e-12), "the interval of ignition does not count");
        Assert.That(monitor.IsOffNominal(Rules), Is.EqualTo(isOffNominal));
    }

    [TestCase(new double[] { 1, 1, 0, 0, 0 }, false)]
    [TestCase(new double[] { 1, 1, 0, 0, 0, 0 }, true)]
    [TestCase(new double[] { 0, 0, 0, 1, 0, 0, 0 }, false)]
    public void An_engine_is_silent_after_two_seconds_running_of_nothing(double[] shares, bool isSilent) =>
        Assert.That(After(shares).IsSilent(Rules), Is.EqualTo(isSilent));

    [Test]
    public void A_pause_forgets_the_silence_and_keeps_the_measure()
    {
        ThrustMonitor<Float64> monitor = After([0.9, 0.9, 0.9, 0, 0, 0, 0]);
        monitor.Pause();
        Assert.That((monitor.IsSilent(Rules), monitor.Share.Value), Is.EqualTo((false, 0.9)).Within(1e-12));
    }

    [Test]
    public void Each_fault_of_the_board_is_raised_as_it_appears()
    {
        var rig = new Rig<Float64>();
        var monitor = new BoardMonitor<Float64>(Rules, rig.Downlink);
        monitor.Update(new(false, BoardFaults.Gpio, null), BoardFaults.Gpio | BoardFaults.LinkLost, null);
        rig.At(1_000);
        monitor.Update(new(false, BoardFaults.Gpio, null), BoardFaults.Gpio, null);
        Assert.That(rig.Raised, Is.EqualTo([EventCode.GpioFault, EventCode.LinkReopened]));
    }

    [TestCase(5, 6, false)]
    [TestCase(0, 5, false)]
    [TestCase(0, 6, true)]
    public void The_board_s_accelerometer_must_feel_the_thrust(double feltMS2, int frames, bool disagrees)
    {
        var rig = new Rig<Float64>();
        var monitor = new BoardMonitor<Float64>(Rules, rig.Downlink);
        BoardInput Feeling(double alongX) => new(false, default, new(Si<Acceleration>(alongX), default, Si<Acceleration>(9.8)));
        monitor.Update(Feeling(0), default, null);
        for (int frame = 0; frame < frames; frame++)
            monitor.Update(Feeling(feltMS2), default, Si<Acceleration>(5).As<Float64>());
        Assert.That(rig.Raised.Contains(EventCode.AccelerometersDisagree), Is.EqualTo(disagrees));
    }

    /// <summary>Half seconds of an engine that is rated at 5 m/s².</summary>
    private static ThrustMonitor<Float64> After(double[] shares)
    {
        var monitor = new ThrustMonitor<Float64>(MetresPerSecond(0.01));
        foreach (double share in shares)
            monitor.Measure(Seconds(0.5), MetresPerSecond(2.5 * share), MetresPerSecond(2.5));
        return monitor;
    }
}
