using Guidance.Ground;
using Guidance.Ground.Ephemerides;
using Guidance.Ground.Missions;
using TelemetrySim.Flights;
using TelemetrySim.Planning;

namespace TelemetrySim.Tests.Missions;

/// <summary>Whatever the rehearsal passes must fly, and no flight may be complete that its truth does not bear out.</summary>
[Parallelizable(ParallelScope.Children)]
public class UserPlanTests
{
    [Test]
    [Explicit("Slow; CI runs it.")]
    [Category("Slow")]
    public void A_few_are_judged_as_their_truth_reads([Values(0, 3, 5, 6)] int seed) =>
        Assert.That(Try(seed), Has.Property(nameof(Attempt.Miss)).Null.And.Property(nameof(Attempt.FalsePass)).Null);

    [Test]
    [Explicit("The whole set; tests/sweep-missions runs it.")]
    [Category("UserMissions")]
    public void Ninety_nine_in_a_hundred_that_pass_fly_and_none_is_complete_wrongly()
    {
        Attempt[] attempts =
        [
            .. Enumerable.Range(TestContext.Parameters.Get("first", 0), TestContext.Parameters.Get("count", 500))
                .AsParallel().AsOrdered().Select(Try),
        ];
        foreach (IGrouping<string, Attempt> kind in attempts.GroupBy(each => each.Kind))
        {
            TestContext.Out.WriteLine($"{kind.Key}: {kind.Count()} drawn, {kind.Count(each => each.Refusal is null)} passed, "
                + $"{kind.Count(each => each.Miss is not null)} of those not complete");
        }

        foreach (string remark in attempts.Select(each => each.Miss ?? each.Refusal).OfType<string>())
            TestContext.Out.WriteLine(remark);
        Assert.That(attempts.Select(each => each.FalsePass).OfType<string>(), Is.Empty);
        Assert.That(attempts.Count(each => each.Miss is not null), Is.AtMost(attempts.Count(each => each.Refusal is null) / 100));
    }

    /// <summary>A refused mission is flown too, since that is where a wrong pass would be.</summary>
    private static Attempt Try(int seed)
    {
        IUserPlan plan = seed % 4 == 2 ? new UserLaunch(seed) : new UserPlan(seed);
        Mission mission;
        try
        {
            mission = MissionFile.Parse(plan.Text, "m.toml");
        }
        catch (InputException unread) when (plan is UserLaunch)
        {
            return new(plan.Kind, $"{seed} refused: {unread.Message}", null, null);
        }

        // The rehearsal may try the first few seeds itself.
        string refusal = PlanRehearsal.WithMargins(mission, Ephemeris.BuiltIn).Failure?.Problem;
        FlightResult flight = InProcessFlight.Fly(new FlightSetup(mission, Ephemeris.BuiltIn) { Seed = (ulong)seed + 100 });
        bool isComplete = flight.Outcome == FlightOutcome.Complete;
        return new(
            plan.Kind, refusal is null ? null : $"{seed} refused: {refusal}",
            refusal is null && !isComplete ? $"{seed} PASSED, and then {flight.Reason}" : null,
            isComplete && plan.Faults(new(flight)).FirstOrDefault() is { } fault ? $"{seed} is complete, but {fault}" : null);
    }

    private sealed record Attempt(string Kind, string Refusal, string Miss, string FalsePass);
}
