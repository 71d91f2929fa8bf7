using Guidance.Core.Dynamics;
using Guidance.Core.Integration;
using Guidance.Core.Messages;
using Guidance.Core.Numerics;
using Guidance.Core.Targeting.Searches;
using Guidance.Core.Units;

namespace Guidance.Core.Targeting.Manoeuvres;

/// <summary>
/// For goals that a burn along the velocity meets: coasts to the place that the trigger names, takes a two-body guess there,
/// and sizes the real burn. A burn at an apsis is centred on it; one at a time begins then.
/// </summary>
internal abstract class OrbitTargeter<T>(SearchTools<T> tools) : Targeter<T>, ISearch<T> where T : struct, IScalar<T>
{
    private BurnRequest<T> request;
    private StateVector<T>? opening;
    private bool centred, sizing;
    private T guessedIgnition;

    /// <summary>How much sooner than its guess the burn must begin, once that has cost it an apsis.</summary>
    private T? headStart;

    public Burn<T> Burn => tools.Broyden.Burn;

    protected SearchTools<T> Tools => tools;

    protected GoalValues Values => request.Goal;

    protected bool IsAtApsis => centred;

    /// <summary>Where in a window the burn costs least. With none, it is flown as the window opens.</summary>
    protected virtual CoastOutcome? BestPlace => null;

    /// <summary>What may change in a burn at an apsis.</summary>
    protected virtual Unknowns Centred => Unknowns.Length;

    private CoastOutcome? Apsis => request.Trigger switch
    {
        TriggerKind.Perigee => CoastOutcome.Perigee,
        TriggerKind.Apogee => CoastOutcome.Apogee,
        TriggerKind.Perilune => CoastOutcome.Perilune,
        TriggerKind.Apolune => CoastOutcome.Apolune,
        _ => null,
    };

    public override ISearch<T> Begin(in BurnRequest<T> request)
    {
        (this.request, opening, sizing, headStart) = (request, null, false, null);
        centred = Apsis is not null;

        // The apsides of a nearly circular orbit wander, so one that has been chosen is kept.
        StateVector<T> now = request.From.State;
        if (centred && request.Earlier is { } earlier && OrbitAt(now).Eccentricity.Length() < T.Ratio(1, 50))
            CoastOn(now, earlier.Ignition + request.From.Rocket.TimeToCentre(earlier.Size), null);
        else
            CoastOn(now, centred ? now.Time + ApsisHorizon(now) : request.Earliest, Apsis);
        return this;
    }

    public SolveStatus? Step()
    {
        if (sizing)
            return tools.Broyden.Step() is var status && status == SolveStatus.Converged ? Sized() : status;

        return tools.Coast.Step() switch
        {
            null => null,
            CoastOutcome.MoonImpact => SolveStatus.ThroughTheMoon,
            CoastOutcome.EarthImpact or CoastOutcome.ArithmeticFault => SolveStatus.NoSolutionInWindow,
            CoastOutcome.Reached => AtTime(tools.Coast.State),
            _ => AtApsis(tools.Coast.State),
        };
    }

    /// <summary>Aims the goal for a burn here, and gives the impulse that would meet it. None if no impulse would.</summary>
    protected abstract (Body Orbiting, Vec3<T> DeltaV)? Aim(in StateVector<T> craft);

    private Conic<T> OrbitAt(in StateVector<T> craft) => tools.Ephemeris.OrbitAbout(tools.Ephemeris.Ruling(craft), craft);

    /// <summary>How long to look for an apsis.</summary>
    private T ApsisHorizon(in StateVector<T> craft) =>
        Scalar.Max(Scaled<T>.Hours(12), OrbitAt(craft) is { IsClosed: true } orbit ? orbit.Period * T.Ratio(3, 2) : 0);

    private void CoastOn(in StateVector<T> from, T until, CoastOutcome? apsis) =>
        tools.Coast.Start(from, new(until, request.From.SunlightArea) { StopAt = apsis });

    private SolveStatus? AtApsis(in StateVector<T> craft)
    {
        if (BurnAt(craft, centre: true) is not { } burn)
            return SolveStatus.ApsisUnreachable;
        if (opening is { } open && burn.Ignition < open.Time)
            return Size(open, centre: false);

        // The guess at a small burn can be twice as long as the burn, so a solution that is being refined knows better.
        T ignition = burn.Ignition - headStart.GetValueOrDefault();
        if (headStart is null && request.Earlier is { } earlier)
            ignition = Scalar.Max(ignition, craft.Time - request.From.Rocket.TimeToCentre(earlier.Size));

        // An orbit brings the apsis round again if this one is too near.
        return ignition < request.Soonest && OrbitAt(craft).IsClosed ? null : Size(craft, centre: true);
    }

    /// <summary>A small engine's losses make the burn longer than its guess, so its apsis may be too near after all.</summary>
    private SolveStatus? Sized()
    {
        StateVector<T> now = request.From.State;
        if (!centred || headStart is not null || Burn.Ignition >= request.Soonest || !OrbitAt(now).IsClosed)
            return SolveStatus.Converged;

        (sizing, headStart) = (false, guessedIgnition - Burn.Ignition);
        CoastOn(now, Scalar.Max(now.Time, guessedIgnition) + 2 * ApsisHorizon(now), Apsis);
        return null;
    }

    private SolveStatus? AtTime(in StateVector<T> craft)
    {
        if (centred)
            return request.Earlier is null ? SolveStatus.NoSolutionInWindow : Size(craft, centre: true);
        if (opening is { } open)
            return Size(BurnAt(open, false) is { } first && !(BurnAt(craft, false)?.Size < first.Size) ? open : craft, false);
        if (request.IsTimed || BestPlace is null)
            return Size(craft, centre: false);

        opening = craft;
        CoastOn(craft, Scalar.Max(request.Latest ?? craft.Time + ApsisHorizon(craft), craft.Time), BestPlace);
        return null;
    }

    private Burn<T>? BurnAt(in StateVector<T> craft, bool centre) =>
        Aim(craft) is not var (orbiting, deltaV) ? null
        : centre ? Burn<T>.CentredOn(craft.Time, orbiting, deltaV, request.From.Rocket)
        : new(orbiting, craft.Time, deltaV);

    private SolveStatus? Size(in StateVector<T> craft, bool centre)
    {
        if (BurnAt(craft, centre) is not { } guess)
            return SolveStatus.ApsisUnreachable;

        (sizing, guessedIgnition) = (true, guess.Ignition);
        tools.Broyden.Begin(Goal, request.From, guess, centre ? Centred : Unknowns.LengthFromIgnition);
        return null;
    }
}
