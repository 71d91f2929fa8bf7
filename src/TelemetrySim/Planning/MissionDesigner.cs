using Guidance.Core.Units;
using Guidance.Ground;
using Guidance.Ground.Design;
using Guidance.Ground.Ephemerides;
using Guidance.Ground.Missions;
using Guidance.Ground.Plans;
using Guidance.Ground.Text;
using Guidance.Ground.Time;

namespace TelemetrySim.Planning;

/// <summary>A launch that was tried: its mission file, and how that was solved.</summary>
/// <param name="Problem">Why it does not fly, if it does not.</param>
internal sealed record TriedLaunch(Launch Launch, string Toml, PlanRehearsal Plan, string? Problem)
{
    /// <summary>The time of impact, if that is how it ends.</summary>
    public Epoch? Impact { get; init; }
}

/// <param name="Windows">Those of the span asked for, and on as far as the last launch tried.</param>
/// <param name="Tried">In order. Only the last can be one that flies.</param>
internal sealed record MissionDesign(IReadOnlyList<LaunchWindow> Windows, IReadOnlyList<TriedLaunch> Tried)
{
    public TriedLaunch? Chosen => Tried is [.., { Problem: null } last] ? last : null;
}

/// <summary>Finds the launch windows for a request, and the first launch in them whose whole mission flies.</summary>
/// <param name="check">A last trial of a mission that has been solved. It returns what is wrong, if anything is.</param>
internal sealed class MissionDesigner(Ephemeris ephemeris, Func<Mission, string?>? check = null)
{
    private const double DayS = Epoch.SecondsPerDay;

    /// <summary>In a month the Moon has been at every declination, so a site that has had no window will have none.</summary>
    private const double LongestWaitS = 28 * DayS;

    private const int MostLaunchesTried = 8;

    /// <exception cref="InputException">The request contradicts itself, or the ephemeris does not cover it.</exception>
    public MissionDesign Design(DesignRequest request)
    {
        Check(request);
        if (request.Kind == MissionKind.FreeReturn)
            request = WithFreeReturnTransfer(request);

        List<LaunchWindow> windows = [];
        List<TriedLaunch> tried = [];
        foreach (LaunchWindow window in Windows(request))
        {
            bool isSettled = tried is [.., { Problem: null }] || tried.Count == MostLaunchesTried;
            if (isSettled && window.Open.Liftoff >= windows[0].Open.Liftoff + request.Span)
                break;

            TrimmedLaunch? trimmed = isSettled ? null : new PlaneTrim(request, ephemeris).Of(window);
            windows.Add(trimmed?.Window ?? window);
            if (trimmed is not null)
                tried.Add(Try(request, trimmed.Launch));
        }

        return new(windows, tried);
    }

    private static void Check(DesignRequest request)
    {
        if (request is { Kind: MissionKind.FreeReturn, Arrival: not null })
            throw new InputException("a free return chooses its own arrival; give none, or choose another kind");
        if (request.Arrival?.SecondsSince(request.After) < LaunchWindows.ShortestTransferS)
            throw new InputException($"the arrival must be at least 60 h after the earliest lift-off, {request.After}");
        if (request.AzimuthDeg is { } azimuthDeg && !request.Allowed.Holds(azimuthDeg))
            throw new InputException("the azimuth is outside the sector of azimuths allowed");
    }

    private IEnumerable<LaunchWindow> Windows(DesignRequest request)
    {
        Epoch last = request.Arrival ?? Epoch.Min(
            request.After.AddSeconds(LongestWaitS) + request.Span,
            ephemeris.CoverageAround(request.After).Last.AddSeconds(-LaunchWindows.LongestTransferS - DayS));
        return new LaunchWindows(request, ephemeris).Between(request.After, last);
    }

    /// <summary>The arrival of a free return is known only once it is solved, and the windows depend on it.</summary>
    private DesignRequest WithFreeReturnTransfer(DesignRequest request)
    {
        Duration? transfer = Windows(request).Select(new PlaneTrim(request, ephemeris).Of).OfType<TrimmedLaunch>()
            .Take(MostLaunchesTried).Select(trimmed => trimmed.Launch)
            .Select(launch => Rehearse(DesignWriter.Mission(request, launch, ephemeris)).Perilune - launch.Liftoff)
            .FirstOrDefault(found => found is not null);
        return request with { Transfer = transfer ?? request.Transfer };
    }

    private TriedLaunch Try(DesignRequest request, Launch launch)
    {
        Mission mission = DesignWriter.Mission(request, launch, ephemeris);
        PlanRehearsal plan = Rehearse(mission);
        return new(launch, DesignWriter.Toml(request, launch), plan, plan.Failure is { } failed
            ? $"step {UserText.Quoted(failed.Name)} cannot be flown: {failed.Problem}"
            : check?.Invoke(mission))
        {
            Impact = request.Kind == MissionKind.Impact ? mission.Epoch + mission.Compile().FinalArrival : null,
        };
    }

    private PlanRehearsal Rehearse(Mission mission) => PlanRehearsal.WithMargins(mission, ephemeris);
}
