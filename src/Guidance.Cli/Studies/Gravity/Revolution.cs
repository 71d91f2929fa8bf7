namespace Guidance.Cli.Studies.Gravity;

/// <summary>What is measured of body 1 going round body 0, from an apsis on the x axis. What was not reached is null.</summary>
internal sealed record Revolution(Simulation Run, Trail Trail, Snapshot? Opposite, Snapshot? Return)
{
    public double? PeriodS => Return?.TimeS;

    public double? NearestM => Opposite is null ? null : Math.Min(StartM, Opposite.DistanceM(1, 0));

    public double? FarthestM => Opposite is null ? null : Math.Max(StartM, Opposite.DistanceM(1, 0));

    public double? AxisM => (NearestM + FarthestM) / 2;

    public double? Eccentricity => (FarthestM - NearestM) / (FarthestM + NearestM);

    /// <summary>Why it did not get round, as a sentence.</summary>
    public string Shortfall =>
        Run.Incidents is [var first, ..] ? first.ToString() : $"{Run.Model.Bodies[1].Name} did not come round.";

    private double StartM => Run.Model.Start.DistanceM(1, 0);

    /// <summary>Flies until the body comes round, collides or escapes, or the time is up.</summary>
    public static Revolution Fly(Simulation run, double longestS, bool halfOnly = false)
    {
        var trail = new Trail();
        Snapshot? opposite = null;
        foreach (Snapshot now in run.Steps(longestS, longestS / 600))
        {
            Snapshot? back = opposite is null ? null : run.Rising(moment => moment.PositionM(1, 0).Y);
            opposite ??= run.Rising(moment => -moment.PositionM(1, 0).Y);
            Snapshot? end = halfOnly ? opposite : back;
            trail.Add(end ?? now);
            if (end is not null || run.Incidents.Count > 0)
                return new(run, trail, opposite, back);
        }

        return new(run, trail, opposite, null);
    }
}
