using Guidance.Core.Messages;
using Guidance.Ground;
using Guidance.Ground.Ephemerides;
using Guidance.Ground.Frames;
using Guidance.Ground.Launching;
using Guidance.Ground.Missions;
using Guidance.Ground.Orbits;
using static System.FormattableString;

namespace TelemetrySim.Planning.Advice;

/// <summary>
/// Changes that might let a climb reach its orbit, in families as <see cref="Remedies"/> has them. The ground tunes a climb to
/// its file, so each change is typed into the file and that is read again.
/// </summary>
internal sealed class LaunchRemedies(Mission mission, LaunchPlan launch, Ephemeris ephemeris)
{
    private const double Degree = PortableMath.RadiansPerDegree, UsualHeightKm = 185;

    /// <summary>Each change alone, and then ever more of them together. None leaves the launcher at its limit.</summary>
    public IEnumerable<IEnumerable<Change>> Families => ((FileChange[][])
    [
        [SuitedAzimuth], [FreeTurn], [FreeNode], [FasterTurn(2), FasterTurn(5)], [ReachedPlane],
        [Lighter(0.75), Lighter(0.5)], [Lower(0.75), Lower(0.5)], [.. Together()],
    ]).Select(family => family.Where(change => change.Edits.Length > 0).DistinctBy(change => change.Words)
        .Select(change => change.TypedInto(mission, ephemeris)).OfType<Change>()
        .Where(change => Margins.HasReserve(change.Mission.Launch!)));

    private AscentTarget Target => launch.Target;

    private Axes EarthFixed => Earth.Fixed(launch.Pad.Epoch);

    private Vector3d PadKm => EarthFixed.FromIcrf(launch.Pad.PositionKm);

    private Vector3d Pole => EarthFixed.FromIcrf(Vector3d.SiOf(Target.Pole));

    private FileChange SuitedAzimuth
    {
        get
        {
            double longitude = PortableMath.Atan2(PadKm.Y, PadKm.X);
            double degrees = Math.Round(LaunchPlane.AzimuthRadians(PadKm, longitude, Pole, Target.Speed.Si / 1000) / Degree);
            Vector3d flown = EarthFixed.FromIcrf(Vector3d.SiOf(Target.Downrange));
            return Gives("launch.orbit.inclination") && Earth.Heading(PadKm, longitude, degrees * Degree).DegreesFrom(flown) > 2
                ? new("launch along the orbit's plane", new KeyEdit("launch.azimuth", Invariant($"{degrees} deg")))
                : new("");
        }
    }

    private FileChange FreeTurn =>
        Without("let the ground choose the turn", "launch.tilt", "launch.kick", "launch.pitch_over", "launch.closed_loop");

    private FileChange FreeNode => Without("let the ground choose the node", "launch.orbit.node_longitude");

    /// <summary>No plane that passes over a pad is inclined less than its latitude.</summary>
    private FileChange ReachedPlane
    {
        get
        {
            double latitudeDeg = Math.Ceiling(PortableMath.Asin(Math.Abs(PadKm.Unit.Z)) / Degree);
            double askedDeg = Pole.DegreesFrom(new(0, 0, 1)), degrees = Math.Clamp(askedDeg, latitudeDeg, 180 - latitudeDeg);
            return Gives("launch.orbit.inclination") && Math.Abs(degrees - askedDeg) > 1
                ? new("take a plane over the pad", new KeyEdit("launch.orbit.inclination", Invariant($"{degrees} deg")))
                : new("");
        }
    }

    private static FileChange All(params FileChange[] changes) => new(
        string.Join(", and ", changes.Where(change => change.Edits.Length > 0).Select(change => change.Words)),
        [.. changes.SelectMany(change => change.Edits)]);

    private IEnumerable<FileChange> Together()
    {
        FileChange steering = All(SuitedAzimuth, FreeTurn, FreeNode, FasterTurn(3)), aim = All(steering, ReachedPlane);
        return
        [
            steering, aim, All(aim, Lighter(0.5)), All(aim, Lower(0.5)), All(aim, Lighter(0.5), Lower(0.5)), All(aim, Lower(0)),
            All(aim, Lighter(0.5), Lower(0)), All(aim, Lighter(0.2), Lower(0)),
        ];
    }

    private FileChange FasterTurn(double degreesPerS) => degreesPerS * Degree > 1.1 * Target.TurnPerSecond.Si
        ? new(Invariant($"turn at {degreesPerS} deg/s"), new KeyEdit("launch.turn_rate", Invariant($"{degreesPerS} deg/s")))
        : new("");

    /// <param name="share">Of each apsis's height above the usual parking orbit.</param>
    private FileChange Lower(double share)
    {
        Conic orbit = Conic.AtApsis(Earth.GmKm3S2, Target.Radius.Si / 1000, Target.Speed.Si / 1000);
        double Height(double radiusKm) => Math.Round(radiusKm - Earth.EquatorialRadiusKm);
        double Lowered(double km) => Math.Min(km, Math.Round(UsualHeightKm + share * (km - UsualHeightKm)));
        (double lowKm, double highKm) = (Height(orbit.PeriapsisRadius), Height(orbit.ApoapsisRadius));
        KeyEdit[] edits =
        [
            new("launch.orbit.perigee_altitude", Invariant($"{Lowered(lowKm)} km")),
            new("launch.orbit.apogee_altitude", Invariant($"{Lowered(highKm)} km")),
        ];
        return Lowered(highKm) < highKm
            ? new(Invariant($"climb to {Lowered(lowKm)} by {Lowered(highKm)} km"), [.. edits.Where(edit => Gives(edit.Key))])
            : new("");
    }

    /// <summary>Every vehicle in proportion, so that each keeps its delta-v and its acceleration.</summary>
    private FileChange Lighter(double share)
    {
        string[] tables = [.. ((string[])["vehicle", "injection", "spacecraft"]).Where(Gives)];
        IEnumerable<KeyEdit> edits = tables.Zip(mission.Vehicles, (table, vehicle) => (KeyEdit[])
        [
            new($"{table}.mass", Invariant($"{vehicle.Mass.Si * share:0.###} kg")),
            new($"{table}.dry_mass", Invariant($"{vehicle.DryMass.Si * share:0.###} kg")),
            new($"{table}.thrust", Invariant($"{vehicle.Main.Thrust.Si * share:0.###} N")),
        ]).SelectMany(each => each).Where(edit => Gives(edit.Key));
        return new(Invariant($"carry a vehicle of {mission.FirstVehicle.Mass.Si * share:0.###} kg"), [.. edits]);
    }

    private FileChange Without(string words, params string[] keys) =>
        new(words, [.. keys.Where(Gives).Select(key => new KeyEdit(key, null))]);

    private bool Gives(string key) => mission.Source?.At(key) is not null;
}
