using Guidance.Ground.Ephemerides;
using Guidance.Ground.Frames;
using Guidance.Ground.Missions.Toml;
using Guidance.Ground.Text;
using Guidance.Ground.Time;
using Guidance.Ground.Trajectories;

namespace Guidance.Ground.Missions;

/// <summary>What [start] says, the line that dates it, and the trajectory file that it came from, if any.</summary>
internal sealed record StartTable(StateVector State, int Line, string? Source, IReadOnlyList<string> Warnings)
{
    private const double FarthestKm = 1_500_000;
    private const double LowestAltitudeKm = 80;

    public static readonly Bounds Position = new("-1500000 km", "1500000 km");
    public static readonly Bounds Velocity = new("-20 km/s", "20 km/s");

    /// <param name="folder">Where a relative path begins.</param>
    public static StartTable Read(Section root, string folder, Ephemeris? ephemeris)
    {
        Section start = root.Table("start", "epoch", "position", "velocity", "file");
        start.Exclusive("file", "position");
        start.Exclusive("file", "velocity");
        if (start["file"] is { } file)
            return FromFile(file, Path.Combine(folder, file.AsText()), start["epoch"], ephemeris);

        (Setting date, Setting position, Setting velocity) =
            (start.Required("epoch"), start.Required("position"), start.Required("velocity"));
        var state = new StateVector(date.AsEpoch(), position.AsVector(Position) / 1000, velocity.AsVector(Velocity) / 1000);
        CheckParkingOrbit(state, position, velocity);
        return new(state, date.Line, null, []);
    }

    private static StartTable FromFile(Setting file, string path, Setting? date, Ephemeris? ephemeris)
    {
        if (!File.Exists(path))
            throw file.Fault($"is {file.Shown}, but there is no file {UserText.Quoted(path)}");
        Trajectory trajectory = TrajectoryFile.Read(path, ephemeris);
        Epoch epoch = date?.AsEpoch() ?? trajectory.Start;
        if (date is not null && !trajectory.Covers(epoch))
            throw date.Fault($"is not covered by {file.Shown}, which runs from {trajectory.Start} to {trajectory.End}");

        StateVector state = trajectory.At(epoch);
        CheckParkingOrbit(state, file, file);
        List<string> warnings = [.. trajectory.Warnings];
        if (trajectory.Manoeuvres.Count > 0)
            warnings.Add("its burns are ignored, since the computer finds its own");
        return new(state, (date ?? file).Line, path, [.. warnings.Select(warning => $"{path}: {warning}")]);
    }

    private static void CheckParkingOrbit(StateVector state, Setting position, Setting velocity)
    {
        double radiusKm = state.PositionKm.Length;
        if (radiusKm < Earth.EquatorialRadiusKm + LowestAltitudeKm)
            throw position.Fault(FormattableString.Invariant(
                $"puts the craft {radiusKm:0.#} km from the Earth's centre: inside the Earth or its air"));
        if (radiusKm > FarthestKm)
            throw position.Fault(FormattableString.Invariant(
                $"puts the craft {radiusKm:0} km from the Earth; the limit is {FarthestKm} km"));

        Vector3d momentum = state.PositionKm.Cross(state.VelocityKmS);
        double semiLatusKm = momentum.Dot(momentum) / Earth.GmKm3S2;
        double inverseAxis = 2 / radiusKm - state.VelocityKmS.Dot(state.VelocityKmS) / Earth.GmKm3S2;
        double eccentricity = Math.Sqrt(Math.Max(0, 1 - semiLatusKm * inverseAxis));
        double perigeeAltitudeKm = semiLatusKm / (1 + eccentricity) - Earth.EquatorialRadiusKm;
        if (perigeeAltitudeKm < 0)
            throw velocity.Fault(FormattableString.Invariant(
                $"gives no parking orbit: its perigee is {-perigeeAltitudeKm:0} km below ground"));
        if (inverseAxis * FarthestKm < 1 + eccentricity)
            throw velocity.Fault(FormattableString.Invariant($"gives no parking orbit: it goes beyond {FarthestKm} km"));
    }
}
