using Guidance.Ground;
using Guidance.Ground.Orbits;

namespace TelemetrySim.Planning.Advice;

/// <summary>A burn along the velocity in two-body motion, with what it loses to gravity for being long.</summary>
internal readonly record struct CoplanarBurn(double GmKm3S2, double AccelerationKmS2, double ExhaustSpeedKmS)
{
    private const int Steps = 400;

    /// <summary>About the low point of one orbit, to the energy of another.</summary>
    public double DeltaVKmS(StateVector from, StateVector to)
    {
        var orbit = new Conic(GmKm3S2, from.PositionKm, from.VelocityKmS);
        double momentum = orbit.Momentum.Length, lowKm = orbit.PeriapsisRadius, wanted = Energy(to.PositionKm, to.VelocityKmS);
        double deltaV = Math.Sqrt(2 * (wanted + GmKm3S2 / lowKm)) - momentum / lowKm;

        // Each try is centred on the low point for the length that the last one found.
        for (int pass = 0; pass < 4 && deltaV > 0; pass++)
        {
            (Vector3d position, Vector3d velocity) = (new(lowKm, 0, 0), new(0, momentum / lowKm, 0));
            for (int step = 0; step < Steps; step++)
                (position, velocity) = Drift(position, velocity, -BurnS(deltaV / 2) / Steps);

            double slice = deltaV / Steps, gained = 0, reached = Energy(position, velocity), last = 0;
            for (; reached < wanted && gained < 4 * deltaV; gained += slice)
            {
                velocity += velocity.Unit * (slice / 2);
                (position, velocity) = Drift(position, velocity, BurnS(gained + slice) - BurnS(gained));
                velocity += velocity.Unit * (slice / 2);
                (last, reached) = (reached, Energy(position, velocity));
            }

            deltaV = gained - slice * (reached - wanted) / (reached - last);
        }

        return deltaV;
    }

    private double BurnS(double deltaV) => (1 - PortableMath.Exp(-deltaV / ExhaustSpeedKmS)) * ExhaustSpeedKmS / AccelerationKmS2;

    private double Energy(Vector3d positionKm, Vector3d velocityKmS) => new Conic(GmKm3S2, positionKm, velocityKmS).Energy;

    /// <summary>One leapfrog step.</summary>
    private (Vector3d, Vector3d) Drift(Vector3d positionKm, Vector3d velocityKmS, double seconds)
    {
        positionKm += velocityKmS * (seconds / 2);
        velocityKmS -= positionKm.Unit * (GmKm3S2 / positionKm.Dot(positionKm) * seconds);
        return (positionKm + velocityKmS * (seconds / 2), velocityKmS);
    }
}
