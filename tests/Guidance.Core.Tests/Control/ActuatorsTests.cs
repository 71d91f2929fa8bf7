using Guidance.Core.Control;
using Guidance.Core.Messages;
using Guidance.Core.Numerics;
using Guidance.Core.Units;
using static Guidance.Core.Tests.Rig<Guidance.Core.Numerics.Float64>;

namespace Guidance.Core.Tests.Control;

public class ActuatorsTests
{
    private static readonly GuidanceCommand<Float64> Fire = new(Thrust: new(EngineKind.Main, S(10), S(11), new(0, 1, 0)));

    private Rig<Float64> rig;
    private Actuators<Float64> actuators;

    [SetUp]
    public void Begin()
    {
        rig = new();
        actuators = new(rig.Downlink);
    }

    [Test]
    public void Each_part_of_a_command_reaches_its_actuator()
    {
        Assert.That(
            actuators.Actuate(S(9), Fire),
            Is.EqualTo(new EngineCommand(EngineKind.Main, S(10), S(11), new(default, Si<Unitless>(1), default))));
        Assert.That(rig.Downlink.Reply.Length, Is.Zero);

        AscentCommand launcher = default(AscentCommand) with { Stage = 2 };
        EntryReport capsule = default(EntryReport) with { Bank = Si<Angle>(1) };
        Assert.That(actuators.Actuate(S(9), new(Launcher: launcher, Capsule: capsule)), Is.Null);
        Assert.That((rig.Sent<AscentCommand>().Single(), rig.Sent<EntryReport>().Single()), Is.EqualTo((launcher, capsule)));
    }

    [Test]
    public void A_command_that_would_outlive_a_silent_computer_breaks_an_invariant() =>
        Assert.That(() => actuators.Actuate(S(8.9), Fire), Throws.InvalidOperationException);

    [Test]
    public void With_no_readback_the_engine_is_taken_at_its_orders_and_the_next_readback_makes_up_the_difference()
    {
        actuators.Actuate(S(9), Fire);
        Assert.That(
            actuators.Engines.Read(S(9), S(10.5)), Is.EqualTo(new EngineUse(S(9), S(10.5), S(0.5), S(0.5), S(0.5), false)));

        Assert.That(actuators.Engines.TryIngest(PacketOf(new EngineReadback(S(12), S(0.8), S(0.7), null))));
        EngineUse use = actuators.Engines.Read(S(10.5), S(12));
        Assert.That(use, Is.EqualTo(new EngineUse(S(10.5), S(12), S(0.5), S(0.3), S(0.2), true)));
        Assert.That(use.MissedCommands);
    }

    [Test]
    public void A_readback_cannot_put_more_firing_into_a_cycle_than_its_length()
    {
        actuators.Engines.TryIngest(PacketOf(new EngineReadback(S(12), S(5), S(5), null)));
        Assert.That(actuators.Engines.Read(S(11), S(12)).Fired, Is.EqualTo(S(1)));
    }

    [Test]
    public void A_clock_that_has_run_for_longer_than_the_flight_is_not_taken() =>
        Assert.That(actuators.Engines.TryIngest(PacketOf(new EngineReadback(S(12), S(1), S(13), null))), Is.False);

    private static Duration S(double seconds) => Duration.FromSeconds(seconds);
}
