using Guidance.Core.Messages;
using Guidance.Core.Units;
using Guidance.Ground.Ephemerides;
using Guidance.Ground.Missions;
using Guidance.Ground.Time;

namespace Guidance.Ground.Loads;

/// <summary>Everything that goes up the line between the hello and the first sensor frame.</summary>
public sealed record Upload(MissionLoad Load, SkySegment[] Sky)
{
    /// <summary>Mission time zero.</summary>
    public Epoch Epoch => Epoch.FromJ2000(Load.EpochSinceJ2000);

    /// <summary>The worst distance between the uplinked Moon and the ephemeris, when this was prepared from one.</summary>
    public double? MoonFitErrorKm { get; private init; }

    /// <summary>The sky reaches days past the mission's end, or as far as the ephemeris and the computer allow.</summary>
    /// <exception cref="InputException">The ephemeris does not cover the mission itself.</exception>
    public static Upload For(Mission mission, Ephemeris ephemeris)
    {
        Epoch end = mission.Epoch + Timeline.EarliestEnd(mission.Plan);
        if (!ephemeris.Covers(mission.Epoch, end))
        {
            throw new InputException(
                $"the flight from {mission.Epoch} to {end} is outside the ephemeris: {ephemeris.DescribeCoverage()}",
                mission.StartPlace.File, mission.StartPlace.Line);
        }

        Duration available = ephemeris.CoverageAround(mission.Epoch).Last - mission.Epoch - new Duration(1);
        Duration[] limits = [Timeline.SkyWanted(mission.Plan), available, SkyFit.LongestSpan];
        return Covering(mission.Plan, limits.MinBy(limit => limit.Microseconds), ephemeris);
    }

    /// <summary>Any plan, with a sky of exactly the span asked for.</summary>
    public static Upload Covering(MissionLoad plan, Duration span, Ephemeris ephemeris)
    {
        SkyFit sky = SkyFit.Over(ephemeris, Epoch.FromJ2000(plan.EpochSinceJ2000), span);
        return new(plan with { SkySegments = (ushort)sky.Segments.Length }, sky.Segments) { MoonFitErrorKm = sky.MoonErrorKm };
    }
}
