using Guidance.Ground.Orbits;

namespace Guidance.Cli.Studies.Gravity;

/// <summary>Looks through each step of a simulation for collisions and escapes.</summary>
internal sealed class Watch
{
    /// <summary>An unbound body has escaped once it is this many times as far from its primary as it began.</summary>
    public const double EscapeDistances = 10;

    /// <summary>A body lighter than this share of what it hits is taken out, and the others go on without it.</summary>
    private const double NegligibleShare = 1e-15;

    private readonly Simulation run;
    private readonly NBody model;
    private readonly Body[] bodies;
    private readonly (int Body, int Heavier)[] pairs;
    private readonly List<(int Body, int Primary, double BeyondM)> orbiting = [];

    public Watch(Simulation run)
    {
        (this.run, model, bodies) = (run, run.Model, [.. run.Model.Bodies]);
        int[] lightestFirst =
            [.. Enumerable.Range(0, bodies.Length).OrderBy(body => (bodies[body].IsFixed, bodies[body].MassKg, -body))];
        pairs = [.. lightestFirst.SelectMany((body, rank) => lightestFirst.Skip(rank + 1).Select(heavier => (body, heavier)))];
        var freePairs = pairs.Where(pair => !bodies[pair.Body].IsFixed);
        foreach (var candidates in freePairs.GroupBy(pair => pair.Body, pair => pair.Heavier))
        {
            // A body's primary is a fixed body if there is one, and otherwise the heavier one that raises the strongest tide.
            int body = candidates.Key;
            int primary =
                candidates.MaxBy(other => (bodies[other].IsFixed, model.Gm(other) / Math.Pow(run.Now.DistanceM(body, other), 3)));
            orbiting.Add((body, primary, EscapeDistances * run.Now.DistanceM(body, primary)));
        }
    }

    public List<Incident> Incidents { get; } = [];

    public bool HasEndedRun { get; private set; }

    /// <summary>Inspects the last step. Returns the moment of a collision that ends the run, if there was one.</summary>
    public Snapshot? Inspect()
    {
        while (FirstContact() is var (body, other, contact))
        {
            Note(IncidentKind.Collision, contact, body, other);
            int moving = Enumerable.Range(0, bodies.Length).Count(each => !model.IsGone(each));
            HasEndedRun = moving == 2 || bodies[body].MassKg > NegligibleShare * bodies[other].MassKg;
            if (HasEndedRun)
                return contact;
            model.Remove(body);
        }

        for (int index = orbiting.Count - 1; index >= 0; index--)
        {
            var (body, primary, beyondM) = orbiting[index];
            if (run.Now.DistanceM(body, primary) > beyondM && IsLeaving(body, primary))
            {
                Note(IncidentKind.Escape, run.Rising(now => now.DistanceM(body, primary) - beyondM) ?? run.Now, body, primary);
                orbiting.RemoveAt(index);
            }
        }

        return null;
    }

    public void NoteBreakdown()
    {
        var (body, other) =
            pairs.Where(pair => !model.IsGone(pair.Body)).MinBy(pair => run.Now.DistanceM(pair.Body, pair.Heavier));
        Note(IncidentKind.Breakdown, run.Now, body, other);
        HasEndedRun = true;
    }

    private void Note(IncidentKind kind, Snapshot when, int body, int other) =>
        Incidents.Add(new(kind, when, bodies[body].Name, bodies[other].Name));

    private (int Body, int Other, Snapshot Contact)? FirstContact()
    {
        (int, int, Snapshot Contact)? first = null;
        foreach (var (body, other) in pairs)
        {
            double reachM = bodies[body].RadiusM + bodies[other].RadiusM;
            Snapshot? contact = MayHaveTouched(body, other, reachM) ? Contact(body, other, reachM) : null;
            if (contact is not null && (first is null || contact.TimeS < first.Value.Contact.TimeS))
                first = (body, other, contact);
        }

        return first;
    }

    /// <summary>
    /// A step can carry a body in and out again. Their two-body periapsis says whether that is worth looking into.
    /// </summary>
    private bool MayHaveTouched(int body, int other, double reachM)
    {
        if (reachM == 0 || model.IsGone(body) || model.IsGone(other))
            return false;
        bool passed = run.Previous.Parting(body, other) < 0 && run.Now.Parting(body, other) >= 0;
        return run.Now.DistanceM(body, other) <= reachM || (passed && !(PeriapsisM(body, other) > 1.02 * reachM));
    }

    private double PeriapsisM(int body, int other) => new Conic(
        model.PairGm(body, other), run.Previous.PositionM(body, other), run.Previous.VelocityMS(body, other)).PeriapsisRadius;

    private Snapshot? Contact(int body, int other, double reachM)
    {
        Snapshot closest =
            run.Now.DistanceM(body, other) <= reachM ? run.Now : run.Rising(now => now.Parting(body, other)) ?? run.Now;
        return run.Rising(now => reachM - now.DistanceM(body, other), closest);
    }

    /// <summary>Moving away, and too fast to be held by its primary together with all that lies nearer to that.</summary>
    private bool IsLeaving(int body, int primary)
    {
        Snapshot now = run.Now;
        double gm = model.PairGm(body, primary);
        for (int other = 0; other < bodies.Length; other++)
            gm += other != primary && now.DistanceM(other, primary) < now.DistanceM(body, primary) ? model.Gm(other) : 0;
        return !model.IsGone(body) && now.Parting(body, primary) > 0 && now.SpecificEnergy(body, primary, gm) >= 0;
    }
}
