using Guidance.Core.Messages;
using Guidance.Core.Units;

namespace Guidance.Ground.Launching;

/// <summary>How a stage was really built, as multiples of what was planned.</summary>
/// <param name="Gauge">What its propellant gauge reads, over what is there.</param>
internal sealed record StageBuild(double Mass, double Thrust, double ExhaustSpeed, double TailOff, double Gauge)
{
    public static StageBuild AsPlanned { get; } = new(1, 1, 1, 1, 1);
}

/// <summary>The most that a stage can still give, in vacuum.</summary>
/// <param name="MassKg">With all that it carries, but for what may be jettisoned.</param>
/// <param name="LossSharePerPa">Of its thrust, to the air's pressure.</param>
internal readonly record struct StageLeft(
    double MassKg, double PropellantKg, double ThrustN, double ExhaustMS, double LossSharePerPa, bool IsLit);

/// <summary>
/// The stages of a launcher as they obey the computer: they light, burn out, tail off and drop. Whoever holds it integrates the
/// motion and the mass, in steps that end at <see cref="NextChange"/>.
/// </summary>
/// <param name="builds">One for each stage.</param>
internal sealed class LauncherModel(LaunchPlan plan, IReadOnlyList<StageBuild> builds)
{
    private const double SeaLevelPa = 101_325;

    /// <summary>A tail-off is followed for this many time constants.</summary>
    private const double TimeConstants = 10;

    private AscentCommand orders;
    private Duration since;
    private int jettisoned, failed, lit;
    private (double VacuumN, double LossN, double ExhaustMS) engines = (0, 0, 1);

    public int Stage { get; private set; }

    public StageState State { get; private set; }

    public Duration? LiftoffAt { get; private set; }

    /// <summary>The unit vector along its axis.</summary>
    public Vector3d Attitude { get; private set; } = Vector3d.SiOf(plan.Target.Up);

    /// <summary>With the lowest stage full.</summary>
    public double FullMassKg => Enumerable.Range(Stage, plan.Stages.Count - Stage).Sum(MassKg)
        + plan.Jettisons.Skip(jettisoned).Sum(part => part.Mass.Si);

    private LauncherStage Planned => plan.Stages[Stage];

    private double TailOffS => Planned.TailOff.Seconds * builds[Stage].TailOff;

    private Duration TailEnd => since + Duration.FromSeconds(TimeConstants * TailOffS);

    /// <summary>Orders that a slow line has let others overtake are ignored, as is a direction that is none.</summary>
    public void Obey(in AscentCommand command)
    {
        if (command.Time < orders.Time)
            return;

        orders = command;
        if (command.Direction.IsValid && Vector3d.SiOf(command.Direction) is { Length: > 0 } direction)
            Attitude = direction.Unit;
    }

    /// <summary>One engine of the lowest stage stops for good.</summary>
    public void FailEngine() => failed++;

    /// <summary>Carries out what is due, and returns the mass that flies on.</summary>
    public double Settle(Duration now, double massKg)
    {
        Duration thrustEndedAt = State == StageState.Burning ? now : since;
        for (; jettisoned < Math.Min(orders.Jettisoned, plan.Jettisons.Count); jettisoned++)
            massKg -= plan.Jettisons[jettisoned].Mass.Si;
        if (Math.Min(orders.Stage, plan.Stages.Count - 1) is var wanted && wanted > Stage)
        {
            Stage = wanted;
            State = StageState.Waiting;
            since = now;
            failed = 0;
            engines = (0, 0, 1);
            massKg = FullMassKg;
        }

        if (orders.Releases && State != StageState.Released)
            (State, since, engines) = (StageState.Released, thrustEndedAt, (0, 0, 1));
        if (State == StageState.Waiting && orders.Stage == Stage && orders.IgniteAt <= now)
            (State, since, LiftoffAt) = (StageState.Burning, now, LiftoffAt ?? now);
        if (State == StageState.Burning)
            Burn(now, massKg);
        return massKg;
    }

    /// <summary>The thrust is smooth until then. None if nothing is to come without new orders.</summary>
    public Duration? NextChange(Duration now, double massKg)
    {
        Duration?[] changes = State switch
        {
            StageState.Waiting => [orders.IgniteAt],
            StageState.Burning => [orders.CutoffAt, now + UntilEmpty(massKg), since + Planned.Change?.After],
            _ => [now < TailEnd ? now + Duration.FromSeconds(TailOffS / 2) : null],
        };
        return changes.Where(time => time > now).MinBy(time => time?.Microseconds);
    }

    public (double ThrustN, double FlowKgS) Thrust(double seconds, double pressurePa)
    {
        double share = State == StageState.Burning ? 1
            : seconds < TailEnd.Seconds ? PortableMath.Exp((since.Seconds - seconds) / TailOffS)
            : 0;
        return (
            share * Math.Max(0, engines.VacuumN - engines.LossN * pressurePa / SeaLevelPa),
            share * engines.VacuumN / engines.ExhaustMS);
    }

    public LauncherReadback Readback(Duration now, double massKg) => new(
        now, LiftoffAt, (byte)Stage, State, since, (byte)(State == StageState.Burning ? lit : 0),
        Quantity<Mass>.FromSi(PropellantKg(massKg) * builds[Stage].Gauge), (byte)jettisoned, Attitude.SiAs<Unitless>());

    /// <summary>From the lowest stage up.</summary>
    public IEnumerable<StageLeft> StagesLeft(double massKg)
    {
        for (int index = Stage; index < plan.Stages.Count; index++)
        {
            (LauncherStage stage, StageBuild build) = (plan.Stages[index], builds[index]);
            Cluster[] clusters = [stage.Engines, stage.Change?.Engines ?? stage.Engines];
            double fullKg = stage.Propellant.Si * build.Mass;
            double leftKg = index == Stage ? Math.Max(0, PropellantKg(massKg)) : fullKg;
            int dead = index == Stage ? failed : 0;
            yield return new(
                Enumerable.Range(index, plan.Stages.Count - index).Sum(MassKg) - fullKg + leftKg, leftKg,
                build.Thrust * clusters.Max(each => each.Thrust.Si * Math.Max(0, each.Count - dead) / each.Count),
                build.ExhaustSpeed * clusters.Max(each => each.ExhaustSpeed.Si),
                stage.SeaLevelLoss.Si / stage.Engines.Count / clusters.Max(each => each.Thrust.Si / each.Count) / SeaLevelPa,
                index == Stage && State == StageState.Burning && dead < stage.Engines.Count);
        }
    }

    private double MassKg(int stage) => plan.Stages[stage].Mass.Si * builds[stage].Mass;

    private double PropellantKg(double massKg) => massKg - FullMassKg + Planned.Propellant.Si * builds[Stage].Mass;

    private Duration UntilEmpty(double massKg) =>
        new((long)Math.Min(1e15, 1e6 * PropellantKg(massKg) * engines.ExhaustMS / engines.VacuumN));

    private void Burn(Duration now, double massKg)
    {
        (Cluster cluster, StageBuild build) = (Planned.EnginesAt(now - since), builds[Stage]);
        lit = Math.Max(0, cluster.Count - failed);
        engines = (
            cluster.Thrust.Si * build.Thrust * lit / cluster.Count, Planned.SeaLevelLoss.Si * lit / Planned.Engines.Count,
            cluster.ExhaustSpeed.Si * build.ExhaustSpeed);
        if (lit == 0 || UntilEmpty(massKg).Microseconds <= 0)
            (State, since) = (StageState.Spent, now);
        else if (orders.CutoffAt <= now)
            (State, since) = (StageState.CutOff, now);
    }
}
