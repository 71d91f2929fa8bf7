using Guidance.Analysis.Replays.Telemetry;
using Guidance.Core.Messages;
using Guidance.Ground;
using Guidance.Ground.Ephemerides;
using Guidance.Ground.Frames;
using Guidance.Ground.Loads;
using Guidance.Ground.Missions;
using Guidance.Ground.Time;
using TelemetrySim.Flights;
using TelemetrySim.Planning;

namespace Guidance.Cli.Viewer.Logs;

/// <summary>What a flight's load says before it is flown: where the bodies will be, and where the craft should go.</summary>
internal static class Scenery
{
    /// <summary>A cubic through the Moon's states this far apart is good to a few centimetres.</summary>
    private const int MoonStatesPerSpan = 16;

    public static object Sky(Upload upload) => new
    {
        EpochUtc = upload.Epoch.ToString(),
        Span = SkySegment.Span.Seconds,
        EarthRadius = Earth.EquatorialRadiusKm,
        EarthFlattening = Earth.Flattening,
        EarthSpin = Earth.SpinRadiansPerSecond,
        MoonRadius = Moon.RadiusKm,
        Moon = Enumerable.Range(0, MoonStatesPerSpan * upload.Sky.Length + 1)
            .SelectMany(index => MoonRow(upload, index * SkySegment.Span.Seconds / MoonStatesPerSpan)),
        Axes = upload.Sky.Select(segment => new
        {
            Sun = Components(Vector3d.SiOf(segment.Sun0).Unit),
            EarthPole = Components(Vector3d.SiOf(segment.EarthPole)),
            Greenwich = Components(Vector3d.SiOf(segment.Greenwich)),
            MoonPole = Components(Vector3d.SiOf(segment.MoonPole)),
        }),
    };

    /// <summary>For a recording, which holds only the load.</summary>
    public static FlightSetup SetupOf(Upload upload, ScalarKind scalar) =>
        new(MissionFile.FromLoad(upload.Plan), upload, Ephemeris.BuiltIn) { Scalar = scalar };

    /// <summary>The rehearsal of <c>guidance plan</c>: rows of a path with its phase, and the time of each step.</summary>
    public static object? Plan(FlightSetup setup)
    {
        Upload upload = setup.Upload;
        try
        {
            if (upload.Plan.Steps.Count == 0 || !setup.Ephemeris.Covers(upload.Epoch, upload.Epoch))
                return null;
            PlanRehearsal rehearsal = PlanRehearsal.Run(setup);

            // With no capsule there is nothing to fly on through the air.
            double endS = rehearsal.Flight is { Splashdown: null, Entry: { } entry }
                ? entry.Epoch.SecondsSince(upload.Epoch)
                : double.PositiveInfinity;
            return new
            {
                Path = rehearsal.Statuses.TakeWhile(status => status.Time.Seconds <= endS)
                    .SelectMany(status => CycleTable.PathRow(status).Append((int)status.Phase)),
                Burns = from step in rehearsal.Steps
                        where step is { Fate: StepFate.Done, Step.Action: StepAction.Burn, Epoch: not null }
                        select new { step.Name, Time = step.Epoch!.Value.SecondsSince(upload.Epoch) },
            };
        }
        catch (InputException)
        {
            // Another build flew this load, and today's refuses it. The flight is still worth seeing.
            return null;
        }
    }

    private static double[] MoonRow(Upload upload, double timeS)
    {
        Epoch zero = upload.Epoch;
        StateVector moon = UplinkedMoon.At(upload.Sky, zero, zero.AddSeconds(timeS));
        return [timeS, .. Components(moon.PositionKm), .. Components(moon.VelocityKmS)];
    }

    private static double[] Components(Vector3d vector) => [vector.X, vector.Y, vector.Z];
}
