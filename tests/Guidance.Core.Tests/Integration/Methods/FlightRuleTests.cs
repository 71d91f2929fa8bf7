using Guidance.Core.Integration;
using Guidance.Core.Integration.Methods;
using Guidance.Core.Numerics;

namespace Guidance.Core.Tests.Integration.Methods;

[TestFixture(typeof(Float64))]
[TestFixture(typeof(Fixed64))]
internal sealed class FlightRuleTests<T> where T : struct, IScalar<T>
{
    [Test]
    public void The_flight_method_gives_the_flight_integrators_bits_at_every_step()
    {
        T tolerance = T.Ratio(1, 100_000_000_000), firstStep = 2, until = 40;
        Vec3<T> position = new(1, 0, T.Ratio(1, 10)), velocity = new(0, T.Ratio(13, 10), T.Ratio(1, 5));
        var flight = new FlightIntegrator<T, T, MovingStar>(new());
        flight.Start(default, 0, position, velocity, new(tolerance, firstStep));
        IIntegrator<T> method = Method.Flight.Create(new FieldEquation<T, MovingStar>(default), firstStep, tolerance);
        method.Start(0, Flatten(position, velocity));

        while (!flight.HasReached(until))
        {
            Assert.That(flight.Step(until) && method.Step(until));
            Assert.That(method.Time, Is.EqualTo(flight.Current.Time));
            Assert.That(method.State.ToArray(), Is.EqualTo(Flatten(flight.Current.Position, flight.Current.Velocity)));
        }
    }

    private static T[] Flatten(Vec3<T> x, Vec3<T> v) => [x.X, x.Y, x.Z, v.X, v.Y, v.Z];

    private readonly struct MovingStar : IField<T, T>
    {
        public Vec3<T> Acceleration(T time, in Vec3<T> position)
        {
            Vec3<T> towards = new Vec3<T>(0, time / 10, 0) - position;
            return towards.Unit() / towards.Dot(towards);
        }
    }
}
