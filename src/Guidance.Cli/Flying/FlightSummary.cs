using Guidance.Analysis.Goldens;
using Guidance.Cli.Missions;
using Guidance.Cli.Scenarios;
using Guidance.Cli.Shell;
using Guidance.Core.Messages;
using Guidance.Ground.Time;
using Guidance.Hil.Flights;
using TelemetrySim.Flights;
using TelemetrySim.Truth;

namespace Guidance.Cli.Flying;

/// <summary>The end of a flight, for people and for programs. Every figure of the trajectory is the truth's.</summary>
internal sealed class FlightSummary(WiredFlight flight, FlightFiles? files, GoldenResult? golden)
{
    private readonly FlightResult result = flight.Result;
    private readonly Epoch start = flight.Result.Setup.Upload.Epoch;
    private readonly LineUse line = flight.Line;

    private string Digest => $"{result.Digest:x16}";

    public object Json() => new
    {
        Mission = result.Setup.Mission.Name,
        result.Setup.Seed,
        Scalar = result.Setup.Scalar.Word(),
        result.Outcome,
        result.Reason,
        result.Requirements,
        result.FinalOrbit,
        Stages = result.StageCutoffs.Select(each =>
            new { each.Stage, Cutoff = start + each.Time, each.HeightKm, speed_m_s = each.SpeedMS, each.FlightPathAngleDeg }),
        OrbitInsertion = result.OrbitInsertion is { } orbit
            ? new
            {
                Epoch = start + orbit.Time,
                orbit.PerigeeAltitudeKm,
                orbit.ApogeeAltitudeKm,
                orbit.InclinationDeg,
                orbit.MassKg,
            }
            : null,
        result.Perilune,
        b_plane_miss_km = result.ArrivalMiss?.BPlaneKm,
        perilune_time_error_s = result.ArrivalMiss?.LateS,
        Burns = result.Burns.Select(burn =>
            new { burn.Name, burn.Engine, burn.Ignition, burn.DurationS, delta_v_m_s = burn.DeltaVMS, burn.ApsisAltitudeKm }),
        Commands = result.Commands.Select(each =>
            new { At = start + each.Command.At, Do = each.Command.Verb, Accepted = each.IsAccepted, each.Verdict, each.Reason }),
        Protocol = Protocol.Version,
        result.LunarOrbits,
        Entry = result.Entry is { } entry ? new { entry.Epoch, entry.FlightPathAngleDeg, speed_m_s = entry.SpeedMS } : null,
        Impact = result.Impact is { } impact ? Json(impact) : null,
        result.Splashdown,
        result.Waypoints,
        PropellantLeftKg = result.KnownPropellantLeftKg,
        result.Setup.Mission.Assumed,
        Alarms = result.Events.Where(report => report.IsAlarm).Select(report =>
            new { Epoch = start + report.Time, Code = (int)report.Code, Name = $"{report.Code}", report.Detail }),
        result.Cycles,
        Digest,
        result.AllocatedBytes,
        Link = new { line.Baud, line.BytesSent, line.BytesReceived, line.BusiestCycleShare, flight.Resends },
        Paced = flight.Pace is { } pace ? Json(pace) : null,
        Files = files,
        Golden = golden,
    };

    public void Show(Screen screen)
    {
        screen.Line();
        Tone tone = result.Outcome == FlightOutcome.Complete ? Tone.Good : Tone.Bad;
        screen.Line($"{result.Setup.Mission.Name}: {result.Reason}", tone);
        if (result.StageCutoffs.Count > 0)
        {
            screen.Table(
                ["Stage", "Cutoff s", "Height km", "m/s"],
                result.StageCutoffs.Select(each =>
                    new[] { $"{each.Stage}", $"{each.Time.Seconds:0.00}", $"{each.HeightKm:0.00}", $"{each.SpeedMS:0.0}" }));
        }

        if (result.Burns.Count > 0)
        {
            screen.Table(
                ["Burn", "Ignition", "Seconds", "m/s"],
                result.Burns.Select(burn =>
                    new[] { burn.Name, $"{burn.Ignition}", $"{burn.DurationS:0.0}", $"{burn.DeltaVMS:0.00}" }));
        }

        RequirementTable.Show(screen, result);
        string allocated = result.AllocatedBytes is { } bytes ? $", {bytes} bytes allocated" : "";
        screen.Fields(
            ("Earth orbit", result.OrbitInsertion is { } parked
                ? $"{parked.PerigeeAltitudeKm:0.0} by {parked.ApogeeAltitudeKm:0.0} km, at {parked.InclinationDeg:0.000} deg"
                : null),
            ("Perilune", result.Perilune is { } perilune ? $"{perilune.AltitudeKm:0.00} km at {perilune.Epoch}" : null),
            ("Final orbit", RequirementTable.Words(result.FinalOrbit)),
            ("Entry", result.Entry is { } entry ? $"{entry.FlightPathAngleDeg:0.000} deg at {entry.Epoch}" : null),
            ("Splashdown", result.Splashdown is { } sea
                ? $"{sea.LatitudeDeg:0.000}, {sea.LongitudeDeg:0.000} deg at {sea.Epoch}, after a peak of {sea.PeakG:0.00} g"
                : null),
            ("Impact", result.Impact is { Point: { } point } impact
                ? $"{point.LatitudeDeg:0.000}, {point.LongitudeDeg:0.000} deg at {impact.Epoch}, {point.SpeedMS:0} m/s"
                : null),
            ("Waypoints", result.Waypoints.Max(pass => pass.MissKm) is { } worstKm ? $"passed within {worstKm:0.00} km" : null),
            AssumedValues.Field(result.Setup.Mission),
            ("Commands", result.Commands.Count > 0
                ? $"{result.Commands.Count(each => each.IsAccepted)} of {result.Commands.Count} accepted"
                : null),
            ("Alarms", flight.Alarms.Count > 0 ? string.Join(", ", flight.Alarms.Select(code => $"{(int)code} {code}")) : "none"),
            ("Computer", $"{result.Cycles} cycles in {result.Setup.Scalar.Word()}{allocated}, digest {Digest}"),
            ("Line", $"the busiest cycle takes {100 * line.BusiestCycleShare:0}% of {line.Baud} baud"),
            ("Resends", flight.Resends > 0 ? $"{flight.Resends}" : null),
            ("Latency", flight.Pace?.Latencies),
            ("Deadlines", flight.Pace?.Deadlines),
            ("Link use", flight.Pace?.Use),
            ("Files", files is null ? null : $"{files.Recording}, {files.Truth}, {files.Report}"));
        GoldenCheck.Show(screen, golden);
    }

    private object Json(Impact impact) => new
    {
        impact.Epoch,
        impact.Body,
        impact.Point?.LatitudeDeg,
        impact.Point?.LongitudeDeg,
        speed_m_s = impact.Point?.SpeedMS,
        impact.Point?.DescentAngleDeg,
        MissKm = result.ImpactMissKm,
    };

    private static object Json(PaceFigures pace) => new
    {
        LatencyMs = new
        {
            P50 = pace.MedianLatency.TotalMilliseconds,
            P99 = pace.P99Latency.TotalMilliseconds,
            Max = pace.WorstLatency.TotalMilliseconds,
        },
        pace.Frames,
        pace.MissedDeadlines,
        LinkUse = new { Up = pace.UplinkShare, Down = pace.DownlinkShare },
    };
}
