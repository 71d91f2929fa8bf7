using Guidance.Core.Messages;
using Guidance.Core.Numerics;
using Guidance.Core.Units;

namespace Guidance.Core.Modes.Ascent;

/// <summary>A stretch of time in which thrust is taken as steady. A coast has none.</summary>
internal readonly record struct ThrustSlice<T>(T Length, T Acceleration, int Stage) where T : struct, IScalar<T>;

/// <summary>
/// All the acceleration that the stack has left, from now to its last drop of propellant, through every staging, change of
/// thrust and jettison. It does not depend on the steering, so one profile serves all of a cycle's trials.
/// </summary>
internal sealed class ThrustProfile<T> where T : struct, IScalar<T>
{
    /// <summary>Bounds a trial. Slices grow with the time ahead, so these reach past any ascent.</summary>
    private const int MostSlices = 128;

    private readonly ThrustSlice<T>[] slices = new ThrustSlice<T>[MostSlices];
    private Stack<T> stack;
    private int count, jettisoned;
    private T time, mass;

    public ReadOnlySpan<ThrustSlice<T>> Slices => slices.AsSpan(0, count);

    /// <summary>Until a stage is reached.</summary>
    public T TimeBelow(int stage)
    {
        T sum = 0;
        foreach (ThrustSlice<T> slice in Slices)
            sum += slice.Stage < stage ? slice.Length : 0;
        return sum;
    }

    /// <param name="from">The stack now.</param>
    /// <param name="wait">Added to the delay of a stage that has yet to light.</param>
    public void Build(in Stack<T> from, Duration wait = default)
    {
        stack = from;
        count = 0;
        jettisoned = from.Readback.Jettisoned;
        time = 0;
        mass = from.Mass;
        for (int index = from.Readback.Stage; index <= from.Top; index++)
        {
            LauncherStage stage = from.Table.Stage(index);
            bool isLowest = index == from.Readback.Stage;
            StageState state = isLowest ? from.Readback.State : StageState.Waiting;
            Duration elapsed = isLowest ? from.Now - from.Readback.Since : default;
            T propellant = isLowest ? from.Propellant : stage.Propellant.As<T>();
            if (state == StageState.Waiting)
                Coast(Duration.Max(stage.IgnitionDelay - elapsed, default) + (isLowest ? wait : default), index);
            if (state <= StageState.Burning)
                BurnOut(stage, index, state == StageState.Burning ? elapsed : default, ref propellant);
            if (index < from.Top)
                Coast(state <= StageState.Burning ? stage.DropDelay : stage.DropDelay - elapsed, index);
            mass -= stage.Mass.As<T>() - stage.Propellant.As<T>() + propellant;
        }
    }

    private void BurnOut(in LauncherStage stage, int index, Duration burnt, ref T propellant)
    {
        if (stage.Change is { } change && burnt < change.After)
            Burn(stage.Engines, index, (change.After - burnt).As<T>(), ref propellant);
        Burn(stage.Change?.Engines ?? stage.Engines, index, Scaled<T>.Hours(24), ref propellant);
    }

    private void Burn(in Cluster engines, int index, T longest, ref T propellant)
    {
        T thrust = index == stack.Readback.Stage ? stack.ThrustOf(engines) : engines.Thrust.As<T>();
        T exhaust = engines.ExhaustSpeed.As<T>();
        for (T left = thrust > 0 ? Scalar.Min(longest, propellant * exhaust / thrust) : 0; left > 0 && count < MostSlices;)
        {
            // The first slices are short, since the time of cutoff is read from them.
            T length = Scalar.Min(left, Scalar.Min(Scaled<T>.Seconds(1) + time, Scaled<T>.Seconds(6) + time / 32));
            T burnt = thrust * length / exhaust;
            Add(new(length, thrust / (mass - Scalar.Half(burnt)), index));
            (left, propellant, mass) = (left - length, propellant - burnt, mass - burnt);
        }
    }

    private void Coast(Duration length, int index)
    {
        if (length > default(Duration) && count < MostSlices)
            Add(new(length.As<T>(), 0, index));
    }

    private void Add(in ThrustSlice<T> slice)
    {
        (slices[count++], time) = (slice, time + slice.Length);
        while (jettisoned < stack.Table.Jettisons && (stack.Table.Jettison(jettisoned).Time - stack.SinceLiftoff).As<T>() <= time)
            mass -= stack.Table.Jettison(jettisoned++).Mass.As<T>();
    }
}
