using Guidance.Ground;

namespace Guidance.Cli.Studies.Gravity;

/// <summary>
/// What free bodies conserve, in SI units and about the origin. A fixed body takes up momentum, but not energy.
/// </summary>
internal sealed record Totals(double Kinetic, double Potential, Vector3d Momentum, Vector3d AngularMomentum)
{
    public double Energy => Kinetic + Potential;

    // Either vector may add up to nothing, so its change is compared with the sum of its parts' sizes.
    private double MomentumSize { get; init; }

    private double AngularMomentumSize { get; init; }

    public static Totals Of(NBody model, Snapshot now)
    {
        double kinetic = 0, potential = 0, momentumSize = 0, angularSize = 0;
        Vector3d momentum = default, angular = default;
        for (int body = 0; body < model.Bodies.Count; body++)
        {
            Vector3d own = now.VelocityMS(body) * model.MassKg(body), turning = now.PositionM(body).Cross(own);
            kinetic += own.Dot(now.VelocityMS(body)) / 2;
            (momentum, momentumSize) = (momentum + own, momentumSize + own.Length);
            (angular, angularSize) = (angular + turning, angularSize + own.Length * now.PositionM(body).Length);
            for (int other = 0; other < body; other++)
            {
                double distance = now.DistanceM(body, other);
                potential -= model.Gm(other) * model.MassKg(body) / distance * (1 + model.AlphaM2 / (3 * distance * distance));
            }
        }

        return new(kinetic, potential, momentum, angular) { MomentumSize = momentumSize, AngularMomentumSize = angularSize };
    }

    /// <summary>Relative to the first energy; or to the first potential, when that energy is next to nothing.</summary>
    public double EnergyChangeSince(Totals first) =>
        (Energy - first.Energy) / Math.Abs(Math.Abs(first.Energy) > -1e-3 * first.Potential ? first.Energy : first.Potential);

    public double MomentumChangeSince(Totals first) =>
        (Momentum - first.Momentum).Length / Math.Max(first.MomentumSize, MomentumSize);

    public double AngularMomentumChangeSince(Totals first) =>
        (AngularMomentum - first.AngularMomentum).Length / Math.Max(first.AngularMomentumSize, AngularMomentumSize);
}
