using Guidance.Core.Integration;
using Guidance.Core.Messages;
using Guidance.Core.Numerics;
using Guidance.Core.Units;

namespace Guidance.Core.Dynamics;

/// <summary>A craft's position and velocity, Earth-centred in the ICRF.</summary>
/// <param name="Time">The time since the first ephemeris segment began.</param>
/// <param name="Position">Where it is.</param>
/// <param name="Velocity">How it moves.</param>
public readonly record struct CraftState(Duration Time, Quantity3<Length> Position, Quantity3<Speed> Velocity);

/// <summary>Coasts a craft with the flight computer's own integrator and force model.</summary>
/// <typeparam name="T">The arithmetic to use.</typeparam>
public sealed class Propagator<T> where T : struct, IScalar<T>
{
    private readonly OnboardEphemeris<T> ephemeris = new();
    private readonly Coast<T> coast;
    private readonly T sunlightArea;

    /// <summary>Prepares to coast with these positions of the Moon and Sun.</summary>
    /// <param name="segments">Segments 0, 1, 2 and so on, at most <see cref="SkySegment.MaxCount"/>.</param>
    /// <param name="sunlightArea">The craft's reflectivity times area over mass.</param>
    /// <exception cref="ArgumentException">There are no segments or too many, or they are out of order.</exception>
    public Propagator(ReadOnlySpan<SkySegment> segments, Quantity<AreaPerMass> sunlightArea)
    {
        if (segments.Length is 0 or > SkySegment.MaxCount)
            throw new ArgumentException("An ephemeris has 1 to 128 segments.", nameof(segments));
        for (int index = 0; index < segments.Length; index++)
        {
            if (segments[index].Index != index)
                throw new ArgumentException("Segments must be numbered in order from zero.", nameof(segments));
            ephemeris.Load(segments[index]);
        }

        ephemeris.Count = segments.Length;
        this.sunlightArea = sunlightArea.As<T>();
        coast = new(ephemeris, new NystromTableau<T>());
    }

    /// <summary>A coast stops this far above the Earth.</summary>
    internal T EntryAltitude { get; init; }

    /// <summary>Moves a state to a later or earlier time, or to where it first meets the Earth or Moon.</summary>
    /// <param name="state">The state to move.</param>
    /// <param name="until">The time to move it to.</param>
    /// <returns>Why the coast ended.</returns>
    public CoastOutcome Coast(ref CraftState state, Duration until)
    {
        var start = new StateVector<T>(state.Time.As<T>(), state.Position.As<T>(), state.Velocity.As<T>());
        if (!IsCovered(start.Time) || !IsCovered(until.As<T>()))
            return CoastOutcome.OutsideEphemeris;

        coast.Start(
            start, new(until.As<T>(), sunlightArea) { Tolerance = CoastRules<T>.FineTolerance, EntryAltitude = EntryAltitude });
        CoastOutcome outcome = coast.Finish();
        StateVector<T> end = coast.State;
        state = new(Duration.Of(end.Time), Quantity3<Length>.Of(end.Position), Quantity3<Speed>.Of(end.Velocity));
        return state.Position.IsValid && state.Velocity.IsValid ? outcome : CoastOutcome.ArithmeticFault;
    }

    private bool IsCovered(T time) => time >= 0 && time <= ephemeris.End;
}
