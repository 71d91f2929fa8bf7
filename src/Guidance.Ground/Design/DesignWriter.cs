using Guidance.Core.Messages;
using Guidance.Ground.Ephemerides;
using Guidance.Ground.Frames;
using Guidance.Ground.Missions;
using Guidance.Ground.Orbits;
using Guidance.Ground.Plans;
using Guidance.Ground.Text;
using Guidance.Ground.Time;
using static System.FormattableString;

namespace Guidance.Ground.Design;

/// <summary>Writes the commented mission file for one launch.</summary>
internal static class DesignWriter
{
    private const int CommentColumn = 35;

    /// <summary>Read back from its text, so that what is tried is what will be saved.</summary>
    public static Mission Mission(DesignRequest request, Launch launch, Ephemeris ephemeris) =>
        MissionFile.Parse(Toml(request, launch), "the mission designed", ephemeris);

    public static string Toml(DesignRequest request, Launch launch)
    {
        var parking = new ParkingOrbit(request.Site, request.ParkingAltitudeKm);
        double ascentS = request.Launcher is null ? 0 : ParkingOrbit.AscentS;
        (string, string) window =
            (Minutes(ascentS + parking.InjectionWindow.EarliestS), Minutes(ascentS + parking.InjectionWindow.LatestS));
        string[] lines =
        [
            Invariant($"# Lift-off from {request.Site} at {Date(launch.Liftoff)}, azimuth {launch.AzimuthDeg:0.###} deg."),
            "# That puts the Moon at arrival in the plane of the parking orbit: for another date, design it again.",
            "# Try it with `guidance plan FILE`, then `guidance fly FILE`. `guidance init` shows every key.",
            "",
            $"name = \"{UserText.Printable(request.Name).Replace("\\", "\\\\", StringComparison.Ordinal)
                .Replace("\"", "\\\"", StringComparison.Ordinal)}\"",
            .. request.Launcher is { } launcher
                ? OnThePad(request, launch, launcher)
                : Start(parking.Insertion(launch.Liftoff, launch.AzimuthDeg), request.ParkingAltitudeKm),
            .. request.Kind == MissionKind.Impact ? ImpactSteps(request, launch, window) : Shorthand(request, launch, window),
            .. Table("navigation", "what the craft navigates by"),
            $"sensors = [{string.Join(", ", Sensors(request.Vehicles).Select(name => $"\"{name}\""))}]",
        ];
        return string.Join('\n', lines) + "\n";
    }

    /// <summary>The shorthand has no impact, so this kind is written as steps.</summary>
    private static string[] ImpactSteps(DesignRequest request, Launch launch, (string Opens, string Closes) window)
    {
        static string[] Step(string name, params string[] keys) => ["", "[[step]]", $"name = \"{name}\"", .. keys];
        static string[] Correction(int number, params string[] when) =>
            Step(Invariant($"correction {number}"), [.. when, "goal = \"same\""]);

        return
        [
            .. Table("vehicle", "the whole vehicle, as the flight begins"),
            .. Keys(request.Vehicles.FirstVehicle, request.Vehicles),
            .. Step("injection", Noted($"window = [{window.Opens}, {window.Closes}]", "for ignition, after the start")),
            .. Table("step.goal", "selenographic, with east positive"),
            Invariant($"impact_latitude = \"{request.ImpactSite.LatitudeDeg:0.######} deg\""),
            Invariant($"impact_longitude = \"{request.ImpactSite.LongitudeDeg:0.######} deg\""),
            $"arrival = \"{Date(request.ArrivalFor(launch.Liftoff))}\"",
            .. SeparationIn(request.Vehicles) is var (afterCutoff, spacecraft)
                ? (string[])
                [
                    .. Step("separation", Invariant($"at = \"{afterCutoff.Seconds / 60:G7} min\""), "drop = \"stage\""),
                    .. Table("step.vehicle", "what flies on"),
                    .. Keys(spacecraft, request.Vehicles),
                ]
                : [],
            .. Correction(1, "at = \"8 h\""),
            .. Correction(2, "at = \"22 h\"", "before = \"arrival\""),
            .. Correction(3, "at = \"4 h\"", "before = \"arrival\""),
        ];
    }

    private static string[] Shorthand(DesignRequest request, Launch launch, (string Opens, string Closes) window)
    {
        return
        [
            .. Table("injection", "the whole vehicle, as the flight begins"),
            .. Keys(request.Vehicles.FirstVehicle, request.Vehicles),
            Noted($"earliest = {window.Opens}", "the ignition window, after the start"),
            $"latest = {window.Closes}",
            .. SeparationIn(request.Vehicles) is var (afterCutoff, spacecraft)
                ? (string[])
                [
                    .. Table("spacecraft", "what flies on when the stage is dropped"),
                    Noted(Invariant($"separation = \"{afterCutoff.Seconds / 60:G7} min\""), "after cutoff"),
                    .. Keys(spacecraft, request.Vehicles),
                ]
                : [],
            .. Goals(request, launch),
        ];
    }

    /// <summary>Those of the vehicles' own file, if it names any. Nothing gives a craft at the Moon its whole state.</summary>
    private static IEnumerable<string> Sensors(Mission vehicles) =>
        vehicles.Source?.Find("navigation", "sensors")?.AsList().Select(item => item.AsText().Trim())
            ?? ["tracking", "sightings"];

    private static Separation? SeparationIn(Mission mission) =>
        mission.Steps.FirstOrDefault(step => step.NextVehicle is not null) is { NextVehicle: { } spacecraft } drop
            ? new(drop.Trigger.Offset, spacecraft)
            : null;

    private static string[] OnThePad(DesignRequest request, Launch launch, Mission launcher) =>
        [.. Table("start", "lift-off"), $"epoch = \"{Date(launch.Liftoff)}\"", .. LaunchWriter.Lines(request, launch, launcher)];

    private static string[] Start(StateVector insertion, double altitudeKm)
    {
        Vector3d pole = insertion.PositionKm.Cross(insertion.VelocityKmS).Unit;
        double node = PortableMath.Atan2(pole.X, -pole.Y);
        double inclination = PortableMath.Atan2(Math.Sqrt(pole.X * pole.X + pole.Y * pole.Y), pole.Z);
        Vector3d inPlane = Axes.Icrf.TurnedAboutZ(node).TurnedAboutX(inclination).FromIcrf(insertion.PositionKm);
        return
        [
            .. Table("start", "orbit insertion, as ICRF elements"),
            $"epoch = \"{Date(insertion.Epoch)}\"",
            Invariant($"perigee_altitude = \"{altitudeKm:G7} km\""),
            Invariant($"apogee_altitude = \"{altitudeKm:G7} km\""),
            $"inclination = {Angle(inclination)}",
            $"node = {Angle(node)}",
            "argument_of_perigee = \"0 deg\"",
            $"true_anomaly = {Angle(PortableMath.Atan2(inPlane.Y, inPlane.X))}",
        ];
    }

    private static List<string> Goals(DesignRequest request, Launch launch)
    {
        List<string> lines =
        [
            .. Table("target", "the pass of the Moon"),
            Invariant($"perilune_altitude = \"{request.PeriluneAltitudeKm:G7} km\""),
            request.Kind == MissionKind.FreeReturn
                ? Noted("free_return = true", "arrive when the pass leads home with no burn")
                : $"arrival = \"{Date(request.ArrivalFor(launch.Liftoff))}\"",
        ];
        if (request.InclinationDeg is { } inclination)
            lines.Add(Noted(Invariant($"inclination = \"{inclination} deg\""), "to the lunar equator"));
        if (request.Kind is MissionKind.Orbit or MissionKind.OrbitAndReturn)
            lines.AddRange(LunarOrbit(request));
        if (request.Kind == MissionKind.OrbitAndReturn)
            lines.AddRange([.. Table("return", "at the first chance after the stay"), "transfer = \"72 h\""]);
        return lines;
    }

    /// <summary>A long burn cannot end on a circle, so the orbit is entered in two, if the stay has room.</summary>
    private static string[] LunarOrbit(DesignRequest request)
    {
        const double apoluneMarginKm = 200, revolutionsNeeded = 1.5;
        double axisKm = Moon.RadiusKm + request.PeriluneAltitudeKm + apoluneMarginKm / 2;
        bool hasRoom = request.Stay.Seconds > revolutionsNeeded * Conic.PeriodOf(Moon.GmKm3S2, axisKm);
        string[] twoBurns =
        [
            Noted(Invariant($"apolune_altitude = \"{request.PeriluneAltitudeKm + apoluneMarginKm:G7} km\""), "after insertion"),
            Noted("circularise_after = 1", "revolution"),
        ];
        return
        [
            .. Table("lunar_orbit", "it ends circular"),
            .. hasRoom ? twoBurns : [],
            Invariant($"stay = \"{request.Stay.Seconds / 3600:G7} h\""),
        ];
    }

    private static string[] Keys(Vehicle vehicle, Mission source) =>
    [
        Invariant($"mass = \"{vehicle.Mass.Si:G7} kg\""),
        source.GivesDryMass(vehicle)
            ? Invariant($"dry_mass = \"{vehicle.DryMass.Si:G7} kg\"")
            : "# Give dry_mass, to be told the margin.",
        .. Keys(vehicle.Main),
        Invariant($"sunlight_area = \"{vehicle.SunlightArea.Si:G5} m2/kg\""),
        vehicle.HasThrusters ? $"thrusters = {{ {string.Join(", ", Keys(vehicle.Thrusters))} }}" : "thrusters = false",
    ];

    private static string[] Keys(Engine engine) =>
    [
        Invariant($"thrust = \"{engine.Thrust.Si:G7} N\""),
        Invariant($"isp = \"{engine.ExhaustSpeed.Si / Measure.StandardGravity:G7} s\""),
        Invariant($"tail_off = \"{engine.TailOff.Seconds} s\""),
    ];

    private static string[] Table(string name, string comment) => ["", Noted($"[{name}]", comment)];

    private static string Noted(string line, string comment) => $"{line,-CommentColumn} # {comment}";

    private static string Minutes(double seconds) => Invariant($"\"{seconds / 60:0} min\"");

    private static string Date(Epoch epoch) => epoch.Format(TimeScale.Utc, 0) + "Z";

    private static string Angle(double radians) =>
        Invariant($"\"{(radians < 0 ? radians + Math.Tau : radians) / PortableMath.RadiansPerDegree:0.####} deg\"");
}
