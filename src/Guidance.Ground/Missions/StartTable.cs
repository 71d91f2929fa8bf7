using Guidance.Ground.Frames;
using Guidance.Ground.Missions.Toml;

namespace Guidance.Ground.Missions;

/// <summary>Reads [start].</summary>
internal static class StartTable
{
    private const double FarthestKm = 1_500_000;
    private const double LowestAltitudeKm = 80;
    private const double EarthGmKm3S2 = 398_600.44;

    private static readonly Bounds Position = new("-1500000 km", "1500000 km");
    private static readonly Bounds Velocity = new("-20 km/s", "20 km/s");

    /// <returns>The state, and the key that dates it.</returns>
    public static (StateVector State, Setting Date) Read(Section root, string folder)
    {
        Section start = root.Table("start", "epoch", "position", "velocity", "file");
        start.Exclusive("file", "position");
        start.Exclusive("file", "velocity");
        StateVector state = start["file"] is { } file
            ? FromFile(file, folder, start["epoch"])
            : new(
                start.Required("epoch").AsEpoch(),
                start.Required("position").AsVector(Position) / 1000,
                start.Required("velocity").AsVector(Velocity) / 1000);
        CheckParkingOrbit(state, start["position"] ?? start.Required("file"), start["velocity"] ?? start.Required("file"));
        return (state, start["epoch"] ?? start.Required("file"));
    }

    private static StateVector FromFile(Setting file, string folder, Setting? epoch)
    {
        throw file.Fault($"cannot be read yet {folder} {epoch}");
    }

    private static void CheckParkingOrbit(StateVector state, Setting position, Setting velocity)
    {
        double radiusKm = state.PositionKm.Length;
        if (radiusKm < Earth.EquatorialRadiusKm + LowestAltitudeKm)
            throw position.Fault(FormattableString.Invariant(
                $"is {radiusKm:0.#} km from the Earth's centre: inside the Earth or its air"));
        if (radiusKm > FarthestKm)
            throw position.Fault(FormattableString.Invariant($"is {radiusKm:0} km from the Earth; the limit is {FarthestKm} km"));

        Vector3d momentum = state.PositionKm.Cross(state.VelocityKmS);
        double semiLatusKm = momentum.Dot(momentum) / EarthGmKm3S2;
        double inverseAxis = 2 / radiusKm - state.VelocityKmS.Dot(state.VelocityKmS) / EarthGmKm3S2;
        double eccentricity = Math.Sqrt(Math.Max(0, 1 - semiLatusKm * inverseAxis));
        double perigeeAltitudeKm = semiLatusKm / (1 + eccentricity) - Earth.EquatorialRadiusKm;
        if (perigeeAltitudeKm < 0)
            throw velocity.Fault(FormattableString.Invariant(
                $"gives no parking orbit: its perigee is {-perigeeAltitudeKm:0} km below ground"));
        if (inverseAxis * FarthestKm < 1 + eccentricity)
            throw velocity.Fault(FormattableString.Invariant($"gives no parking orbit: it goes beyond {FarthestKm} km"));
    }
}
