using Guidance.Ground;
using Guidance.Studies.Plots;
using TelemetrySim.Flights;
using TelemetrySim.Truth;
using static System.FormattableString;

namespace Guidance.Analysis.Reports;

/// <summary>The page for a simulated flight, whose truth is known.</summary>
internal static class FlightReport
{
    public static string Html(FlightResult flight)
    {
        FlightSetup setup = flight.Setup;
        string run = Invariant($"Seed {setup.Seed}, {Wording.Name(setup.Scalar)} arithmetic, digest {flight.Digest:x16}.");
        var page = new Page(setup.Mission.Name, $"{setup.Mission.Description}\n{run}".Trim());
        AddFlight(page, flight);
        return page.ToHtml();
    }

    internal static void AddFlight(Page page, FlightResult flight)
    {
        if (flight.Outcome != FlightOutcome.Complete)
            page.Warning($"{flight.Outcome}: {flight.Reason}");
        AddFigures(page, flight);
        AddRequirements(page, flight);
        Trajectory(flight)?.AddTo(page, "The true path");
        AirSections.AddTo(page, flight);
        AddBurns(page, flight);
        ComputerSections.AddTargeting(page, flight.Trials, flight.Solutions);
        AddNavigation(page, flight.Navigation);
        ComputerSections.AddEvents(page, flight.Events, flight.Setup.Mission.Epoch);
    }

    private static TrajectoryCharts? Trajectory(FlightResult flight)
    {
        StateVector[] states = [.. flight.Trajectory.SelectMany(segment => segment)];
        return states.Length < 2
            ? null
            : new(states, flight.Setup.Ephemeris.MoonState, flight.Burns.Select(burn => (burn.Ignition, burn.Cutoff)));
    }

    private static void AddFigures(Page page, FlightResult flight) => page.Figures(
        new Figure("Outcome", Wording.Words(flight.Outcome),
            Invariant($"{flight.Cycles:N0} cycles, alarms: {flight.Events.Count(report => report.IsAlarm)}")),
        flight.OrbitInsertion is { } parked
            ? new("Earth orbit", Invariant($"{parked.ApogeeAltitudeKm:N1} × {parked.PerigeeAltitudeKm:N1} km"),
                Invariant($"cutoff at {parked.Time.Seconds:F1} s"))
            : null,
        flight.Perilune is { } perilune
            ? new("Perilune", Invariant($"{perilune.AltitudeKm:N2} km"), ComputerSections.Utc(perilune.Epoch))
            : null,
        flight.FinalOrbit is { ApoapsisKm: { } highKm } orbit
            ? new("Final orbit", Invariant($"{highKm:N1} × {orbit.PeriapsisKm:N1} km"),
                Invariant($"about the {orbit.Body}, inclined {orbit.InclinationDeg:F1}°"))
            : null,
        flight.Entry is { } entry
            ? new("Entry angle", Invariant($"{entry.FlightPathAngleDeg:F2}°"), ComputerSections.Utc(entry.Epoch))
            : null,
        flight.Splashdown is { } sea
            ? new("Splashdown", sea.MissKm is { } km ? Invariant($"{km:N2} km off") : "no target",
                Invariant($"peak {sea.PeakG:F2} g"))
            : null,
        flight is { ImpactMissKm: { } missKm, Impact: { } impact }
            ? new("Impact", Invariant($"{missKm:N2} km off"), ComputerSections.Utc(impact.Epoch))
            : null,
        flight.Waypoints.Max(pass => pass.MissKm) is { } worstKm
            ? new("Waypoints", Invariant($"{worstKm:N2} km off"), Invariant($"the worst of {flight.Waypoints.Count}"))
            : null,
        new Figure("Delta-v", Invariant($"{flight.Burns.Sum(burn => burn.DeltaVMS):N0} m/s"),
            flight.KnownPropellantLeftKg is { } leftKg
                ? Invariant($"{leftKg:N0} kg of propellant left")
                : "no dry mass is given"));

    private static string Heights(LunarOrbit orbit) => Invariant($"{orbit.ApoluneKm:N1} × {orbit.PeriluneKm:N1} km");

    private static void AddRequirements(Page page, FlightResult flight)
    {
        page.Section("Requirements", "All that the mission states or implies, beside what the truth did.");
        page.Table(flight.Requirements,
        [
            new("Step", each => each.Step ?? ""),
            new("Requirement", each => each.Name),
            new("Asked", each => each.Asked),
            new("Within", each => each.Tolerance ?? ""),
            new("Reached", each => each.Reached ?? ""),
            new("Met", each => each.Met ? "yes" : "NO"),
        ]);
    }

    private static void AddBurns(Page page, FlightResult flight)
    {
        page.Section("Burns", "As they were flown, tail-off included.");
        page.Table(flight.Burns,
        [
            new("Burn", burn => burn.Name),
            new("Engine", burn => Wording.Words(burn.Engine)),
            new("Ignition (UTC)", burn => ComputerSections.Utc(burn.Ignition)),
            new("Mission time", burn => Wording.Clock(burn.Ignition - flight.Setup.Mission.Epoch), IsNumber: true),
            new("Length (s)", burn => Invariant($"{burn.DurationS:N1}"), IsNumber: true),
            new("Delta-v (m/s)", burn => Invariant($"{burn.DeltaVMS:N2}"), IsNumber: true),
            new("Orbit reached", burn => burn.OrbitReached is { } orbit ? Heights(orbit) : "", IsNumber: true),
        ]);
    }

    private static void AddNavigation(Page page, IReadOnlyList<NavigationSample> samples)
    {
        if (samples.Count == 0)
            return;

        Chart Errors(string title, string unit, Func<NavigationSample, Vector3d> error,
            Func<NavigationSample, Vector3d> sigma) => Plot.Sizes(
            title, unit,
            new Curve("error", Plot.Peaks(samples, sample => sample.Time, sample => error(sample).Length)),
            new Curve("3 sigma", Plot.Peaks(samples, sample => sample.Time, sample => 3 * sigma(sample).Length)));

        double inside = samples.Average(sample => sample.InsideThreeSigma) / NavigationSample.Components;
        page.Section(
            "Navigation", "The distance from the computer's estimate to the truth, against three times the length of its own "
            + Invariant($"one-sigma error. Axis by axis, {100 * inside:F2}% of the errors were within three sigma."));
        page.Charts(
            Errors("Position error", "m", sample => sample.PositionErrorM, sample => sample.PositionSigmaM),
            Errors("Velocity error", "m/s", sample => sample.VelocityErrorMS, sample => sample.VelocitySigmaMS));
    }
}
