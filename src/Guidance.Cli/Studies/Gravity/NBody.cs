using Guidance.Core.Integration.Methods;
using Guidance.Core.Numerics;
using Guidance.Ground;

namespace Guidance.Cli.Studies.Gravity;

/// <summary>
/// Bodies that all attract one another. Integrators see it in units that make its size and its time of free fall about 1.
/// They are powers of two, so that the change of units rounds nothing.
/// </summary>
internal sealed class NBody : IEquation<Float64>
{
    private readonly double[] scaledGm;
    private readonly bool[] isGone;
    private readonly Vector3d[] pulls;

    public NBody(IReadOnlyList<Body> bodies, double gravitation = Constants.Gravitation)
    {
        (Bodies, Gravitation) = (bodies, gravitation);
        LengthUnitM = PowerOfTwoNear(bodies.Max(body => (body.PositionM - bodies[0].PositionM).Length));
        TimeUnitS = PowerOfTwoNear(LengthUnitM * Math.Sqrt(LengthUnitM / (gravitation * bodies.Sum(body => body.MassKg))));
        scaledGm = [.. bodies.Select(body => gravitation * body.MassKg * SlownessSM * SlownessSM / LengthUnitM)];
        (isGone, pulls) = (new bool[bodies.Count], new Vector3d[bodies.Count]);
    }

    public IReadOnlyList<Body> Bodies { get; }

    public double Gravitation { get; }

    /// <summary>Every force is multiplied by 1 + α/r², which is how relativity turns a perihelion.</summary>
    public double AlphaM2 { get; init; }

    public double LengthUnitM { get; }

    public double TimeUnitS { get; }

    public int Order => 2;

    public int Dimension => 3 * pulls.Length;

    public bool IsForceField => true;

    public Snapshot Start => new(0, [.. Bodies.Select(body => body.PositionM), .. Bodies.Select(body => body.VelocityMS)]);

    private double SlownessSM => TimeUnitS / LengthUnitM;

    public bool IsGone(int body) => isGone[body];

    /// <summary>Takes a body out of the forces and the totals.</summary>
    public void Remove(int body) => isGone[body] = true;

    public double Gm(int body) => Gravitation * MassKg(body);

    /// <summary>What governs the motion of one body about another, were they alone.</summary>
    public double PairGm(int first, int second) =>
        (Bodies[first].IsFixed ? 0 : Gm(second)) + (Bodies[second].IsFixed ? 0 : Gm(first));

    public void Evaluate(Float64 time, ReadOnlySpan<Float64> state, Span<Float64> highest)
    {
        double alpha = AlphaM2 / (LengthUnitM * LengthUnitM);
        Array.Clear(pulls);
        for (int first = 0; first < pulls.Length; first++)
        {
            for (int second = first + 1; second < pulls.Length; second++)
            {
                if (isGone[first] || isGone[second])
                    continue;
                Vector3d apart = VectorAt(state, second) - VectorAt(state, first);
                double inverseSquare = 1 / apart.Dot(apart);
                Vector3d field = apart * (inverseSquare * Math.Sqrt(inverseSquare) * (1 + alpha * inverseSquare));
                pulls[first] += field * scaledGm[second];
                pulls[second] -= field * scaledGm[first];
            }

            Put(Bodies[first].IsFixed ? default : pulls[first], highest, first);
        }
    }

    public Float64[] StateOf(Snapshot snapshot)
    {
        var state = new Float64[2 * Dimension];
        for (int body = 0; body < pulls.Length; body++)
        {
            Put(snapshot.PositionM(body) / LengthUnitM, state, body);
            Put(snapshot.VelocityMS(body) * SlownessSM, state, pulls.Length + body);
        }

        return state;
    }

    public Snapshot SnapshotOf(IIntegrator<Float64> run)
    {
        ReadOnlySpan<Float64> state = run.State;
        var vectors = new Vector3d[2 * pulls.Length];
        for (int index = 0; index < vectors.Length; index++)
            vectors[index] = VectorAt(state, index) * (index < pulls.Length ? LengthUnitM : 1 / SlownessSM);
        return new(run.Time.Value * TimeUnitS, vectors);
    }

    public Vector3d AccelerationMS2(Snapshot snapshot, int body)
    {
        var highest = new Float64[Dimension];
        Evaluate(0, StateOf(snapshot), highest);
        return VectorAt(highest, body) / (SlownessSM * TimeUnitS);
    }

    public double MassKg(int body) => isGone[body] ? 0 : Bodies[body].MassKg;

    private static double PowerOfTwoNear(double value) => Math.ScaleB(1, Math.ILogB(value));

    private static Vector3d VectorAt(ReadOnlySpan<Float64> numbers, int index) =>
        new(numbers[3 * index].Value, numbers[3 * index + 1].Value, numbers[3 * index + 2].Value);

    private static void Put(Vector3d vector, Span<Float64> numbers, int index) =>
        (numbers[3 * index], numbers[3 * index + 1], numbers[3 * index + 2]) = (new(vector.X), new(vector.Y), new(vector.Z));
}
