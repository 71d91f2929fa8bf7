using Guidance.Core.Messages;
using Guidance.Core.Units;
using Guidance.Ground.Ephemerides;
using Guidance.Ground.Missions;
using Guidance.Ground.Plans;
using Guidance.Ground.Time;

namespace Guidance.Ground.Loads;

/// <summary>Everything that goes up the line between the hello and the first cycle.</summary>
public sealed record Upload(FlightPlan Plan, SkySegment[] Sky)
{
    /// <summary>Mission time zero.</summary>
    public Epoch Epoch => Epoch.FromJ2000(Plan.Load.EpochSinceJ2000);

    /// <summary>The worst distance between the uplinked Moon and the ephemeris, when this was prepared from one.</summary>
    public double? MoonFitErrorKm { get; private init; }

    /// <summary>It reaches days past the mission's end, or as far as the ephemeris and the computer allow.</summary>
    /// <exception cref="InputException">A step cannot be flown, or the ephemeris does not cover the mission.</exception>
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
        Duration[] limits = [Timeline.EphemerisWanted(plan), available, EphemerisFit.LongestSpan];
        return Covering(plan, limits.MinBy(limit => limit.Microseconds), ephemeris);
    }

    /// <summary>Any plan, with an ephemeris of exactly the span asked for.</summary>
    public static Upload Covering(FlightPlan plan, Duration span, Ephemeris ephemeris)
    {
        EphemerisFit fit = EphemerisFit.Over(ephemeris, Epoch.FromJ2000(plan.Load.EpochSinceJ2000), span);
        FlightLoad load = plan.Load with { SkySegments = (ushort)fit.Segments.Length };
        return new(plan with { Load = load }, fit.Segments) { MoonFitErrorKm = fit.MoonErrorKm };
    }

    /// <summary>What some messages loaded. None if a part is missing.</summary>
    public static Upload? From(IReadOnlyList<object> parts)
    {
        if (FlightPlan.From(parts) is not { Load.SkySegments: > 0 and <= SkySegment.MaxCount and var count } plan)
            return null;

        SkySegment[] segments =
        [
            .. parts.OfType<SkySegment>().Where(segment => segment.Index < count)
                .DistinctBy(segment => segment.Index).OrderBy(segment => segment.Index),
        ];
        return segments.Length == count ? new(plan, segments) : null;
    }

    /// <summary>The hello, and then each part of the load.</summary>
    public IReadOnlyList<object> Messages(ScalarKind scalar) =>
        [new Hello(Protocol.Version, scalar), .. Plan.Parts, .. Sky.Cast<object>()];
}
