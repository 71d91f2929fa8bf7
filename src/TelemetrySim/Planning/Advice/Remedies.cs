using Guidance.Core.Messages;
using Guidance.Core.Units;
using Guidance.Ground;
using Guidance.Ground.Missions;
using static System.FormattableString;

namespace TelemetrySim.Planning.Advice;

/// <summary>Changes that might help a step, in families. Each family has its mildest change first. None has been tried.</summary>
/// <param name="step">The one that fails, or is costly.</param>
/// <param name="rehearsal">In which it did so.</param>
internal sealed class Remedies(Mission mission, int step, PlanRehearsal rehearsal)
{
    private const double Hour = 3_600, Day = 86_400;

    private readonly MissionEditor editor = new(mission);

    private int? Pass => editor.LastGoal(step, GoalKind.LunarPass);

    private int? PassOrImpact => editor.LastGoal(step, GoalKind.LunarPass, GoalKind.Impact);

    private double? ArrivalS => PassOrImpact is { } aim ? editor.GoalValue(aim, "arrival") / 1e6 : null;

    /// <summary>The step that leaves a parking orbit, if its window counts from the start.</summary>
    private int? Injection => PassOrImpact is { } index
        && editor.Steps[index].Trigger is { Kind: TriggerKind.Window, Anchor: PlanStep.None }
            ? index
            : null;

    public IEnumerable<IEnumerable<Change>> For(Manoeuvre manoeuvre, SolveStatus? status) => (manoeuvre, status) switch
    {
        (Manoeuvre.None, _) when step == 0 && mission.Launch is { } launch =>
            new LaunchRemedies(mission, launch, rehearsal.Flight.Setup.Ephemeris).Families,
        (Manoeuvre.None, _) when mission.Compile().Steps[step].Action == StepAction.Enter =>
            [OtherEntryAngle(), OtherDeparture(), NaturalSite()],
        (_, SolveStatus.AimUnreachable) => [MilderAim(), NearerSite()],
        (Manoeuvre.Injection, SolveStatus.NoFreeReturn) => [AnySide(), MilderAim(), WiderWindow(), Timing(), OtherHeight()],
        (Manoeuvre.Injection or Manoeuvre.OutboundCorrection, SolveStatus.InsufficientPropellant) => [AtApogee(), Timing()],
        (Manoeuvre.Injection or Manoeuvre.OutboundCorrection, _) =>
            [AtApogee(), WiderWindow(), Timing(), MoreThrust(), OtherHeight()],
        (Manoeuvre.LunarOrbitInsertion, SolveStatus.InsufficientPropellant) or (_, SolveStatus.NoWayBack) => [],
        (Manoeuvre.LunarOrbitInsertion, _) => [MoreThrust(), OtherHeight()],
        (Manoeuvre.TransEarthInjection, SolveStatus.InsufficientPropellant) => [OtherStay()],
        (Manoeuvre.TransEarthInjection, _) => [OtherStay(), OtherTransfer(), MoreThrust(), OtherHeight()],
        (Manoeuvre.ReturnCorrection, _) => [FreeReturn(), NaturalSite()],
        (_, SolveStatus.InsufficientPropellant) => [],
        _ => [HigherLowPoint(), OtherStay(), OtherHeight(), MoreThrust()],
    };

    private static string Span(double seconds) =>
        seconds < 2 * Day ? Invariant($"{seconds / Hour:0.#} h") : Invariant($"{seconds / Day:0.#} d");

    private static string Shift(double seconds) => $"{Span(Math.Abs(seconds))} {(seconds < 0 ? "sooner" : "later")}";

    private static IEnumerable<double> EitherWay(params double[] sizes) => sizes.SelectMany(size => (double[])[size, -size]);

    private static (long, string) Degrees(double degrees) =>
        (Quantity<Angle>.FromSi(degrees * PortableMath.RadiansPerDegree).Bits, Invariant($"\"{degrees} deg\""));

    private static (long, string) Kilometres(double km) => (Quantity<Length>.FromSi(km * 1000).Bits, Invariant($"\"{km} km\""));

    private IEnumerable<Change> WiderWindow()
    {
        if (Injection is not { } index || DepartureOrbit.Of(rehearsal) is not { } orbit)
            yield break;

        Trigger window = editor.Steps[index].Trigger;
        foreach (double revolutions in orbit.PeriodS > 4 * Hour ? [0.125, 1, 2] : (double[])[1, 2])
        {
            double longerS = revolutions * orbit.PeriodS;
            yield return editor.WithWindow(index, window.Offset.Seconds, window.Close.Seconds + longerS)
                .Called($"close the window {Shift(longerS)}");
        }
    }

    /// <summary>
    /// An elongated orbit meets the Moon cheaply only when that crosses its line of apsides, which is once a month. The craft
    /// must pass perigee some days before, so the dates on either side are tried too.
    /// </summary>
    private IEnumerable<Change> AtApogee()
    {
        if (Injection is not { } index || ArrivalS is not { } arrivesS
            || DepartureOrbit.Of(rehearsal) is not { IsElongated: true } orbit)
            yield break;

        Trigger window = editor.Steps[index].Trigger;
        double PastApogee(double delayS) => orbit.MoonFrom(arrivesS + delayS - 4 * Day, arrivesS + delayS).PastApogeeDeg;
        double soonestS = orbit.KnownS + 2.6 * Day - arrivesS;
        double[] crossingsS = [.. Crossings(PastApogee, soonestS, Math.Max(soonestS, 0) + 90 * Day, most: 5)];
        foreach (double delayS in EitherWay(0, 12, 24).Distinct().SelectMany(hours => crossingsS.Select(at => at + hours * Hour)))
        {
            double opensS = Math.Min(window.Offset.Seconds, Math.Max(arrivesS + delayS - 8 * Day, orbit.KnownS));
            double closesS = Math.Max(window.Close.Seconds, arrivesS + delayS - 2 * Day);
            MissionEditor moved = (opensS, closesS) == (window.Offset.Seconds, window.Close.Seconds)
                ? editor
                : editor.WithWindow(index, opensS, closesS);
            yield return moved.WithArrival(index, arrivesS + delayS).Called($"arrive {Shift(delayS)}");
        }
    }

    /// <summary>First the times at which the Moon is in the parking orbit's plane, and then any that are near.</summary>
    private IEnumerable<Change> Timing()
    {
        if (Injection is { } index && DepartureOrbit.Of(rehearsal) is { } orbit)
        {
            Trigger window = editor.Steps[index].Trigger;
            double leavesS = (window.Offset.Seconds + window.Close.Seconds) / 2, arrivesS = ArrivalS ?? leavesS + 3.2 * Day;
            double Off(double leaveS, double arriveS) => orbit.MoonFrom(leaveS, arriveS).OffPlaneDeg;
            (double soonestS, double latestS) = (leavesS + 2.6 * Day - arrivesS, leavesS + 6.5 * Day - arrivesS);
            IEnumerable<double> delaysS = Crossings(delay => Off(leavesS, arrivesS + delay), soonestS, latestS);
            foreach (double delayS in ArrivalS is null ? [] : delaysS)
                yield return editor.WithArrival(index, arrivesS + delayS).Called($"arrive {Shift(delayS)}");

            double halfS = Math.Max(leavesS - window.Offset.Seconds, 0.6 * orbit.PeriodS);
            foreach (double delayS in Crossings(delay => Off(leavesS + delay, arrivesS + delay), halfS - leavesS, 30 * Day))
            {
                MissionEditor moved = editor.WithWindow(index, leavesS + delayS - halfS, leavesS + delayS + halfS);
                yield return (ArrivalS is null ? moved : moved.WithArrival(index, arrivesS + delayS))
                    .Called($"leave and arrive {Shift(delayS)}");
            }
        }

        if (PassOrImpact is not { } pass || ArrivalS is not { } arrivalS)
            yield break;

        foreach (double hours in EitherWay(3, 9, 18, 36, 60).Where(hours => arrivalS + hours * Hour > 6 * Hour))
            yield return editor.WithArrival(pass, arrivalS + hours * Hour).Called($"arrive {Shift(hours * Hour)}");
    }

    /// <summary>The whole hours at which an angle in degrees passes through zero, nearest to now first.</summary>
    private static IEnumerable<double> Crossings(Func<double, double> angle, double fromS, double untilS, int most = 2) =>
        Enumerable.Range((int)Math.Ceiling(fromS / Hour), Math.Max(0, (int)((untilS - fromS) / Hour)))
            .Select(hours => hours * Hour)
            .Where(delayS => delayS != 0 && angle(delayS - Hour / 2) * angle(delayS + Hour / 2) is < 0 and > -100)
            .OrderBy(Math.Abs).Take(most);

    private IEnumerable<Change> MilderAim()
    {
        foreach ((string key, double easiestDeg) in ((string, double)[])[("inclination", 90), ("latitude", 0)])
        {
            if (Pass is not { } pass || editor.GoalValue(pass, key) is not { } bits)
                continue;

            double askedDeg = new Quantity<Angle>(bits).Si / PortableMath.RadiansPerDegree, gapDeg = easiestDeg - askedDeg;
            double[] stepsDeg = [2, 4, 6, 9, 12, 16, 20, 25, 30, 40, 50, 65, 90];
            foreach (double byDeg in stepsDeg.Select(by => Math.Min(by, Math.Abs(gapDeg))).Distinct())
            {
                double degrees = Math.Round(askedDeg + Math.CopySign(byDeg, gapDeg));
                yield return editor.WithGoal(pass, "target", key, Degrees(degrees)).Called($"pass at {degrees} deg of {key}");
            }
        }
    }

    /// <summary>Towards the place where a craft from the Earth falls vertically.</summary>
    private IEnumerable<Change> NearerSite()
    {
        if (PassOrImpact is not { } impact || editor.GoalValue(impact, "impact_longitude") is not { } bits)
            return [];

        double askedDeg = new Quantity<Angle>(bits).Si / PortableMath.RadiansPerDegree;
        double gapDeg = Math.IEEERemainder(-40 - askedDeg, 360);
        return ((double[])[5, 10, 20, 30, 45, 60, 90])
            .Select(byDeg => Math.Round(Math.IEEERemainder(askedDeg + Math.CopySign(byDeg, gapDeg), 360)))
            .Select(degrees => editor.WithGoal(impact, "target", "impact_longitude", Degrees(degrees))
                .Called($"hit at {degrees} deg of longitude"));
    }

    private MissionEditor WithoutSide(int pass) => editor
        .WithGoal(pass, "target", "latitude", null).WithGoal(pass, "target", "inclination", null)
        .WithGoal(pass, "target", "side", null);

    private IEnumerable<Change> AnySide() =>
        Pass is { } pass && WithoutSide(pass) is var free
            && free != editor ? [free.Called($"let the computer choose the side")] : [];

    private IEnumerable<Change> FreeReturn() => Pass is { } pass && pass == Injection && ArrivalS is not null
        ?
        [
            WithoutSide(pass).WithGoal(pass, "target", "arrival", null).WithGoal(pass, "target", "free_return", (1, "true"))
                .Called($"fly a free return"),
        ]
        : [];

    private IEnumerable<Change> OtherHeight()
    {
        if (Pass is not { } pass)
            yield break;

        double askedKm = new Quantity<Length>(editor.GoalValue(pass, "perilune_altitude") ?? 0).Si / 1000;
        double[] othersKm = [askedKm * 2 + 50, askedKm * 4 + 300, askedKm / 2, askedKm / 5];
        foreach (double km in othersKm.Select(km => Math.Round(km)))
        {
            (long, string) height = Kilometres(km);
            MissionEditor changed = editor.WithGoal(pass, "target", "perilune_altitude", height);
            if (editor.LastGoal(editor.Steps.Count, GoalKind.Capture) is { } capture
                && editor.GoalValue(capture, "apolune_altitude") < height.Item1)
                changed = changed.WithGoal(capture, "lunar_orbit", "apolune_altitude", height);
            if (km is >= 50 and <= 30_000)
                yield return changed.Called($"pass at {km} km");
        }
    }

    /// <summary>For an orbit that comes down into the air or among the mountains.</summary>
    private IEnumerable<Change> HigherLowPoint()
    {
        if (editor.LastGoal(step, GoalKind.Perigee, GoalKind.Perilune) is not { } low)
            return [];
        string apsis = editor.Steps[low].Goal?.Kind == GoalKind.Perigee ? "perigee" : "perilune";
        double askedKm = new Quantity<Length>(editor.GoalValue(low, $"{apsis}_altitude") ?? 0).Si / 1000;
        return ((double[])[20, 50, 100, 200, 500]).Select(moreKm => Math.Round(askedKm + moreKm)).Select(km => editor
            .WithGoal(low, "", $"{apsis}_altitude", Kilometres(km)).Called($"keep the {apsis} at {km} km"));
    }

    private IEnumerable<Change> MoreThrust()
    {
        int vehicle = editor.VehicleAt(step);
        return ((double[])[1.5, 2.5, 5, 10, 30, 100]).Select(times => editor
            .WithThrust(vehicle, editor.Vehicles[vehicle].Main.Thrust.Si * times)
            .Called($"fit {times} times the thrust"));
    }

    private IEnumerable<Change> OtherStay()
    {
        if (step >= editor.Steps.Count
            || editor.Steps[step] is not ({ Trigger.Kind: TriggerKind.FirstChance } or { Action: StepAction.End }))
            return [];

        double stayHours = editor.Steps[step].Trigger.Offset.Seconds / Hour;
        return EitherWay(6, 12, 24, 48, 72, 96, 144).Select(more => Math.Round(stayHours + more)).Where(hours => hours >= 1)
            .Select(hours => editor.WithStay(step, hours).Called($"stay {Span(hours * Hour)}"));
    }

    /// <summary>Back into the corridor, from whichever side the rehearsal left it.</summary>
    private IEnumerable<Change> OtherEntryAngle()
    {
        if (rehearsal.Footprint is not { } footprint)
            return [];

        int steeper = EntryFailure.IsTooSteep(footprint, mission.Compile()) ? -1
            : EntryFailure.IsTooShallow(footprint, mission.Compile()) ? 1
            : 0;
        int? home = editor.LastGoal(editor.Steps.Count, GoalKind.Entry, GoalKind.QuickestReturn, GoalKind.LunarPass);
        double? askedRadians = home is not { } aim ? editor.StartFlightPathAngleRadians
            : editor.GoalValue(aim, "flight_path_angle") is { } bits ? new Quantity<Angle>(bits).Si
            : null;
        if (steeper == 0 || askedRadians / PortableMath.RadiansPerDegree is not { } askedDeg)
            return [];

        return ((double[])[0.5, 1, 1.5, 2, 2.5, 3, 4, 5, 6, 8, 11, 15, 20])
            .Select(byDeg => Math.Round(askedDeg - steeper * byDeg, 1)).Where(degrees => degrees <= -1)
            .Select(degrees => (home is null ? editor.WithStartFlightPathAngle(degrees) : editor.WithEntryAngle(Degrees(degrees)))
                .Called($"enter {(steeper > 0 ? "more" : "less")} steeply"));
    }

    /// <summary>
    /// A return comes down nearly opposite where the Moon was, so the day of leaving sets the latitudes in reach.
    /// </summary>
    private IEnumerable<Change> OtherDeparture() =>
        editor.LastGoal(editor.Steps.Count, GoalKind.Entry) is { } home ? new Remedies(mission, home, rehearsal).OtherStay() : [];

    /// <summary>Where the capsule comes down if no burn is spent on the place.</summary>
    private IEnumerable<Change> NaturalSite()
    {
        if (mission.Entry?.Site is not null && rehearsal.WithoutSite()?.Flight.Splashdown is { } place)
        {
            yield return editor.WithSite(Degrees(Math.Round(place.LatitudeDeg, 1)), Degrees(Math.Round(place.LongitudeDeg, 1)))
                .Called($"splash down where the return leads");
        }
    }

    private IEnumerable<Change> OtherTransfer() => ((int[])[72, 96, 120]).Select(hours => editor
        .WithGoal(step, "return", "transfer", (Duration.FromSeconds(hours * Hour).Microseconds, Invariant($"\"{hours} h\"")))
        .Called($"take {hours} h to come home"));
}
