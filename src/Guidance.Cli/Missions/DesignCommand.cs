using System.CommandLine;
using Guidance.Cli.Shell;
using Guidance.Core.Units;
using Guidance.Ground;
using Guidance.Ground.Design;
using Guidance.Ground.Missions;
using Guidance.Ground.Text;
using Guidance.Ground.Time;
using Guidance.Studies.Plots;
using TelemetrySim.Flights;
using TelemetrySim.Planning;

namespace Guidance.Cli.Missions;

internal static class DesignCommand
{
    private static readonly Argument<string> Output = new("FILE") { Description = "The mission file to write." };

    private static readonly Option<LaunchSite> Site = Options.Parsed(
        "--site", "LAT,LON", "The pad, in degrees north and east.", LaunchSite.Parse, required: true);

    private static readonly Option<Epoch?> After = Options.Time("--after", "The earliest lift-off.", required: true);

    private static readonly Option<MissionKind?> Kind = Options.Optional(
        "--kind", "KIND", "flyby, free-return, orbit, orbit-and-return or impact. Default: orbit.", DesignValues.Kind);

    private static readonly Option<double?> Azimuth = Options.Optional(
        "--azimuth", "ANGLE", "The launch azimuth to fly. Default: nearest the middle of the sector.", DesignValues.AzimuthDeg);

    private static readonly Option<AzimuthSector?> Sector = Options.Optional(
        "--sector", "FIRST,LAST", "The azimuths that open and close a window. Default: 72,108.", DesignValues.Sector);

    private static readonly Option<Epoch?> Arrival = Options.Time("--arrival", "The time of perilune or impact.");

    private static readonly Option<Duration?> Transfer = Options.Optional(
        "--transfer", "SPAN", "From lift-off to arrival, in place of --arrival. Default: 76h.", DesignValues.Transfer);

    private static readonly Option<double?> Perilune = Options.Optional(
        "--perilune", "HEIGHT", "The altitude of perilune. Default: 110km.", DesignValues.PeriluneAltitudeKm);

    private static readonly Option<double?> Inclination = Options.Optional(
        "--inclination", "ANGLE", "To the lunar equator. Default: retrograde, in the Moon's plane.", DesignValues.InclinationDeg);

    private static readonly Option<(double, double)?> Impact = Options.Optional(
        "--impact", "LAT,LON", "Where to hit the Moon, in degrees north and east. Default: 0,-40.", DesignValues.ImpactSite);

    private static readonly Option<Duration?> Stay = Options.Optional(
        "--stay", "SPAN", "In lunar orbit. Default: 24h.", DesignValues.Stay);

    private static readonly Option<double?> Parking = Options.Optional(
        "--parking", "HEIGHT", "The altitude of the parking orbit. Default: 185km.", DesignValues.ParkingAltitudeKm);

    private static readonly Option<Duration?> Span = Options.Optional(
        "--span", "SPAN", "How long to list windows for, from the first. Default: 1d.", DesignValues.Span);

    private static readonly Option<string?> Vehicle =
        Options.Text("--vehicle", "MISSION", "Take the stage and spacecraft of this mission. Default: apollo8.");

    private static readonly Option<string?> Launcher = Options.Text(
        "--launcher", "NAME",
        "Start on the pad, on saturn-v, small, or a mission's [launch]. Its payload is the default --vehicle.");

    private static readonly Option<string?> ChartFile =
        Options.Text("--chart", "FILE", "Draw azimuth against lift-off as an SVG.");

    public static Command Create() => Commands.Define(
        "design",
        "Find launch windows from a site, and write a mission that flies the first. It never overwrites a mission.",
        "guidance design moon.toml --site 28.608,-80.604 --after 2028-03-01\n"
        + "guidance design pad.toml --site 28.608,-80.604 --after 2028-03-01 --launcher saturn-v\n"
        + "guidance design polar.toml --site 5.24,-52.77 --after 2028-03-01 --vehicle probe2028 --inclination 90deg --span 30d",
        [
            Output, Site, After, Kind, Azimuth, Sector, Arrival, Transfer, Perilune, Inclination, Impact, Stay, Parking, Vehicle,
            Launcher, Span, ChartFile, SharedOptions.Ephemeris,
        ],
        Run);

    private static int Run(Invocation run)
    {
        (string path, string? chartPath) = (run.Get(Output), run.Get(ChartFile));
        DesignRequest request = Request(run, path);
        using OutputFile file = OutputFile.Create(path, FileKind.New);
        using OutputFile? chart = chartPath is null
            ? null
            : OutputFile.Create(
                chartPath, FileKind.Svg,
                [
                    run.Get(Vehicle), run.Get(Launcher), request.Vehicles.StartFile, .. request.Vehicles.PathFiles,
                    run.Get(SharedOptions.Ephemeris),
                ]);
        if (chartPath is not null && Path.GetFullPath(chartPath) == Path.GetFullPath(path))
            throw new InputException("the chart and the mission cannot be the same file", path);

        MissionDesign design = new MissionDesigner(run.Ephemeris, mission => Shortfall(mission, run)).Design(request);
        if (design.Chosen is { } chosen)
        {
            chart?.Writer.Write(ChartSvg.Draw(DesignSummary.Chart(design, chosen.Launch)));
            chart?.Commit();
            file.Writer.Write(chosen.Toml);
            file.Commit();
        }

        run.Report(DesignSummary.Json(design, path), screen => DesignSummary.Show(screen, design, path));
        foreach (TriedLaunch refused in design.Tried.Where(tried => tried.Problem is not null))
            run.Note($"The launch at {DesignSummary.Time(refused.Launch.Liftoff)} will not do: {refused.Problem}");
        if (design.Chosen is not null)
            return ExitCode.Done;

        run.Note(design.Tried.Count > 0
            ? "Nothing was written, since no launch that was tried flies."
            : "Nothing was written: no such launch has the Moon at arrival in its plane. "
                + $"Try {(request.Arrival is null ? "" : "another --arrival, ")}another --azimuth or a wider --sector.");
        return ExitCode.CheckFailed;
    }

    private static DesignRequest Request(Invocation run, string path)
    {
        var usual = new DesignRequest(run.Get(Site), run.Get(After)!.Value);
        MissionKind kind = run.Get(Kind) ?? (run.Has(Impact) ? MissionKind.Impact : usual.Kind);
        if (run.Has(Transfer) && (run.Has(Arrival) || kind == MissionKind.FreeReturn))
            throw new InputException("--transfer cannot be given with --arrival or a free return, which set the time themselves");
        if (run.Has(Stay) && kind is not (MissionKind.Orbit or MissionKind.OrbitAndReturn))
            throw new InputException("--stay needs a --kind that enters lunar orbit");
        if (kind == MissionKind.Impact ? run.Has(Perilune) || run.Has(Inclination) : run.Has(Impact))
            throw new InputException("an impact is aimed with --impact, and any other kind with --perilune and --inclination");

        Mission? launcher = run.Get(Launcher) is { } name ? DesignValues.Launcher(name) : null;
        Mission vehicles = run.Get(Vehicle) is { } source ? MissionFile.Load(source, run.Ephemeris) : launcher ?? usual.Vehicles;
        return usual with
        {
            Name = Path.GetFileNameWithoutExtension(path),
            Kind = kind,
            AzimuthDeg = run.Get(Azimuth),
            Sector = run.Get(Sector),
            Arrival = run.Get(Arrival),
            Transfer = run.Get(Transfer) ?? usual.Transfer,
            Span = run.Get(Span) ?? usual.Span,
            ParkingAltitudeKm = run.Get(Parking) ?? usual.ParkingAltitudeKm,
            PeriluneAltitudeKm = run.Get(Perilune) ?? usual.PeriluneAltitudeKm,
            InclinationDeg = run.Get(Inclination),
            ImpactSite = run.Get(Impact) ?? usual.ImpactSite,
            Stay = run.Get(Stay) ?? usual.Stay,
            Vehicles = vehicles,
            Launcher = launcher ?? (vehicles.Launch is null ? null : vehicles),
        };
    }

    /// <summary>A plan that solves can still miss, so it is flown in closed loop as 'guidance fly' would fly it.</summary>
    private static string? Shortfall(Mission mission, Invocation run) =>
        InProcessFlight.Fly(new FlightSetup(mission, run.Ephemeris)) is { Outcome: not FlightOutcome.Complete } flight
            ? $"in closed loop, {flight.Reason}."
            : null;
}
