using Guidance.Core.Messages;
using Guidance.Core.Units;
using Guidance.Ground.Frames;
using Guidance.Ground.Launching;
using Guidance.Ground.Missions.Toml;
using Guidance.Ground.Plans;
using Guidance.Ground.Time;

namespace Guidance.Ground.Missions;

/// <summary>Reads [launch]: the pad, the orbit wanted, and the way through the air.</summary>
internal sealed class LaunchTables
{
    private static readonly Bounds Latitudes = new("-89 deg", "89 deg"), Turns = new("-360 deg", "360 deg");
    private static readonly Bounds Heights = new("-400 m", "6000 m"), Inclinations = new("0 deg", "180 deg");
    private static readonly Bounds Perigees = new("120 km", "1000 km"), Apogees = new("120 km", "100000 km");
    private static readonly Bounds Areas = new("0.01 m2", "1000 m2"), TurnRates = new("0.1 deg/s", "20 deg/s");
    private static readonly Bounds Tilts = new("-10 deg", "120 deg"), Kicks = new("0.01 deg", "45 deg");

    /// <summary>A stack that rises slowly must wait longer, or it falls over.</summary>
    private static readonly double[] PitchOversS = [10, 20, 40, 80];

    /// <summary>A slender launcher's, after Braeunig.</summary>
    private static readonly MachTable UsualDrag = new(
    [
        (0, 0.46), (0.3, 0.404), (0.5, 0.387), (0.7, 0.388), (0.8, 0.40), (0.9, 0.45), (1, 0.589), (1.1, 0.71), (1.15, 0.73),
        (1.3, 0.68), (1.5, 0.606), (2, 0.46), (2.5, 0.35), (3, 0.273), (3.5, 0.236), (4.5, 0.22),
    ]);

    private readonly Section root, table;
    private readonly Setting date;
    private readonly double latitude, longitude;
    private readonly Vector3d padKm;

    private LaunchTables(Section root, Setting launch)
    {
        (this.root, date) = (root, root.Table("start", "epoch").Required("epoch"));
        table = launch.AsSection(
            "latitude", "longitude", "height", "azimuth", "area", "drag_coefficient", "tilt", "pitch_over", "kick", "closed_loop",
            "turn_rate", "vehicle_ignition_delay", "orbit", "stage", "jettison");
        (latitude, longitude) = (table.Si("latitude", Latitudes), table.Si("longitude", Turns));
        padKm = Earth.PlaceKm(latitude, longitude, table.Si("height", Heights, 0) / 1000);
    }

    /// <summary>The pad at lift-off. The rest of the file is read as if from the parking orbit that the ascent reaches.</summary>
    public StartTable Start =>
        new(Earth.FixedToIcrf(new(date.AsEpoch(), padKm, default)), Phase.ParkingOrbit, date.Line, null, []);

    private Section Orbit => table.Table("orbit", "perigee_altitude", "apogee_altitude", "inclination", "node_longitude");

    public static LaunchTables? Read(Section root)
    {
        if (root["launch"] is not { } launch)
            return null;
        if ((root["start"]?.Value as Section)?.Settings.FirstOrDefault(pair => pair.Key != "epoch").Value is { } state)
            throw state.Fault("cannot be given together with [launch], where [start] has only the epoch of lift-off");
        return new(root, launch);
    }

    /// <summary>The same mission, with the ascent before its steps.</summary>
    public Mission AddTo(Mission mission)
    {
        // A pad has been surveyed.
        StartState start = mission.Start.Estimate;
        if (root.Find("navigation", "start_position_error") is null)
            start = start with { PositionError = Quantity<Length>.FromSi(5) };
        if (root.Find("navigation", "start_velocity_error") is null)
            start = start with { VelocityError = Quantity<Speed>.FromSi(0.005) };
        return mission with
        {
            Start = mission.Start with { Estimate = start },
            Launch = ReadPlan(mission.Start.State, mission.FirstVehicle),
            Steps = MissionStep.AfterAscent(mission.Steps),
        };
    }

    private static List<TiltPoint> ReadTilts(Setting list)
    {
        List<TiltPoint> points = [];
        foreach (Setting pair in list.AsList())
        {
            TiltPoint point = pair.Value is IReadOnlyList<Setting> and [var time, var angle]
                ? new(Duration.FromSeconds(StageTables.Times.Read(time)), Quantity<Angle>.FromSi(Tilts.Read(angle)))
                : throw pair.Fault("must be pairs of a time and an angle, such as [\"140 s\", \"64 deg\"]");
            if (points is [.., var last] && point.Time <= last.Time)
                throw pair.Fault("must be in order of time");
            if (points.Count == LaunchLoad.MaxCount)
                throw pair.Fault(FormattableString.Invariant($"has one point too many: it can have {LaunchLoad.MaxCount}"));
            points.Add(point);
        }

        return points.Count > 0 ? points : throw list.Fault("lists no point");
    }

    private LaunchPlan ReadPlan(StateVector pad, Vehicle vehicle)
    {
        table.Exclusive("tilt", "pitch_over");
        table.Exclusive("tilt", "kick");
        List<Jettison> jettisons = StageTables.ReadJettisons(table);
        var plan = new LaunchPlan(
            pad, ReadTarget(pad.Epoch), StageTables.Read(table, vehicle, jettisons.Sum(part => part.Mass.Si)), [default],
            jettisons, table.Si("area", Areas), table["drag_coefficient"]?.AsMachTable(0, 5) ?? UsualDrag);

        var tuning = new AscentTuning(isNodeFree: Orbit["inclination"] is not null && Orbit["node_longitude"] is null);
        plan = tuning.WithBestNode(WithTurn(plan, tuning));
        plan = plan.Target.IsGravityTurn ? GuidedAscent.Steadied(plan) : plan;
        Duration aboveAir = GuidedAscent.LeaveAir(plan)?.Time ?? throw Stranded();
        Duration closedLoopAt = Duration.FromSeconds(table.Si("closed_loop", StageTables.Times, aboveAir.Seconds));
        return plan with { Target = plan.Target with { ClosedLoopAt = closedLoopAt } };
    }

    private LaunchPlan WithTurn(LaunchPlan plan, AscentTuning tuning)
    {
        double[] timesS = table.Given("pitch_over", StageTables.Delays) is { } givenS ? [givenS] : PitchOversS;
        Duration[] pitchOvers = [.. timesS.Select(Duration.FromSeconds)];
        return table["tilt"] is { } tilt ? plan with { Tilts = ReadTilts(tilt) }
            : table["kick"] is { } kick ? AscentTuning.WithKick(plan, pitchOvers[0], Kicks.Read(kick))
            : tuning.WithBestTurn(plan, pitchOvers) ?? throw Stranded();
    }

    private InputException Stranded() => (table["tilt"] ?? table["kick"] ?? table.Required("stage"))
        .Fault("does not take the stack above the air: it falls back, or runs out of propellant, below 60 km");

    private AscentTarget ReadTarget(Epoch liftoff)
    {
        Section orbit = Orbit;
        double perigeeM = orbit.Si("perigee_altitude", Perigees, "185 km");
        double apogeeM = orbit.Si("apogee_altitude", Apogees, perigeeM);
        if (apogeeM < perigeeM)
            throw orbit.Required("apogee_altitude").Fault($"is below {orbit.NameOf("perigee_altitude")}");

        (double lowKm, double highKm) = (Earth.EquatorialRadiusKm + perigeeM / 1000, Earth.EquatorialRadiusKm + apogeeM / 1000);
        double speedKmS = Math.Sqrt(2 * Earth.GmKm3S2 * highKm / (lowKm * (lowKm + highKm)));
        double azimuth = table.Si("azimuth", Turns);
        Vector3d pole = LaunchPlane.FromAzimuth(padKm, longitude, azimuth, speedKmS);
        if (orbit["node_longitude"] is { } node)
            pole = LaunchPlane.FromNode(orbit.Si("inclination", Inclinations), Turns.Read(node));
        else if (orbit["inclination"] is { } inclination)
            pole = LaunchPlane.FromInclination(padKm, longitude, Inclinations.Read(inclination), pole);

        Vector3d up = (Earth.PlaceKm(latitude, longitude, 1) - Earth.PlaceKm(latitude, longitude, 0)).Unit;
        Vector3d downrange = Earth.Heading(up, longitude, azimuth);
        if (pole.Cross(up).Dot(downrange) < 0)
        {
            double suitedDeg = LaunchPlane.AzimuthRadians(padKm, longitude, pole, speedKmS) / PortableMath.RadiansPerDegree;
            throw table.Required("azimuth").Fault(FormattableString.Invariant(
                $"is more than 90 deg from the direction of the orbit in [launch.orbit], which \"{suitedDeg:0} deg\" suits"));
        }

        Axes earth = Earth.Fixed(liftoff);
        return new(
            Rows: 0, earth.ToIcrf(up).SiAs<Unitless>(), earth.ToIcrf(downrange).SiAs<Unitless>(), earth.Z.SiAs<Unitless>(),
            earth.ToIcrf(pole).SiAs<Unitless>(), Quantity<Length>.FromSi(lowKm * 1000), Quantity<Speed>.FromSi(speedKmS * 1000),
            IsGravityTurn: false, ClosedLoopAt: default, table.Quantity<Angle>("turn_rate", TurnRates, "1 deg/s"));
    }
}
