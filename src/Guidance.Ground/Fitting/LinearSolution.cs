using MathNet.Numerics.LinearAlgebra;

namespace Guidance.Ground.Fitting;

/// <summary>
/// The least-squares answer to a trial's linear problem, by a square-root information smoother. Each leg of the arc is swept from
/// its far end to the epoch, and each step's push is eliminated on the way, so the work grows only as the arc does.
/// </summary>
internal sealed class LinearSolution
{
    private readonly Trial trial;
    private readonly Assumptions assumed;
    private readonly SquareRootInformation information;

    /// <summary>For each step, the three rows that give its push once its first state and the constants are known.</summary>
    private readonly double[][][] pushRows;

    private double logDeterminant;

    public LinearSolution(Trial trial, Assumptions assumed)
    {
        (this.trial, this.assumed) = (trial, assumed);
        int columns = trial.Unknowns.Values.Length;
        (pushRows, Innovations) = (new double[trial.Arc.Steps.Length][][], new Innovation[trial.Residuals.Length]);
        information = new(columns);
        AddPriors(Column.Constants, columns);

        // The two legs share the constants, but each has a state of its own until it reaches the epoch.
        double[][] stateRows = [.. trial.Arc.Legs.SelectMany(Sweep)];
        foreach (double[] row in stateRows)
            information.Add(row);
        AddPriors(Column.Position, Column.Constants);
        for (int column = Column.Position; column < columns; column++)
            logDeterminant += LogOfGain(information.Rows[column][column], assumed.Prior.Sigmas[column]);
    }

    /// <summary>For each measurement. A rejected one has none.</summary>
    public Innovation[] Innovations { get; }

    /// <summary>The cost that the correction would leave, if the problem were linear.</summary>
    public double ChiSquared => information.ChiSquared;

    /// <summary>Minus twice the logarithm of the data's likelihood, but for a term that only their noise changes.</summary>
    public double Deviance => ChiSquared + logDeterminant;

    /// <summary>Of the state at the epoch and the constants. Its first index is <see cref="Column.Position"/>.</summary>
    public Matrix<double> Covariance() => information.Covariance(Column.Position);

    public Correction Correction()
    {
        double[] atEpoch = new double[trial.Unknowns.Values.Length];
        SquareRootInformation.BackSubstitute(information.Rows, Column.Position, atEpoch);
        var pushesKmS2 = new Vector3d[pushRows.Length];
        foreach (int[] leg in trial.Arc.Legs)
        {
            double[] change = [.. atEpoch];
            foreach (int index in leg)
            {
                SquareRootInformation.BackSubstitute(pushRows[index], Column.Push, change);
                pushesKmS2[index] = change.Vector(Column.Push);
                Advance(trial.Arc.Steps[index], change);
            }
        }
        return new(atEpoch, pushesKmS2);
    }

    private static double LogOfGain(double information, double priorSigma) => 2 * PortableMath.Log(information * priorSigma);

    /// <summary>Carries a change of the state from a step's start to its end.</summary>
    private static void Advance(ArcStep step, double[] change)
    {
        change.Set(Column.Push, change.Vector(Column.Push) + change.Vector(Column.Acceleration)
            + change.Vector(Column.AccelerationRate) * step.AccelerationAgeS);
        Vector3d km = default, kmS = default;
        for (int column = 0; column < Column.Constants; column++)
        {
            km += step.Transition[column].PositionKm * change[column];
            kmS += step.Transition[column].VelocityKmS * change[column];
        }
        change.Set(Column.Position, km);
        change.Set(Column.Velocity, kmS);
    }

    private void AddPriors(int first, int end)
    {
        var (values, sigmas) = assumed.Prior;
        for (int column = first; column < end; column++)
            information.AddPrior(column, values[column] - trial.Unknowns.Values[column], sigmas[column]);
    }

    /// <returns>The rows that say what the leg knows of the state at the epoch.</returns>
    private double[][] Sweep(int[] leg)
    {
        double[][] stateRows = [];
        double[] row = new double[information.Rows[0].Length];
        for (int place = leg.Length - 1; place >= 0; place--)
        {
            (int index, ArcStep step) = (leg[place], trial.Arc.Steps[leg[place]]);
            double sigmaKmS2 = assumed.Disturbance.SigmaKmS2(step);
            var (x, y, z) = trial.Unknowns.Grid is null ? default : trial.Unknowns.PushesKmS2[index];
            information.AddPrior(Column.Push, -x, sigmaKmS2);
            information.AddPrior(Column.Push + 1, -y, sigmaKmS2);
            information.AddPrior(Column.Push + 2, -z, sigmaKmS2);
            foreach (double[] known in stateRows)
            {
                Trial.Chain(step, step.Transition, known.Vector(Column.Position), known.Vector(Column.Velocity), known);
                information.Add(known);
            }
            AddMeasurements(step, trial.MeasurementsIn[index] ?? [], row);

            double[][] removed = information.Remove(Column.Constants);
            (pushRows[index], stateRows) = (removed[..Column.Position], removed[Column.Position..]);
            for (int axis = 0; axis < 3; axis++)
                logDeterminant += LogOfGain(removed[axis][axis], sigmaKmS2);
        }
        return stateRows;
    }

    /// <summary>In the order of the sweep, so that each is predicted from its neighbours in time.</summary>
    private void AddMeasurements(ArcStep step, List<int> indexes, double[] row)
    {
        for (int place = 0; place < indexes.Count; place++)
        {
            int index = indexes[step.End.Epoch > step.Start.Epoch ? ^(place + 1) : place];
            if (!assumed.IsUsed(index))
                continue;
            trial.WriteRow(index, step, row);
            Innovations[index] = information.Add(row, assumed.Sigmas[index]);
        }
    }
}
