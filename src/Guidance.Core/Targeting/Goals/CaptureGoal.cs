using Guidance.Core.Dynamics;
using Guidance.Core.Integration;
using Guidance.Core.Messages;
using Guidance.Core.Numerics;

namespace Guidance.Core.Targeting.Goals;

/// <summary>
/// Be in a lunar orbit whose apolune is at a height, opposite the perilune of the approach. Both residuals pass smoothly
/// through a circle and through escape. The orbit's own perilune is not the burn's to choose: it follows from the approach.
/// </summary>
internal sealed class CaptureGoal<T>(OnboardEphemeris<T> ephemeris) : Goal<T> where T : struct, IScalar<T>
{
    /// <summary>Makes the tolerance a few millimetres per second.</summary>
    private const int Weight = 4;

    private Vec3<T> towardsPerilune, acrossApsides;
    private T apoluneRadius;

    public override int Conditions => 2;

    public override Body Destination => Body.Moon;

    /// <summary>Aims from the perilune of an approach, and gives an impulse there to start from.</summary>
    public Vec3<T> Aim(in StateVector<T> atPerilune, T wantedApoluneRadius)
    {
        var (_, position, velocity) = ephemeris.RelativeTo(Body.Moon, atPerilune);
        towardsPerilune = position.Unit();
        acrossApsides = velocity.Unit();
        apoluneRadius = wantedApoluneRadius;
        return new(Conic<T>.SpeedAtApsis(Bodies<T>.MoonGm, position.Length(), apoluneRadius) - velocity.Length(), 0, 0);
    }

    public override Vec3<T>? Miss(in StateVector<T> end, CoastOutcome stop)
    {
        T moon = Bodies<T>.MoonRadius;
        Conic<T> orbit = ephemeris.OrbitAbout(Body.Moon, end);
        return new Vec3<T>(moon / apoluneRadius - moon * InverseRadius(orbit, -1), orbit.Eccentricity.Dot(acrossApsides), 0)
            * (moon * Weight);
    }

    /// <summary>Of the orbit that a burn has left, on the side of the approach's.</summary>
    public T PeriluneRadius(in StateVector<T> cutoff) => 1 / InverseRadius(ephemeris.OrbitAbout(Body.Moon, cutoff), 1);

    public override SolveStatus? Objection(in Trial<T> trial) =>
        PeriluneRadius(trial.Cutoff) > Bodies<T>.MoonRadius ? null : SolveStatus.ThroughTheMoon;

    private T InverseRadius(in Conic<T> orbit, int side) =>
        (1 + orbit.Eccentricity.Dot(towardsPerilune) * side) * Bodies<T>.MoonGm / orbit.Momentum.Dot(orbit.Momentum);
}
