using Guidance.Core.Messages;
using Guidance.Core.Targeting.Manoeuvres;
using Guidance.Core.Units;
using Guidance.Ground;
using Guidance.Ground.Missions;
using Guidance.Ground.Plans;
using Guidance.Ground.Text;
using Guidance.Ground.Time;
using static System.FormattableString;

namespace TelemetrySim.Planning.Advice;

/// <summary>Changes one value of a mission's steps or vehicles, and names the key that the user's own file has for it.</summary>
internal sealed record MissionEditor(Mission Mission)
{
    private IReadOnlyList<KeyEdit> Edits { get; init; } = [];

    public IReadOnlyList<MissionStep> Steps => Mission.Steps;

    public IReadOnlyList<Vehicle> Vehicles => Mission.Vehicles;

    private bool IsShorthand => Mission.Source?["step"] is null;

    /// <summary>None unless the file gives its start so, as Apollo's reports do.</summary>
    public double? StartFlightPathAngleRadians => Mission.Source?.Find("start", "flight_path_angle") is null ? null
        : PortableMath.Asin(Mission.Start.State.PositionKm.Unit.Dot(Mission.Start.State.VelocityKmS.Unit));

    public Change Called(FormattableString words) => new(Invariant(words), Edits, Mission);

    /// <summary>The last step up to a given one that has a goal of a kind.</summary>
    public int? LastGoal(int upTo, params GoalKind[] kinds) => Enumerable.Range(0, Math.Min(upTo + 1, Steps.Count))
        .Cast<int?>().LastOrDefault(index => Steps[index!.Value].Goal is { } goal && kinds.Contains(goal.Kind));

    public int VehicleAt(int step) => Steps.Take(step).Count(earlier => earlier.NextVehicle is not null);

    public long? GoalValue(int step, string key) => SlotOf(step, key) is { } slot ? Steps[step].Goal?[slot] : null;

    /// <param name="table">Where the shorthand has the key.</param>
    /// <param name="value">As the wire has it, and as a file does; none to take the key out.</param>
    public MissionEditor WithGoal(int step, string table, string key, (long Wire, string Text)? value) =>
        SlotOf(step, key) is { } slot && Steps[step].Goal is { } goal && goal[slot] != value?.Wire
            ? With(
                step, Steps[step] with { Goal = GoalTable.Completed(goal.With(slot, value?.Wire), Mission.Epoch) },
                $"{table}.{key}", $"goal.{key}", value?.Text)
            : this;

    /// <summary>In every goal that has one, as [return] would set it.</summary>
    public MissionEditor WithEntryAngle((long Wire, string Text) angle) => Enumerable.Range(0, Steps.Count)
        .Where(step => GoalValue(step, "flight_path_angle") is not null)
        .Aggregate(this, (editor, step) => editor.WithGoal(step, "return", "flight_path_angle", angle));

    public MissionEditor WithSite((long Wire, string Text) latitude, (long Wire, string Text) longitude)
    {
        Mission moved = Mission with { Entry = Mission.Entry! with { Site = (new(latitude.Wire), new(longitude.Wire)) } };
        return Noting(moved, "entry.latitude", latitude.Text).Noting(moved, "entry.longitude", longitude.Text);
    }

    /// <summary>At the same speed and heading.</summary>
    public MissionEditor WithStartFlightPathAngle(double degrees)
    {
        (Vector3d up, Vector3d velocityMS) = (Mission.Start.State.PositionKm.Unit, Mission.Start.State.VelocityKmS * 1000);
        (double sin, double cos) = PortableMath.SinCos(degrees * PortableMath.RadiansPerDegree);
        Vector3d turnedMS = (up.Cross(velocityMS).Cross(up).Unit * cos + up * sin) * velocityMS.Length;
        StartState estimate = Mission.Start.Estimate with { Velocity = turnedMS.SiAs<Speed>() };
        Mission turned = Mission with { Start = Mission.Start with { Estimate = estimate } };
        return Noting(turned, "start.flight_path_angle", Invariant($"\"{degrees} deg\""));
    }

    public MissionEditor WithArrival(int step, double seconds)
    {
        // To the whole second of the date, as it will be written.
        string date = (Mission.Epoch + Duration.FromSeconds(seconds)).Format(TimeScale.Utc, 0) + "Z";
        return WithGoal(step, "target", "arrival", ((Epoch.Parse(date) - Mission.Epoch).Microseconds, $"\"{date}\""));
    }

    public MissionEditor WithWindow(int step, double opensS, double closesS)
    {
        (double opens, double closes) = (Math.Max(0, Math.Floor(opensS / 60)), Math.Ceiling(closesS / 60));
        MissionStep moved = Steps[step] with
        {
            Trigger =
                Steps[step].Trigger with { Offset = Duration.FromSeconds(opens * 60), Close = Duration.FromSeconds(closes * 60) },
        };
        (string from, string until) = (Invariant($"\"{opens} min\""), Invariant($"\"{closes} min\""));
        return IsShorthand
            ? With(step, moved, "injection.earliest", "", from).With(step, moved, "injection.latest", "", until)
            : With(step, moved, "", "window", $"[{from}, {until}]");
    }

    /// <summary>Of the step that ends a stay in lunar orbit.</summary>
    public MissionEditor WithStay(int step, double hours)
    {
        Trigger trigger = Steps[step].Trigger;
        string span = Invariant($"\"{hours} h\"");
        bool isWindow = !IsShorthand && !trigger.IsTimed;
        return With(
            step, Steps[step] with { Trigger = trigger with { Offset = Duration.FromSeconds(hours * 3_600) } },
            "lunar_orbit.stay", isWindow ? "window" : "at", isWindow ? $"[{span}]" : span);
    }

    public MissionEditor WithMasses(int vehicle, double massKg, double dryKg)
    {
        Vehicle old = Vehicles[vehicle], changed = old with
        {
            Mass = Quantity<Mass>.FromSi(massKg),
            DryMass = Quantity<Mass>.FromSi(dryKg),
        };

        // A dry mass that the file leaves out would follow the mass, so it is always given.
        return With(vehicle, changed, "mass", Invariant($"\"{massKg:0.###} kg\""))
            .With(vehicle, changed, "dry_mass", Invariant($"\"{dryKg:0.###} kg\""));
    }

    public MissionEditor WithThrust(int vehicle, double newtons) => With(
        vehicle, Vehicles[vehicle] with { Main = Vehicles[vehicle].Main with { Thrust = Quantity<Force>.FromSi(newtons) } },
        "thrust", Invariant($"\"{newtons:0.######} N\""));

    private int? SlotOf(int step, string key) => Steps[step].Goal is { } goal
        && Array.FindIndex(GoalCatalogue.Of(goal.Kind).Parameters.ToArray(), each => each.Key == key) is >= 0 and var slot
            ? slot
            : null;

    private MissionEditor With(int vehicle, Vehicle changed, string key, string text)
    {
        if (vehicle > 0)
        {
            int drop =
                Enumerable.Range(0, Steps.Count).Where(index => Steps[index].NextVehicle is not null).ElementAt(vehicle - 1);
            return With(drop, Steps[drop] with { NextVehicle = changed }, $"spacecraft.{key}", $"vehicle.{key}", text);
        }

        // A flight that starts after injection is the spacecraft's alone.
        string[] tables = Mission.Start.Coast == Phase.ParkingOrbit ? ["injection"] : ["spacecraft", "injection"];
        string table = tables.FirstOrDefault(name => Mission.Source?[name] is not null) ?? "vehicle";
        return Noting(Mission with { FirstVehicle = changed }, $"{table}.{key}", text);
    }

    private MissionEditor With(int step, MissionStep changed, string shorthandKey, string stepKey, string? text) => Noting(
        Mission with { Steps = [.. Steps.Select((each, index) => index == step ? changed : each)] },
        IsShorthand ? shorthandKey : $"{stepKey} of step {UserText.Quoted(changed.Name)}", text);

    private MissionEditor Noting(Mission changed, string key, string? text) =>
        new(changed) { Edits = [.. Edits.Where(edit => edit.Key != key), new(key, text)] };
}
