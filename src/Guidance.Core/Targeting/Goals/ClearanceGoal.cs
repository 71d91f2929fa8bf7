using Guidance.Core.Dynamics;
using Guidance.Core.Integration;
using Guidance.Core.Numerics;
using Guidance.Core.Units;

namespace Guidance.Core.Targeting.Goals;

/// <summary>
/// Clear the Moon by a height, wherever and whenever the pass comes. As at entry, the residual is angular momentum over speed,
/// which a trial that hits the Moon has too.
/// </summary>
internal sealed class ClearanceGoal<T>(OnboardEphemeris<T> ephemeris) : Goal<T> where T : struct, IScalar<T>
{
    private Vec3<T> normal;

    /// <summary>Across the way in and <see cref="normal"/>, if the pass is held to a plane.</summary>
    private Vec3<T>? sideways;
    private T radius, giveUpAt;

    public override int Conditions => sideways is null ? 1 : 2;

    public override Body Destination => Body.Moon;

    /// <summary>Keeps the pass on its side. One that is nearly head-on goes behind the Moon, which turns it homewards.</summary>
    public void Aim(T wantedRadius, in StateVector<T> pass)
    {
        (radius, giveUpAt) = (wantedRadius, Scalar.Min(pass.Time + Scaled<T>.Hours(12), ephemeris.End));
        Vec3<T> lever = Lever(pass);
        (normal, sideways) = (lever.Length() * 2 > radius ? lever.Unit() : -ephemeris.MoonOrbitNormal(pass.Time), null);
    }

    /// <summary>
    /// Goes behind the Moon and in its plane, at about the height of a free return: one that reverses the speed away from the
    /// Earth.
    /// </summary>
    public void AimHomewards(T leastRadius, in StateVector<T> pass)
    {
        Conic<T> conic = ephemeris.OrbitAbout(Body.Moon, pass);
        Vec3<T> incoming = conic.Asymptote(-1);
        T halfTurnSine = Scalar.Max(incoming.Dot(ephemeris.MoonPosition(pass.Time).Unit()), T.Ratio(1, 4));
        Aim(Scalar.Max(leastRadius, Bodies<T>.MoonGm / (2 * conic.Energy) * (1 / halfTurnSine - 1)), pass);
        normal = -ephemeris.MoonOrbitNormal(pass.Time).Across(incoming).Unit();
        sideways = normal.Cross(incoming);
    }

    public override CoastRules<T>? CoastAfterCutoff(T sunlightArea) =>
        new(giveUpAt, sunlightArea) { StopAt = CoastOutcome.Perilune };

    public override Vec3<T>? Miss(in StateVector<T> end, CoastOutcome stop) =>
        stop is CoastOutcome.Perilune or CoastOutcome.MoonImpact
            ? new(Lever(end).Dot(normal) - radius, Lever(end).Dot(sideways.GetValueOrDefault()), 0)
            : null;

    private Vec3<T> Lever(in StateVector<T> craft)
    {
        Conic<T> conic = ephemeris.OrbitAbout(Body.Moon, craft);
        return conic.Momentum / conic.SpeedAt(radius);
    }
}
