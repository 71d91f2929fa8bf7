using Guidance.Core.Integration.Methods;
using Guidance.Core.Numerics;
using Guidance.Core.Solvers;

namespace Guidance.Cli.Studies.Gravity;

/// <summary>One run of an N-body model, which its caller watches step by step. It notes collisions and escapes.</summary>
internal sealed class Simulation
{
    private readonly Stepping stepping;
    private readonly Effort effort;
    private readonly IIntegrator<Float64> run, retracer;
    private readonly Watch watch;
    private readonly double workPerEvaluation;
    private long steps;

    public Simulation(NBody model, Stepping stepping, Effort effort)
    {
        (Model, this.stepping, this.effort) = (model, stepping, effort);
        run = stepping.Method.Create(model, Scaled(stepping.StepS), new Float64(stepping.Tolerance));
        retracer = stepping.Method.Create(model, new Float64(1e100));
        Previous = Now = model.Start;
        run.Start(0, model.StateOf(Now));
        watch = new(this);

        // Moving the bodies and watching them cost something too.
        workPerEvaluation = model.Bodies.Count * (model.Bodies.Count + 3) / 2;
    }

    public NBody Model { get; }

    /// <summary>Where the last step began.</summary>
    public Snapshot Previous { get; private set; }

    public Snapshot Now { get; private set; }

    /// <summary>True at the start, at each multiple of the interval asked for, and at the end.</summary>
    public bool IsOnInterval { get; private set; } = true;

    public IReadOnlyList<Incident> Incidents => watch.Incidents;

    public long Evaluations => run.Evaluations;

    /// <summary>The start and then each step, up to a time or a collision that ends the run. Call it once.</summary>
    /// <param name="durationS">When to end.</param>
    /// <param name="intervalS">The run lands on every multiple of this.</param>
    public IEnumerable<Snapshot> Steps(double durationS, double intervalS)
    {
        double knownSteps = durationS / intervalS + (stepping.Method.IsAdaptive ? 0 : durationS / stepping.StepS);
        effort.Begin(Work(knownSteps, knownSteps * stepping.Method.EvaluationsPerStep));
        yield return Now;
        for (long interval = 1; Now.TimeS < durationS && !watch.HasEndedRun; interval += IsOnInterval ? 1 : 0)
        {
            // Rounding must not leave a sliver of an interval at the end.
            Step(interval * intervalS < durationS * (1 - 1e-12) ? interval * intervalS : durationS);
            if (++steps % 256 == 0)
                effort.Report(Work(steps, run.Evaluations + retracer.Evaluations), Now.TimeS / durationS);
            yield return Now;
        }
    }

    /// <summary>The moment in the last step at which a value rose through zero, if it did.</summary>
    public Snapshot? Rising(Func<Snapshot, double> value) => Rising(value, Now);

    /// <summary>The same, in the part of the last step before <paramref name="end"/>.</summary>
    public Snapshot? Rising(Func<Snapshot, double> value, Snapshot end)
    {
        if (!(value(Previous) < 0 && value(end) >= 0))
            return null;

        var secant = new BracketedSecant<Float64>(new(Previous.TimeS), new(value(Previous)), new(end.TimeS), new(value(end)));
        double closeEnoughS = 1e-11 * (end.TimeS - Previous.TimeS) + 1e-15 * end.TimeS;
        Snapshot found = end;
        for (int pass = 0; pass < 50 && Math.Abs(secant.Next.Value - found.TimeS) > closeEnoughS; pass++)
        {
            retracer.Start(Scaled(Previous.TimeS), Model.StateOf(Previous));
            if (!retracer.Step(Scaled(secant.Next.Value)))
                break;
            found = Model.SnapshotOf(retracer);
            secant.Tell(new(found.TimeS), new(value(found)));
        }

        return found;
    }

    private void Step(double untilS)
    {
        Previous = Now;
        if (run.Step(Scaled(untilS)))
        {
            Now = Model.SnapshotOf(run);
            Now = watch.Inspect() ?? Now;
        }
        else
        {
            watch.NoteBreakdown();
        }

        IsOnInterval = Now.TimeS >= untilS || watch.HasEndedRun;
    }

    private double Work(double stepCount, double evaluations) => (evaluations + 3 * stepCount) * workPerEvaluation;

    private Float64 Scaled(double seconds) => new(seconds / Model.TimeUnitS);
}
