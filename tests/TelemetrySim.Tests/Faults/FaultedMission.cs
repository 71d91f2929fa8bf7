using Guidance.Core.Messages;
using Guidance.Ground;
using Guidance.Ground.Ephemerides;
using Guidance.Ground.Missions;
using TelemetrySim.Campaigns;
using TelemetrySim.Flights;
using TelemetrySim.Planning;
using TelemetrySim.Tests.Missions;

namespace TelemetrySim.Tests.Faults;

/// <summary>A drawn mission that flies when nothing is wrong, with the faults that are drawn for it.</summary>
internal sealed record FaultedMission(string Text, Campaign Campaign)
{
    public const int FlightsEach = 5;

    /// <summary>One in ten is a launch, and one a plan of steps or a long stay. None if <c>plan</c> refuses it.</summary>
    public static FaultedMission Of(int seed, int faults, ScalarKind scalar)
    {
        string text = (seed % 10) switch
        {
            9 => new UserLaunch(seed).Text,
            8 => new UserPlan(seed / 10).Text,
            _ => new UserMission(seed, isHarsh: true).Text,
        };
        try
        {
            Mission mission = MissionFile.Parse(text, $"{seed}.mission");
            var first = new FlightSetup(mission, Ephemeris.BuiltIn) { Scalar = scalar, Seed = (ulong)seed * FlightsEach };
            return PlanRehearsal.WithMargins(mission, Ephemeris.BuiltIn, scalar).Failure is null
                ? new(text, new(first, FlightsEach, faults))
                : null;
        }
        catch (InputException)
        {
            return null;
        }
    }

    /// <summary>The flight of a seed, with one fault.</summary>
    public static FlightResult Fly(ulong seed, ScalarKind scalar = ScalarKind.Float64) =>
        Of((int)(seed / FlightsEach), faults: 1, scalar).Campaign.Fly(seed);
}
