namespace Guidance.Ground.Fitting;

/// <summary>The measurements against the arc that some values of the unknowns give, and the problem made linear there.</summary>
internal sealed class Trial
{
    private readonly Linearised[] linearised;
    private readonly StateVector[]?[] partials;

    public Trial(Batch batch, Unknowns unknowns, Arc arc)
    {
        (Batch, Unknowns, Arc) = (batch, unknowns, arc);
        int count = batch.Measurements.Length;
        (linearised, partials, Residuals) = (new Linearised[count], new StateVector[count][], new double[count]);
        MeasurementsIn = new List<int>?[arc.Steps.Length];
        double[] values = unknowns.Values;
        for (int index = 0; index < count; index++)
        {
            Linearised each = linearised[index] = batch.Measurements[index].Against(arc);
            double bias = batch.Measurements[index].Series.BiasColumn is { } column ? values[column] * each.PerBias : 0;
            Residuals[index] = each.Miss - bias - values[Column.Bending] * each.Bending - values[Column.Delay] * each.Delay;
            (MeasurementsIn[arc.StepAt(each.AtCraft)] ??= []).Add(index);
        }
    }

    public Batch Batch { get; }

    public Unknowns Unknowns { get; }

    public Arc Arc { get; }

    /// <summary>Observed less computed, for each measurement.</summary>
    public double[] Residuals { get; }

    /// <summary>For each step, the indexes of the measurements that fall in it, in order of time.</summary>
    public List<int>?[] MeasurementsIn { get; }

    /// <summary>Turns a gradient in a state within a step into one in the step's columns, and adds that to a row.</summary>
    /// <param name="partials">Of that state, from <see cref="ArcStep.Partials"/>.</param>
    public static void Chain(ArcStep step, StateVector[] partials, Vector3d perKm, Vector3d perKmS, double[] row)
    {
        for (int column = 0; column < Column.Constants; column++)
            row[column] = perKm.Dot(partials[column].PositionKm) + perKmS.Dot(partials[column].VelocityKmS);
        for (int axis = 0; axis < 3; axis++)
        {
            row[Column.Acceleration + axis] += row[Column.Push + axis];
            row[Column.AccelerationRate + axis] += row[Column.Push + axis] * step.AccelerationAgeS;
        }
    }

    /// <summary>Writes a measurement's partial derivatives, and then its residual.</summary>
    public void WriteRow(int index, ArcStep step, double[] row)
    {
        ref Linearised each = ref linearised[index];
        Array.Clear(row);
        Chain(step, partials[index] ??= step.Partials(each.AtCraft), each.PerKm, each.PerKmS, row);
        (row[Column.Bending], row[Column.Delay]) = (each.Bending, each.Delay);
        if (Batch.Measurements[index].Series.BiasColumn is { } column)
            row[column] = each.PerBias;
        row[^1] = Residuals[index];
    }
}
