using Guidance.Core.Messages;
using Guidance.Core.Units;
using Guidance.Ground.Ephemerides;
using Guidance.Ground.Missions;
using Guidance.Ground.Plans;
using Guidance.Ground.Time;

namespace Guidance.Ground.Loads;

/// <summary>Everything that goes up the line between the hello and the first sensor frame.</summary>
public sealed record Upload(MissionLoad Load, SkySegment[] Sky)
{
    /// <summary>Mission time zero.</summary>
    public Epoch Epoch => Epoch.FromJ2000(Load.EpochSinceJ2000);

    /// <summary>The load as protocol 2 has it.</summary>
    /// <exception cref="InputException">A step cannot be flown where it stands.</exception>
    public FlightPlan Plan => Recorded ?? FlightPlan.Compile(Load, Detail);

    /// <summary>What <see cref="Load"/> has no room for.</summary>
    public PlanDetail Detail { get; init; } = PlanDetail.None;

    /// <summary>
    /// Whether <see cref="Load"/> says all that <see cref="Plan"/> does, so that a protocol 1 computer can fly it. Light time
    /// does not count: in that protocol the ground removes it.
    /// </summary>
    public bool FitsVersion1 => Recorded is null && Detail.Entry is null && Detail.Rules.Count == 0 && Plan is var plan
        && (plan.Navigation is not { } assumed || assumed with { LightTime = false } == NavigationLoad.Usual)
        && plan.Stations.Count <= SensorSuite.StationCount
        && (Detail.Steps is null || Unnamed(plan).SequenceEqual(Unnamed(FlightPlan.Compile(Load, PlanDetail.None))));

    /// <summary>The worst distance between the uplinked Moon and the ephemeris, when this was prepared from one.</summary>
    public double? MoonFitErrorKm { get; private init; }

    private FlightPlan? Recorded { get; init; }

    /// <summary>The sky reaches days past the mission's end, or as far as the ephemeris and the computer allow.</summary>
    /// <exception cref="InputException">The ephemeris does not cover the mission itself.</exception>
    public static Upload For(Mission mission, Ephemeris ephemeris)
    {
        FlightPlan plan = mission.Compile();
        Epoch end = mission.Epoch + Timeline.EarliestEnd(plan);
        if (!ephemeris.Covers(mission.Epoch, end))
        {
            throw new InputException(
                $"the flight from {mission.Epoch} to {end} is outside the ephemeris: {ephemeris.DescribeCoverage()}",
                mission.StartPlace.File, mission.StartPlace.Line);
        }

        Duration available = ephemeris.CoverageAround(mission.Epoch).Last - mission.Epoch - new Duration(1);
        Duration[] limits = [Timeline.SkyWanted(plan), available, EphemerisFit.LongestSpan];
        return Covering(mission.Plan, limits.MinBy(limit => limit.Microseconds), ephemeris) with { Detail = mission.Detail };
    }

    /// <summary>Any plan, with a sky of exactly the span asked for.</summary>
    public static Upload Covering(MissionLoad plan, Duration span, Ephemeris ephemeris)
    {
        EphemerisFit sky = EphemerisFit.Over(ephemeris, Epoch.FromJ2000(plan.EpochSinceJ2000), span);
        return new(plan with { SkySegments = (ushort)sky.Segments.Length }, sky.Segments) { MoonFitErrorKm = sky.MoonErrorKm };
    }

    /// <summary>
    /// What some messages loaded, in either protocol. None if a part is missing. From protocol 2, <see cref="Load"/> holds only
    /// the start, the first vehicle and how far the flight goes.
    /// </summary>
    public static Upload? From(IReadOnlyList<object> parts)
    {
        FlightPlan? plan = FlightPlan.From(parts);
        MissionLoad load = plan is null ? parts.OfType<MissionLoad>().LastOrDefault() : default(MissionLoad) with
        {
            EpochSinceJ2000 = plan.Load.EpochSinceJ2000,
            SkySegments = plan.Load.SkySegments,
            Start = plan.Load.Start,
            InjectionStage = plan.Vehicles[0],
            Perilune = plan.Pass ?? default,
            Entry = plan.Corridor,
            End = plan.Steps.Count == 0 ? MissionEnd.Never : plan.MainSteps.Last().PhaseBefore switch
            {
                Phase.ReturnCoast => MissionEnd.Entry,
                Phase.LunarOrbit => MissionEnd.LunarOrbit,
                _ => MissionEnd.Perilune,
            },
        };
        SkySegment[] sky =
        [
            .. parts.OfType<SkySegment>().Where(segment => segment.Index < load.SkySegments)
                .DistinctBy(segment => segment.Index).OrderBy(segment => segment.Index),
        ];
        return sky.Length is > 0 and <= SkySegment.MaxCount && sky.Length == load.SkySegments
            ? new(load, sky) { Recorded = plan }
            : null;
    }

    /// <summary>The messages that load it in a protocol, after the hello.</summary>
    public IReadOnlyList<object> Parts(ushort protocolVersion) =>
        [.. protocolVersion == Protocol.Version2 ? Plan.Parts : [Load], .. Sky.Cast<object>()];

    private static IEnumerable<object> Unnamed(FlightPlan plan) =>
        plan.MainSteps.Select(step => (object)(step with { Name = default, AbortStep = 0 })).Concat(plan.Vehicles.Cast<object>());
}
