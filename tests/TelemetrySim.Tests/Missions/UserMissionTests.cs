using Guidance.Core.Messages;
using Guidance.Ground;
using TelemetrySim.Flights;
using TelemetrySim.Planning;
using TelemetrySim.Tests.Plans;

namespace TelemetrySim.Tests.Missions;

[Parallelizable(ParallelScope.Children)]
public class UserMissionTests
{
    private const double EarthGm = 398_600.4418;

    // A high free return, a slow three-burn departure, a start in GTO, and a circularisation after a drifting perilune.
    [TestCase(10, ScalarKind.Float64)]
    [TestCase(1, ScalarKind.Float64)]
    [TestCase(44, ScalarKind.Fixed64)]
    [TestCase(120, ScalarKind.Float64)]
    public void A_few_end_as_asked(int seed, ScalarKind scalar) => Assert.That(
        Try(seed, scalar), Has.Property(nameof(Attempt.Fault)).Null.And.Property(nameof(Attempt.WasRefused)).False);

    [Test]
    public void A_free_return_that_tilts_its_pass_to_come_home_has_missed_nothing()
    {
        ArrivalMiss miss = AsUser.Fly(new UserMission(10).Text).Ends(FlightOutcome.Complete).ArrivalMiss;

        Assert.That(miss.SideErrorDeg, Is.GreaterThan(3));
        Assert.That(miss.BPlaneKm, Is.LessThan(3));
    }

    [TestCase(500, ScalarKind.Float64)]
    [TestCase(50, ScalarKind.Fixed64)]
    [Explicit("The whole set; tests/sweep-missions runs it.")]
    [Category("UserMissions")]
    public void All_but_one_in_a_hundred_end_as_asked_and_the_rest_get_advice_that_works(int count, ScalarKind scalar)
    {
        int first = TestContext.Parameters.Get("first", 0);
        Attempt[] attempts = [.. Enumerable.Range(first, count).AsParallel().AsOrdered().Select(seed => Try(seed, scalar))];
        string Spread(Func<Attempt, double?> figure) => attempts.Select(figure).OfType<double>().Order().ToArray() is var all
            ? $"median {all[all.Length / 2]:0.###}, worst {all[^1]:0.###}, of {all.Length}"
            : "";

        int refused = attempts.Count(each => each.WasRefused), warned = attempts.Count(each => each.WasWarned);
        int asAsked = attempts.Count(each => each is { Fault: null, WasRefused: false });
        TestContext.Out.WriteLine($"""
            {scalar}: {asAsked} of {count} as asked, {refused} refused, {warned} warned of cost
            Over a coplanar burn, m/s: {Spread(each => each.ExcessMS)}
            The same, with no warning: {Spread(each => each.WasWarned ? null : each.ExcessMS)}
            Perilune of a pass, km: {Spread(each => each.PassKm)}
            Entry angle, deg: {Spread(each => each.EntryDeg)}
            """);
        Assert.That(attempts.Select(each => each.Fault).OfType<string>(), Is.Empty);
        Assert.That(refused, Is.AtMost(Math.Max(1, count / 100)));
        if (first != 0)
            return;

        // These are the missions whose figures the README gives.
        double[] excessMS = [.. attempts.Select(each => each.ExcessMS).OfType<double>().Order()];
        Assert.That(asAsked, Is.EqualTo(count));
        Assert.That(excessMS[excessMS.Length / 2], Is.LessThan(46.5));
        Assert.That(excessMS[^1], Is.LessThan(113.5));
    }

    private static Attempt Try(int seed, ScalarKind scalar)
    {
        var mission = new UserMission(seed);
        PlanReview review = AsUser.Review(mission.Text);
        if (review is { Refusal: not null, Advice: [] })
            return new($"{seed}: {review.Refusal}\n{mission.Text}", WasRefused: true);

        string text = review.Advice.Take(1).Aggregate(mission.Text, AsUser.Following);
        FlightResult flight = AsUser.Fly(text, scalar, (ulong)seed + 1);
        if (flight is not { Outcome: FlightOutcome.Complete, AllocatedBytes: 0 })
            return new($"{seed}: {flight.Outcome}, {flight.Reason}\n{text}", review.Refusal is not null);

        double? excessMS = mission.FromLowOrbit
            ? flight.DeltaVMS(Manoeuvre.Injection, Manoeuvre.OutboundCorrection) - CoplanarMS(flight)
            : null;
        bool warned = review.Warnings.Any(warning => warning.StartsWith("step 'injection' costs", StringComparison.Ordinal));
        return new(excessMS > 150 && !warned ? $"{seed}: {excessMS:0} m/s too dear\n{text}" : null, review.Refusal is not null)
        {
            WasWarned = warned,
            ExcessMS = excessMS,
            PassKm = flight.LunarOrbits.Count == 0 ? Math.Abs(flight.PeriluneErrorKm.Value) : null,
            EntryDeg = flight.EntryAngleErrorDeg is { } deg ? Math.Abs(deg) : null,
        };
    }

    /// <summary>Thrust along the velocity from the true ignition to the true cutoff's energy, by the engine as it was.</summary>
    private static double CoplanarMS(FlightResult flight)
    {
        static double Energy(Vector3d km, Vector3d kmS) => kmS.Dot(kmS) / 2 - EarthGm / km.Length;
        Burn burn = flight.Burns[0];
        StateVector[] path = [.. flight.Trajectory.SelectMany(segment => segment)];
        (_, Vector3d position, Vector3d velocity) = path.Last(state => state.Epoch <= burn.Ignition);
        StateVector cutoff = path.First(state => state.Epoch >= burn.Cutoff.AddSeconds(5));
        double exhaust = flight.Plan.Vehicles[0].Main.ExhaustSpeed.Si / 1000, gained = 0;
        double emptyS = burn.DurationS / (1 - Math.Exp(-burn.DeltaVMS / 1000 / exhaust)), stepS = burn.DurationS / 20_000;
        for (double t = 0; Energy(position, velocity) < Energy(cutoff.PositionKm, cutoff.VelocityKmS); t += stepS)
        {
            double push = exhaust / (emptyS - t) * stepS;
            velocity += velocity.Unit * push - position.Unit * (EarthGm / position.Dot(position) * stepS);
            (position, gained) = (position + velocity * stepS, gained + push);
        }

        return gained * 1000;
    }

    private sealed record Attempt(string Fault, bool WasRefused)
    {
        public bool WasWarned { get; init; }

        public double? ExcessMS { get; init; }

        public double? PassKm { get; init; }

        public double? EntryDeg { get; init; }
    }
}
