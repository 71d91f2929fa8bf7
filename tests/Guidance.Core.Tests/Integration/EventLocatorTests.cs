using Guidance.Core.Integration;
using Guidance.Core.Numerics;

namespace Guidance.Core.Tests.Integration;

/// <summary>A ball thrown up at speed 2 under a gravity of 2: its height is 2t - t², which peaks at 1 when t is 1.</summary>
[TestFixture(typeof(Float64))]
[TestFixture(typeof(Fixed64))]
public class EventLocatorTests<T> where T : struct, IScalar<T>
{
    [Test]
    public void A_crossing_is_located() => Assert.That(Find(new(0.75, Rising: true), 0, 0.9), Is.EqualTo(0.5).Within(1e-7));

    [Test]
    public void An_event_on_a_step_boundary_belongs_to_the_step_that_ends_there()
    {
        Assert.That(Find(new(0.75, Rising: true), 0, 0.5), Is.EqualTo(0.5).Within(1e-7));
        Assert.That(Find(new(0.75, Rising: true), 0.5, 0.9), Is.Null);
    }

    [Test]
    public void A_run_that_stopped_just_short_of_an_event_does_not_see_it_again()
    {
        Assert.That(Find(new(0.75, Rising: true), 0.5 - 1e-12, 0.9), Is.Not.Null);
        Assert.That(Find(new(0.75, Rising: true), 0.5 - 1e-12, 0.9, startsOnEvent: true), Is.Null);
    }

    [TestCase(0.75, 0.5)]
    [TestCase(0.9999, 0.01)]
    public void Two_crossings_within_one_step_are_both_found(double height, double halfWidth)
    {
        Assert.That(Find(new(height, Rising: true), 0, 1.9), Is.EqualTo(1 - halfWidth).Within(1e-5));
        Assert.That(Find(new(height, Rising: false), 0, 1.9), Is.EqualTo(1 + halfWidth).Within(1e-5));
    }

    [Test]
    public void Going_back_in_time_meets_the_later_crossing_first() =>
        Assert.That(Find(new(0.75, Rising: true), 1.9, 0), Is.EqualTo(1.5).Within(1e-6));

    [Test]
    public void A_near_miss_is_no_event() => Assert.That(Find(new(1.0001, Rising: true), 0, 1.9), Is.Null);

    private static double? Find(Height watched, double from, double to, bool startsOnEvent = false) =>
        EventLocator.Find(watched, Ball(from), watched.At(Ball(from)), Ball(to), watched.At(Ball(to)), startsOnEvent)?.ToDouble();

    private static Knot<T, T> Ball(double time) => new(
        T.FromDouble(time), new(T.FromDouble(2 * time - time * time), 0, 0), new(T.FromDouble(2 - 2 * time), 0, 0),
            new(-2, 0, 0));

    private readonly record struct Height(double Level, bool Rising) : IEvent<T>
    {
        public (T Value, T Rate) At(in Knot<T, T> knot) =>
            Rising ? (knot.Position.X - T.FromDouble(Level), knot.Velocity.X) : (
                T.FromDouble(Level) - knot.Position.X, -knot.Velocity.X);
    }
}
