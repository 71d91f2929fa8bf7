using Guidance.Core.Dynamics;
using Guidance.Core.Integration;
using Guidance.Core.Messages;
using Guidance.Core.Numerics;
using Guidance.Core.Targeting.Goals;
using Guidance.Core.Targeting.Searches;
using Guidance.Core.Units;

namespace Guidance.Core.Targeting.Manoeuvres;

/// <summary>
/// Puts the next apsis of an orbit at a height. The trial coasts there, so it is the height that the craft will really have:
/// an osculating apogee at cutoff would be 200 km out on a transfer orbit, for the Earth's flattening.
/// </summary>
internal sealed class ApsisHeight(GoalKind kind, string name, CoastOutcome apsis) : GoalDefinition(
    kind, name,
    new GoalParameter(name + "_altitude", Limit.Whole(SiUnit.Metre, 0, BodyOf(apsis) == Body.Earth ? 1_000_000_000 : 50_000_000))
    {
        IsRequired = true,
    })
{
    public override Phase? LeadsTo(Phase coast) =>
        (BodyOf(apsis) == Body.Earth ? coast.IsEarthOrbit : coast == Phase.LunarOrbit) ? Unchanged(coast) : null;

    internal override Targeter<T> NewTargeter<T>(SearchTools<T> tools) => new ApsisTargeter<T>(tools, apsis);

    private static Body BodyOf(CoastOutcome apsis) =>
        apsis is CoastOutcome.Apogee or CoastOutcome.Perigee ? Body.Earth : Body.Moon;

    private static bool IsHigh(CoastOutcome apsis) => apsis is CoastOutcome.Apogee or CoastOutcome.Apolune;

    private sealed class ApsisTargeter<T>(SearchTools<T> tools, CoastOutcome apsis) : OrbitTargeter<T>(tools)
        where T : struct, IScalar<T>
    {
        private readonly ApsisGoal<T> goal = new(tools.Ephemeris, apsis);

        public override Goal<T> Goal => goal;

        protected override CoastOutcome? BestPlace => apsis switch
        {
            CoastOutcome.Apogee => CoastOutcome.Perigee,
            CoastOutcome.Perigee => CoastOutcome.Apogee,
            CoastOutcome.Apolune => CoastOutcome.Perilune,
            _ => CoastOutcome.Apolune,
        };

        protected override (Body, Vec3<T>)? Aim(in StateVector<T> craft)
        {
            Body body = BodyOf(apsis);
            StateVector<T> relative = Tools.Ephemeris.RelativeTo(body, craft);
            Vec3<T> heading = relative.Velocity.Unit();
            T gm = Bodies<T>.Gm(body), radius = relative.Position.Length();

            // Near a circle the slightest climb would throw the guess far off, so a burn at an apsis is taken as level.
            T lever = IsAtApsis ? radius : relative.Position.Cross(heading).Length();
            T wanted = Bodies<T>.Radius(body) + T.FromWire(Values[0].GetValueOrDefault());
            if (!(IsHigh(apsis) ? wanted > radius : wanted < lever))
                return null;

            // Energy and angular momentum are the same here and at the apsis.
            T share = lever / wanted, speed = T.Sqrt(2 * (gm / radius - gm / wanted) / (1 - share * share));
            var orbit = new Conic<T>(gm, relative with { Velocity = heading * speed });
            if (!orbit.IsClosed)
                return null;

            goal.Aim(wanted, craft.Time, orbit, IsAtApsis);
            return (body, new(speed - relative.Velocity.Length(), 0, 0));
        }
    }

    private sealed class ApsisGoal<T>(OnboardEphemeris<T> ephemeris, CoastOutcome apsis) : Goal<T> where T : struct, IScalar<T>
    {
        private T radius, until;

        /// <summary>Uneven gravity gives such an orbit several high and low points, so it is judged at a set time.</summary>
        private bool isNearlyCircular;

        public override int Conditions => 1;

        public override Body Destination => BodyOf(apsis);

        public void Aim(T wantedRadius, T burnTime, in Conic<T> guess, bool isAtApsis)
        {
            (radius, isNearlyCircular) = (wantedRadius, guess.Eccentricity.Length() < T.Ratio(1, 100));

            // A slight climb swings the apsides of such an orbit far round, and a burn moves only the side opposite it.
            T wait = isNearlyCircular && isAtApsis ? Scalar.Half(guess.Period) : guess.TimeToApsis(IsHigh(apsis));
            T expected = burnTime + wait;
            until = Scalar.Min(isNearlyCircular ? expected : expected + guess.Period * T.Ratio(1, 3), ephemeris.End);
        }

        /// <summary>A perigee that the air would never let the craft reach is meant as a vacuum perigee.</summary>
        public override CoastRules<T>? CoastAfterCutoff(T sunlightArea) => new(until, sunlightArea)
        {
            StopAt = isNearlyCircular ? null : apsis,
            IsInVacuum = apsis == CoastOutcome.Perigee && radius < SafeOrbit<T>.AirRadius,
        };

        /// <summary>The inverse of the apsis's radius is nearly linear in the burn, and passes smoothly through escape.</summary>
        public override Vec3<T>? Miss(in StateVector<T> end, CoastOutcome stop)
        {
            Conic<T> orbit = ephemeris.OrbitAbout(Destination, end);
            T eccentricity = orbit.Eccentricity.Length();
            T share = isNearlyCircular ? radius / ephemeris.RelativeTo(Destination, end).Position.Length()
                : radius / orbit.PeriapsisRadius * (IsHigh(apsis) ? (1 - eccentricity) / (1 + eccentricity) : 1);
            return new((1 - share) * Bodies<T>.Radius(Destination), 0, 0);
        }
    }
}
