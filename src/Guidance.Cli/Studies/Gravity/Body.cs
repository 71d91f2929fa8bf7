using Guidance.Ground;

namespace Guidance.Cli.Studies.Gravity;

/// <summary>A body as it starts. One of no mass is pulled but does not pull.</summary>
internal sealed record Body(
    string Name, double MassKg, double RadiusM, Vector3d PositionM = default, Vector3d VelocityMS = default)
{
    /// <summary>Held where it starts, whatever pulls it.</summary>
    public bool IsFixed { get; init; }

    /// <summary>On the x axis, moving along y: how every published problem starts.</summary>
    public Body At(double xM, double vyMS) => this with { PositionM = new(xM, 0, 0), VelocityMS = new(0, vyMS, 0) };
}
