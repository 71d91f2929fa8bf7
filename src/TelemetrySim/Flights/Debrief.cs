using Guidance.Core.Messages;
using Guidance.Core.Units;
using Guidance.Ground.Plans;
using TelemetrySim.Truth;

namespace TelemetrySim.Flights;

/// <summary>What the truth has to say of a flight, once the computer has finished with it.</summary>
/// <param name="plan">With the changes that the computer took.</param>
internal sealed class Debrief(World world, FlightSetup setup, FlightPlan plan)
{
    /// <summary>How long after the computer reports the end the true craft may take to reach it.</summary>
    public static readonly Duration Grace = Duration.FromSeconds(600);

    private static readonly Duration LongestDescent = Duration.FromSeconds(3_600);

    /// <summary>
    /// The computer stops at its own estimate of the end, which may be a little before the true one. A capsule comes down
    /// whatever its computer has come to believe.
    /// </summary>
    /// <param name="phase">The last that it reported.</param>
    public void RunOn(Duration lastFrame, Duration endOfEphemeris, Phase? phase, IEnumerable<EventReport> events)
    {
        if (world.Airframe is Capsule)
            world.AdvanceTo(Duration.Min(lastFrame + LongestDescent, endOfEphemeris));
        else if (phase == Phase.Complete)
            Coast(Duration.Min(lastFrame + Grace, endOfEphemeris), events.Any(report => report.Code == EventCode.EntryInterface));
    }

    /// <summary>Its outcome is yet to be judged.</summary>
    public FlightResult ReadTruth()
    {
        Splashdown? splashdown = Splashdown.Of(world, plan, setup.Upload.Epoch);
        return new(setup, FlightOutcome.Complete, "")
        {
            Plan = plan,
            StageCutoffs = [.. world.Launcher?.Log.Cutoffs ?? []],
            AscentLoss = world.Launcher?.Log.Loss,
            OrbitInsertion = world.Launcher?.Log.Insertion,
            Perilune = Pass(),
            Lowest = world.Milestones.Lowest,
            Entry = world.Milestones.Entry,
            Impact = splashdown is null ? world.Milestones.Impact : null,
            Splashdown = splashdown,
            Burns = BurnLog.Of(world, plan, setup.Mission.NumbersCorrections),
            PropellantLeftKg = world.PropellantKg,
            MainEngineLoss = world.MainEngineLoss,
            Trajectory = world.Trajectory.Segments,
            InAir = world.AirLog.Stretches,
        };
    }

    /// <summary>A phasing loop may have come by the Moon before the pass that was aimed for.</summary>
    private Perilune? Pass() => setup.Upload.Epoch + plan.Pass?.Arrival is { } arrival
        ? world.Milestones.Passes.MinBy(pass => Math.Abs(pass.Epoch.SecondsSince(arrival)))
        : world.Milestones.Passes is [var first, ..] ? first : null;

    private void Coast(Duration limit, bool hasReportedEntry)
    {
        (Milestones seen, Phase last) = (world.Milestones, plan.LastCoast);
        bool endsAtEntry = hasReportedEntry || last == Phase.ReturnCoast;
        while (world.Time < limit && seen.Impact is null
            && (endsAtEntry ? seen.Entry is null : last == Phase.TranslunarCoast && !seen.IsPastPerilune))
        {
            world.AdvanceTo(Duration.Min(world.Time + Duration.FromSeconds(5), limit));
        }
    }
}
