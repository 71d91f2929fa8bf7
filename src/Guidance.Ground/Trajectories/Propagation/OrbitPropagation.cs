using Guidance.Core.Dynamics;
using Guidance.Ground.Frames;
using Guidance.Ground.Time;

namespace Guidance.Ground.Trajectories.Propagation;

/// <summary>Carries a state to any earlier or later time with the flight core's propagator, through any planned burns.</summary>
internal sealed class OrbitPropagation
{
    /// <summary>The flight model expands the Sun's tide in a series, which is good to 1 part in 20,000 out to here.</summary>
    internal const double FarthestKm = 5_000_000;

    internal const double FastestKmS = 100;
    private const double LongestCoastSeconds = Epoch.SecondsPerDay;
    private const int MostStepsInACoast = 100_000;

    private readonly PropagationOptions options;
    private readonly Action<double> progress;
    private readonly Epoch start;
    private readonly Epoch end;
    private readonly int direction;
    private readonly FreeFall craft;
    private readonly PathRecorder? path;
    private readonly List<PlannedBurn> flown = [];
    private int enginesLit;

    private OrbitPropagation(StateVector from, Epoch end, PropagationOptions options, Action<double> progress)
    {
        start = from.Epoch;
        this.end = end;
        this.options = options;
        this.progress = progress;
        direction = end < start ? -1 : 1;
        craft = new FreeFall(from, end, options);
        path = options.KeepsPath ? new PathRecorder(from, direction, options.Spacing, options.Ephemeris) : null;
    }

    /// <param name="progress">Told the fraction done, often. It may throw to stop the work.</param>
    /// <exception cref="InputException">
    /// The state or an option is out of range, or the ephemeris does not cover the span.
    /// </exception>
    public static Propagated Run(StateVector from, Epoch to, PropagationOptions options, Action<double>? progress = null)
    {
        options.Check(Math.Abs(to.SecondsSince(from.Epoch)));
        options.Ephemeris.CoverageAround(to);
        if (Unfit(from, options.Ephemeris.MoonPositionKm(from.Epoch)) is { } problem)
            throw new InputException($"the state at {from.Epoch} cannot be propagated: it is {problem}");
        return new OrbitPropagation(from, to, options, progress ?? (_ => { })).Run();
    }

    private static string? Unfit(StateVector state, Vector3d moonKm) =>
        state.PositionKm.Length < Earth.EquatorialRadiusKm ? "inside the Earth"
        : (state.PositionKm - moonKm).Length < Moon.RadiusKm ? "inside the Moon"
        : state.PositionKm.Length > FarthestKm ? $"more than {FarthestKm:N0} km from the Earth"
        : state.VelocityKmS.Length > FastestKmS ? $"faster than {FastestKmS} km/s"
        : null;

    private Propagated Run()
    {
        var schedule = new BurnSchedule(options.Manoeuvres, start, options.MassKg);
        PropagationEnd outcome = PropagationEnd.Reached;
        foreach (Stop stop in schedule.StopsUntil(end))
        {
            if ((outcome = CoastTo(stop.Epoch)) != PropagationEnd.Reached)
                break;
            Make(stop);
        }
        if (outcome == PropagationEnd.Reached)
            outcome = CoastTo(end);
        StateVector last = craft.State;
        path?.Add(last);
        return new(
            options, outcome, last, schedule.MassKgAt(last.Epoch), [.. path?.Segments() ?? []], flown,
            [.. schedule.UnfinishedAt(last.Epoch)])
        {
            InTheAirAt = craft.InTheAirAt,
        };
    }

    private PropagationEnd CoastTo(Epoch until)
    {
        double longest = Math.Min(LongestCoastSeconds, MostStepsInACoast * options.Step?.Seconds ?? double.MaxValue);
        Epoch? wanted = null;
        while (craft.State.Epoch != until)
        {
            wanted ??= enginesLit == 0 ? path?.NextAfter(craft.State) : null;
            Epoch next = Sooner(until, Sooner(craft.Horizon, craft.State.Epoch.AddSeconds(direction * longest)));
            while (wanted is { } at && Sooner(at, next) != next && craft.Scout(at) is { } sample)
            {
                path!.Add(sample);
                wanted = path.NextAfter(sample);
                progress(at.SecondsSince(start) / end.SecondsSince(start));
            }

            PropagationEnd outcome = craft.CoastTo(next) switch
            {
                CoastOutcome.Reached =>
                    craft.State.PositionKm.Length > FarthestKm ? PropagationEnd.Escaped : PropagationEnd.Reached,
                CoastOutcome.EarthImpact => PropagationEnd.EarthImpact,
                CoastOutcome.MoonImpact => PropagationEnd.MoonImpact,
                _ => PropagationEnd.ArithmeticFault,
            };
            if (outcome != PropagationEnd.Reached)
                return outcome;
            if (next == wanted)
            {
                path!.Add(craft.State);
                wanted = null;
            }
            progress(next.SecondsSince(start) / end.SecondsSince(start));
        }
        return PropagationEnd.Reached;
    }

    private Epoch Sooner(Epoch a, Epoch b) => direction > 0 ? Epoch.Min(a, b) : Epoch.Max(a, b);

    private void Make(Stop stop)
    {
        StateVector before = craft.State;
        if (stop.Kind is StopKind.Impulse or StopKind.Kick)
            craft.Kick(DeltaVKmS(stop));
        if (stop.Kind is StopKind.Ignition or StopKind.Cutoff)
            enginesLit += stop.Kind == StopKind.Ignition ? direction : -direction;
        if (stop.Kind is StopKind.Impulse or StopKind.Ignition or StopKind.Cutoff)
            path?.Break(before, craft.State);
        if (stop.Kind == StopKind.BetweenKicks)
            path?.Add(before);
        if (!flown.Contains(stop.Burn))
            flown.Add(stop.Burn);
    }

    /// <summary>An impulse takes its axes from the orbit before it, and a kick from the orbit halfway through it.</summary>
    private Vector3d DeltaVKmS(Stop stop)
    {
        const int iterations = 30;
        StateVector centre = stop.Burn.AboutMoon ? options.Ephemeris.MoonState(stop.Epoch) : default;
        var (_, positionKm, velocityKmS) = craft.State.RelativeTo(centre);
        double shareToAxes = stop.Kind == StopKind.Kick ? 0.5 : direction > 0 ? 0 : 1;
        Vector3d change = default;
        for (int i = 0; i < iterations; i++)
        {
            Axes axes = stop.Burn.AxesAt(new(stop.Epoch, positionKm, velocityKmS + change * shareToAxes));
            change = axes.ToIcrf(stop.Burn.DeltaVKmS) * (direction * stop.Share);
        }
        return change;
    }
}
