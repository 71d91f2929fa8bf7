using Guidance.Ground.Time;

namespace Guidance.Ground.Fitting;

/// <summary>One integration step, which leads away from the epoch, and how it answers to its push and its first state.</summary>
internal sealed class ArcStep
{
    /// <summary>Each moves the craft by about a metre: far above rounding, and far below the field's curvature.</summary>
    private const double NudgeKm = 1e-3, NudgeKmS = 1e-5, NudgeKmS2 = 1e-7;

    private readonly Dynamics dynamics;
    private readonly Vector3d pushKmS2;
    private readonly Dynamics.Curve curve;

    /// <param name="randomPushKmS2">On top of the acceleration among the unknowns, which is taken at the step's middle.</param>
    public ArcStep(Dynamics dynamics, Unknowns unknowns, StateVector start, Epoch end, Vector3d randomPushKmS2)
    {
        Epoch middle = start.Epoch.AddSeconds(end.SecondsSince(start.Epoch) / 2);
        this.dynamics = dynamics;
        pushKmS2 = unknowns.AccelerationKmS2(middle) + randomPushKmS2;
        curve = dynamics.Step(start, end, pushKmS2);
        (Start, End) = (start, curve.At(end));
        Ruler = dynamics.RulerOf(start);
        AccelerationAgeS = middle.SecondsSince(unknowns.AccelerationEpoch);
    }

    public StateVector Start { get; }

    public StateVector End { get; }

    public RulingBody Ruler { get; }

    public double Seconds => Math.Abs(End.Epoch.SecondsSince(Start.Epoch));

    /// <summary>What the acceleration's rate is multiplied by in this step.</summary>
    public double AccelerationAgeS { get; }

    /// <summary>The partial derivatives of the last state, as <see cref="Partials"/> gives them.</summary>
    public StateVector[] Transition => field ??= Partials(End.Epoch);

    /// <summary>Differences of whole steps, unlike a gravity gradient, leave out no force.</summary>
    private Dynamics.Curve[] Nudged => field ??= [.. Enumerable.Range(0, Column.Constants).Select(NudgedIn)];

    public StateVector At(Epoch epoch) => curve.At(epoch);

    /// <summary>The change of the state at a time, for a unit change of each of the step's own nine columns.</summary>
    public StateVector[] Partials(Epoch epoch)
    {
        (StateVector state, var partials) = (At(epoch), new StateVector[Column.Constants]);
        for (int column = 0; column < partials.Length; column++)
        {
            var (_, km, kmS) = Nudged[column].At(epoch).RelativeTo(state);
            partials[column] = new(epoch, km / NudgeOf(column), kmS / NudgeOf(column));
        }
        return partials;
    }

    private static double NudgeOf(int column) =>
        column < Column.Position ? NudgeKmS2 : column < Column.Velocity ? NudgeKm : NudgeKmS;

    private Dynamics.Curve NudgedIn(int column)
    {
        double[] nudge = new double[Column.Constants];
        nudge[column] = NudgeOf(column);
        StateVector start = new(
            Start.Epoch, Start.PositionKm + nudge.Vector(Column.Position), Start.VelocityKmS + nudge.Vector(Column.Velocity));
        return dynamics.Step(start, End.Epoch, pushKmS2 + nudge.Vector(Column.Push));
    }
}
