using Guidance.Ground;

namespace Guidance.Cli.Studies.Gravity;

/// <summary>Every body's position, then every body's velocity, at one time.</summary>
internal sealed class Snapshot(double timeS, Vector3d[] vectors)
{
    public double TimeS => timeS;

    public double Days => timeS / Constants.Day;

    public Vector3d PositionM(int body) => vectors[body];

    public Vector3d VelocityMS(int body) => vectors[vectors.Length / 2 + body];

    public Vector3d PositionM(int body, int about) => PositionM(body) - PositionM(about);

    public Vector3d VelocityMS(int body, int about) => VelocityMS(body) - VelocityMS(about);

    public double DistanceM(int body, int about) => PositionM(body, about).Length;

    /// <summary>Negative while two bodies close and positive while they part: it rises through zero at a periapsis.</summary>
    public double Parting(int body, int about) => PositionM(body, about).Dot(VelocityMS(body, about));

    /// <summary>The two-body energy for each kilogram: negative when bound.</summary>
    public double SpecificEnergy(int body, int about, double gm) =>
        VelocityMS(body, about).Dot(VelocityMS(body, about)) / 2 - gm / DistanceM(body, about);
}
