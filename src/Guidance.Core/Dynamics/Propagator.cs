using Guidance.Core.Integration;
using Guidance.Core.Messages;
using Guidance.Core.Numerics;
using Guidance.Core.Units;

namespace Guidance.Core.Dynamics;

/// <summary>A craft's position and velocity, Earth-centred in the ICRF.</summary>
/// <param name="Time">The time since the first sky segment began.</param>
/// <param name="Position">Where it is.</param>
/// <param name="Velocity">How it moves.</param>
public readonly record struct CraftState(Duration Time, Quantity3<Length> Position, Quantity3<Speed> Velocity);

/// <summary>Coasts a craft with the flight computer's own integrator and force model.</summary>
/// <typeparam name="T">The arithmetic to use.</typeparam>
public sealed class Propagator<T> where T : struct, IScalar<T>
{
    private readonly OnboardEphemeris<T> sky = new();
    private readonly Coast<T> coast;
    private readonly T sunlightArea;

    /// <summary>Prepares to coast under a sky.</summary>
    /// <param name="sky">Segments 0, 1, 2 and so on, at most <see cref="SkySegment.MaxCount"/>.</param>
    /// <param name="sunlightArea">The craft's reflectivity times area over mass.</param>
    /// <exception cref="ArgumentException">There are no segments or too many, or they are out of order.</exception>
    public Propagator(ReadOnlySpan<SkySegment> sky, Quantity<AreaPerMass> sunlightArea)
    {
        if (sky.Length is 0 or > SkySegment.MaxCount)
            throw new ArgumentException("A sky has 1 to 128 segments.", nameof(sky));
        for (int index = 0; index < sky.Length; index++)
        {
            if (sky[index].Index != index)
                throw new ArgumentException("Sky segments must be numbered in order from zero.", nameof(sky));
            this.sky.Load(sky[index]);
        }

        this.sky.Count = sky.Length;
        this.sunlightArea = sunlightArea.As<T>();
        coast = new(this.sky, new NystromTableau<T>());
    }

    /// <summary>Moves a state to a later or earlier time, or to where it first meets the Earth or Moon.</summary>
    /// <param name="state">The state to move.</param>
    /// <param name="until">The time to move it to.</param>
    /// <returns>Why the coast ended.</returns>
    public CoastOutcome Coast(ref CraftState state, Duration until)
    {
        var start = new StateVector<T>(state.Time.As<T>(), state.Position.As<T>(), state.Velocity.As<T>());
        if (!IsUnderSky(start.Time) || !IsUnderSky(until.As<T>()))
            return CoastOutcome.OutsideSky;

        coast.Start(start, new(until.As<T>(), sunlightArea) { Tolerance = CoastRules<T>.FineTolerance });
        CoastOutcome outcome = coast.Finish();
        StateVector<T> end = coast.State;
        state = new(Duration.Of(end.Time), Quantity3<Length>.Of(end.Position), Quantity3<Speed>.Of(end.Velocity));
        return state.Position.IsValid && state.Velocity.IsValid ? outcome : CoastOutcome.ArithmeticFault;
    }

    private bool IsUnderSky(T time) => time >= 0 && time <= sky.End;
}
