using Guidance.Ground.Missions.Toml;
using Guidance.Ground.Text;

namespace Guidance.Cli.Studies.Gravity;

/// <summary>Reads a user's bodies from TOML: one [[body]] table each.</summary>
internal static class BodyFile
{
    public const int MostBodies = 100;

    private const int MostBytes = 256 * 1024;

    private static readonly Bounds Masses = new("0 kg", "1e40 kg");
    private static readonly Bounds Radii = new("0 km", "1e10 km");
    private static readonly Bounds Positions = new("-1e17 km", "1e17 km");
    private static readonly Bounds Velocities = new("-300000 km/s", "300000 km/s");

    public static IReadOnlyList<Body> Load(string path) => Parse(TextFile.ReadAll(path, MostBytes), path);

    public static IReadOnlyList<Body> Parse(string text, string path)
    {
        Section root = new TomlReader(text, path).Read().Allowing("body");
        if (root["body"]?.Value is not IReadOnlyList<Setting> { Count: >= 2 and <= MostBodies } tables)
            throw root.Fault($"there must be 2 to {MostBodies} bodies, each in a table begun with [[body]]");

        List<Body> bodies = [];
        foreach (Setting table in tables)
            bodies.Add(Read(table.AsSection("name", "mass", "radius", "position", "velocity", "fixed"), bodies));
        if (bodies.Sum(body => body.MassKg) < 1e-3)
            throw root.Fault("the bodies must have a mass of at least a gram in all");
        return bodies;
    }

    private static Body Read(Section table, List<Body> earlier)
    {
        Setting name = table.Required("name"), position = table.Required("position");
        bool isFixed = table["fixed"]?.AsFlag() ?? false;
        Setting? velocity = isFixed ? table["velocity"] : table.Required("velocity");
        var body = new Body(
            name.AsText().Trim(), table.Si("mass", Masses), table.Si("radius", Radii, 0),
            position.AsVector(Positions), velocity?.AsVector(Velocities) ?? default);

        if (body.Name.Length is 0 or > 40)
            throw name.Fault("must have 1 to 40 characters");
        if (earlier.Exists(other => other.Name.Equals(body.Name, StringComparison.OrdinalIgnoreCase)))
            throw name.Fault($"is {name.Shown}, which an earlier body has");
        if (isFixed && body.VelocityMS != default)
            throw velocity!.Fault("must be zero or left out, since the body is fixed");
        if (earlier.Find(other => Touch(body, other)) is { } touched)
            throw position.Fault($"puts {body.Name} in contact with {touched.Name}");
        return body with { IsFixed = isFixed };
    }

    /// <summary>Points within a millimetre count as touching.</summary>
    private static bool Touch(Body first, Body second) =>
        (first.PositionM - second.PositionM).Length <= first.RadiusM + second.RadiusM + 1e-3;
}
