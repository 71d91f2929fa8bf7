using Guidance.Core.Messages;
using Guidance.Core.Units;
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

    /// <summary>Each change alone, and then ever more of them together.</summary>
    public IEnumerable<IEnumerable<Change>> Families => ((Option[][])
    [
        [SuitedAzimuth], [FreeTurn], [FreeNode], [FasterTurn(2), FasterTurn(5)], [ReachedPlane],
        [Lighter(0.75), Lighter(0.5)], [Lower(0.75), Lower(0.5)], [.. Together()],
    ]).Select(family => family.Where(option => option.Edits.Length > 0).DistinctBy(option => option.Words).Select(Typed)
        .OfType<Change>().Where(change => HasReserve(change.Mission.Launch!)));

    private AscentTarget Target => launch.Target;

    private Axes EarthFixed => Earth.Fixed(launch.Pad.Epoch);

    private Vector3d PadKm => EarthFixed.FromIcrf(launch.Pad.PositionKm);

    private Vector3d Pole => EarthFixed.FromIcrf(Vector3d.SiOf(Target.Pole));

    private Option SuitedAzimuth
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

    private Option FreeTurn =>
        Without("let the ground choose the turn", "launch.tilt", "launch.kick", "launch.pitch_over", "launch.closed_loop");

    private Option FreeNode => Without("let the ground choose the node", "launch.orbit.node_longitude");

    /// <summary>No plane that passes over a pad is inclined less than its latitude.</summary>
    private Option ReachedPlane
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

    /// <summary>The mildest change that a rehearsal passes is at the edge, where the errors of a real flight undo it.</summary>
    private static bool HasReserve(LaunchPlan plan)
    {
        var slower = Quantity<Angle>.FromSi(0.85 * plan.Target.TurnPerSecond.Si);
        return GuidedAscent.LeaveAir(plan) is { } aboveAir
            && GuidedAscent.Outlook(plan with { Target = plan.Target with { TurnPerSecond = slower } }, aboveAir)
                is { MarginMS: > 3 * Adviser.ReserveMS, ShortfallMS: < 2 };
    }

    private static Option All(params Option[] options) => new(
        string.Join(", and ", options.Where(option => option.Edits.Length > 0).Select(option => option.Words)),
        [.. options.SelectMany(option => option.Edits)]);

    private IEnumerable<Option> Together()
    {
        Option steering = All(SuitedAzimuth, FreeTurn, FreeNode, FasterTurn(3)), aim = All(steering, ReachedPlane);
        return
        [
            steering, aim, All(aim, Lighter(0.5)), All(aim, Lower(0.5)), All(aim, Lighter(0.5), Lower(0.5)), All(aim, Lower(0)),
            All(aim, Lighter(0.5), Lower(0)), All(aim, Lighter(0.2), Lower(0)),
        ];
    }

    private Option FasterTurn(double degreesPerS) => degreesPerS * Degree > 1.1 * Target.TurnPerSecond.Si
        ? new(Invariant($"turn at {degreesPerS} deg/s"), new KeyEdit("launch.turn_rate", Invariant($"{degreesPerS} deg/s")))
        : new("");

    /// <param name="share">Of each apsis's height above the usual parking orbit.</param>
    private Option Lower(double share)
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
    private Option Lighter(double share)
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

    private Option Without(string words, params string[] keys) =>
        new(words, [.. keys.Where(Gives).Select(key => new KeyEdit(key, null))]);

    private bool Gives(string key) => mission.Source?.At(key) is not null;

    /// <summary>None if the file would then be refused.</summary>
    private Change? Typed(Option option)
    {
        if (mission.Source is not { } source)
            return null;

        source = option.Edits.Aggregate(source, (file, edit) => file.With(edit.Key, edit.Value));
        KeyEdit[] quoted = [.. option.Edits.Select(edit => edit.Value is null ? edit : new(edit.Key, $"\"{edit.Value}\""))];
        try
        {
            return new(option.Words, quoted, MissionFile.Read(source, mission.StartPlace.File ?? "", ephemeris));
        }
        catch (InputException)
        {
            return null;
        }
    }

    /// <summary>With no edits if it does not apply. Their values are without quotes.</summary>
    private sealed record Option(string Words, params KeyEdit[] Edits);
}
