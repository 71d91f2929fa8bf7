using Guidance.Core.Messages;
using Guidance.Core.Targeting.Manoeuvres;
using Guidance.Core.Units;
using Guidance.Ground;
using Guidance.Ground.Frames;
using Guidance.Ground.Orbits;
using TelemetrySim.Truth;
using static System.FormattableString;

namespace TelemetrySim.Flights.Judging;

/// <summary>Some burns in a row, or none, and the craft after them. It has no state if it never reached an orbit.</summary>
internal readonly record struct Arc(Burn[] Burns, StateVector? Craft);

/// <summary>What a goal asks of an arc.</summary>
internal delegate Requirement[] OrbitTest(Arc arc);

/// <summary>The requirements of the goals that shape an orbit. They are asked for in the order of the plan.</summary>
internal sealed class OrbitGoals(FlightResult flight, TruePath path)
{
    /// <summary>By then the thrust of a climb has died away.</summary>
    public static readonly Duration Settling = Duration.FromSeconds(15);

    // Twice what the computer trims at. These mark a failed mission, and a campaign's percentiles grade the rest.
    private const double ApsisToleranceKm = 10, ApsisToleranceShare = 0.01;
    private const double LaunchPlaneToleranceDeg = 0.1, TurnToleranceDeg = 1;
    private const double DeltaVToleranceMS = 0.05, DeltaVToleranceShare = 0.02;

    /// <summary>What the latest goal asked of each apsis.</summary>
    private (double? LowKm, double? HighKm) asked;

    public OrbitTest Launch(AscentTarget target)
    {
        Conic wanted = Conic.AtApsis(Earth.GmKm3S2, target.Radius.Si / 1000, target.Speed.Si / 1000);
        var heights =
            new Heights(wanted.PeriapsisRadius - Earth.EquatorialRadiusKm, wanted.ApoapsisRadius - Earth.EquatorialRadiusKm);
        (Vector3d pole, Vector3d axis) = (Vector3d.SiOf(target.Pole), Vector3d.SiOf(target.Axis));
        asked = (heights.LowKm, heights.HighKm);

        // The plane is read at insertion, since the Earth's flattening turns it afterwards.
        Vector3d? flown = flight.OrbitInsertion is { Time: var time } && flight.At(flight.Setup.Upload.Epoch + time) is { } craft
            ? Earth.Orbit(craft).Momentum
            : null;
        Requirement[] plane =
        [
            Requirement.Near(
                "inclination", pole.DegreesFrom(axis), flown?.DegreesFrom(axis), LaunchPlaneToleranceDeg, Requirement.Deg),
            Requirement.Near(
                "angle to the plane asked", 0, flown?.DegreesFrom(pole), 2 * LaunchPlaneToleranceDeg, Requirement.Deg),
        ];
        return arc => [.. Both(Body.Earth, heights, arc.Craft), .. plane];
    }

    public OrbitTest Apsis(GoalValues goal)
    {
        Body body = goal.Kind is GoalKind.Apogee or GoalKind.Perigee ? Body.Earth : Body.Moon;
        bool isHigh = goal.Kind is GoalKind.Apogee or GoalKind.Apolune;
        double wantedKm = new Quantity<Length>(goal[0].GetValueOrDefault()).Si / 1000;
        asked = isHigh ? (null, wantedKm) : (wantedKm, null);
        return arc =>
        {
            Heights? flown = arc.Craft is { } craft ? path.Flown(body, craft) : null;
            return [Height(body, isHigh, wantedKm, isHigh ? flown?.HighKm : flown?.LowKm), Turn(body, arc.Burns)];
        };
    }

    /// <summary>A pass that the ground has raised above the apolune is captured into a circle.</summary>
    public OrbitTest LunarOrbit(GoalValues goal)
    {
        double lowKm = flight.Plan.Pass.GetValueOrDefault().Altitude.Si / 1000;
        var heights = new Heights(lowKm, Math.Max(lowKm, Capture.ApoluneAltitude(goal).Si / 1000));
        asked = (heights.LowKm, heights.HighKm);
        return arc => Both(Body.Moon, heights, arc.Craft);
    }

    /// <summary>At the height that the goal before it gave that apsis, or else at the height that the apsis had.</summary>
    public OrbitTest Circular(PlanStep step)
    {
        Body body = step.PhaseBefore == Phase.LunarOrbit ? Body.Moon : Body.Earth;
        bool isHigh = step.Trigger.Kind is TriggerKind.Apogee or TriggerKind.Apolune;
        double? givenKm = body == Body.Earth ? null : isHigh ? asked.HighKm : asked.LowKm;
        asked = (givenKm, givenKm);
        return arc =>
        {
            Heights before = (arc.Burns.MaxBy(burn => burn.DeltaVMS)?.Before ?? arc.Craft) is { } craft
                ? path.Osculating(body, craft).GetValueOrDefault()
                : default;
            double km = givenKm ?? (isHigh ? before.HighKm : before.LowKm);
            return [.. Both(body, new(km, km), arc.Craft), Turn(body, arc.Burns)];
        };
    }

    /// <summary>Corrections may have come before its own burns, so it is judged on the last few that fit it best.</summary>
    public OrbitTest DeltaV(GoalValues goal)
    {
        double Part(int slot) => new Quantity<Speed>(goal[slot].GetValueOrDefault()).Si;
        static string Text(Vector3d speed) => Invariant($"({speed.X:0.00}, {speed.Y:0.00}, {speed.Z:0.00}) m/s");

        var wantedMS = new Vector3d(Part(0), Part(1), Part(2));
        double toleranceMS = DeltaVToleranceMS + DeltaVToleranceShare * wantedMS.Length;
        asked = default;
        return arc =>
        {
            Vector3d gainedMS = Enumerable.Range(0, arc.Burns.Length + 1)
                .Select(first => arc.Burns[first..].Aggregate(default(Vector3d), (sum, burn) => sum + burn.GainedMS))
                .MinBy(sum => (sum - wantedMS).Length);
            return
            [
                Requirement.Within(
                    "delta-v", Text(wantedMS), Text(gainedMS), (gainedMS - wantedMS).Length, toleranceMS,
                    Invariant($"{toleranceMS:0.00} m/s")),
            ];
        };
    }

    /// <summary>
    /// An orbit drifts, and nothing but a step holds it. But no burn after the last goal may leave it further from that goal.
    /// </summary>
    /// <param name="settled">The craft when the last goal was met, if that goal was an orbit's.</param>
    public IEnumerable<Requirement> Kept(StateVector? settled, IEnumerable<Burn> later)
    {
        Burn[] burns = [.. later];
        if (burns.Length == 0 || path.FinalBody is not { } body || settled is not { } craft
            || path.Flown(body, craft) is not { } reached)
            return [];

        var kept = new Heights(asked.LowKm ?? reached.LowKm, asked.HighKm ?? reached.HighKm);
        double Excess(StateVector state) => Both(body, kept, state).Max(each => each.Excess);
        Burn? harmful = burns.FirstOrDefault(burn => Excess(burn.After) > Excess(burn.Before) + 1);
        Heights? left = path.Flown(body, (harmful ?? burns[^1]).After);
        return
        [
            new("orbit after later burns", $"nearer {Text(kept)}", left is { } orbit ? Text(orbit) : "open", harmful is null)
            {
                Lasts = Excess(burns[^1].After) > 1,
            },
            Turn(body, burns),
        ];
    }

    private static string Text(Heights orbit) => Invariant($"{orbit.LowKm:0.0} by {orbit.HighKm:0.0} km");

    private static Requirement Height(Body body, bool isHigh, double wantedKm, double? reachedKm) => Requirement.Near(
        (isHigh ? "apo" : "peri") + (body == Body.Earth ? "gee" : "lune"), wantedKm, reachedKm,
        Math.Max(ApsisToleranceKm, ApsisToleranceShare * wantedKm), Requirement.Km);

    /// <summary>A goal that names no plane implies the one that the craft is in. Burns on the way to that orbit do not count.</summary>
    private Requirement Turn(Body body, Burn[] burns)
    {
        double radians = burns.Where(burn => path.Osculating(body, burn.Before) is not null).Sum(burn => burn.TurnRadians);
        return Requirement.Near(
            "turn of the plane", 0, radians / PortableMath.RadiansPerDegree, TurnToleranceDeg, Requirement.Deg);
    }

    /// <summary>
    /// Uneven gravity parts an orbit's osculating heights from those that it flies by more than the tolerance, and a mission does
    /// not say which it means. Either pair will do.
    /// </summary>
    private Requirement[] Both(Body body, Heights wanted, StateVector? craft)
    {
        Requirement[] Against(Heights? orbit) =>
            [Height(body, false, wanted.LowKm, orbit?.LowKm), Height(body, true, wanted.HighKm, orbit?.HighKm)];

        if (craft is not { } state)
            return Against(null);
        Requirement[] osculating = Against(path.Osculating(body, state));
        return osculating.All(each => each.Met)
            ? osculating
            : new[] { osculating, Against(path.Flown(body, state)) }.MinBy(pair => pair.Max(each => each.Excess))!;
    }
}
