using Guidance.Core.Integration;
using Guidance.Core.Numerics;

namespace Guidance.Core.Dynamics;

/// <summary>How to fly a coast and when to stop it. Either body's surface always stops it.</summary>
/// <param name="Until">The time at which to stop if nothing else happens, earlier or later than the start.</param>
/// <param name="SunlightArea">Reflectivity times area over mass.</param>
internal readonly record struct CoastRules<T>(T Until, T SunlightArea) where T : struct, IScalar<T>
{
    /// <summary>Gives centimetres at the Moon.</summary>
    public static T TrialTolerance => T.ScaleByPowerOfTwo(1, -23);

    /// <summary>Gives under a millimetre at the Moon.</summary>
    public static T FineTolerance => T.ScaleByPowerOfTwo(1, -32);

    /// <summary>The error allowed in each step, in scaled position and velocity.</summary>
    public T Tolerance { get; init; } = TrialTolerance;

    /// <summary>Stop at this apsis, if it comes near its body.</summary>
    public CoastOutcome? StopAt { get; init; }

    /// <summary>Stop this far above the Earth.</summary>
    public T EntryAltitude { get; init; }

    /// <summary>Leave the air out.</summary>
    public bool IsInVacuum { get; init; }

    public ForceModel<T, TLane> Forces<TLane>(OnboardEphemeris<T> ephemeris) where TLane : struct, IArithmetic<TLane> =>
        new(ephemeris, SunlightArea) { AreaInAir = IsInVacuum ? 0 : SunlightArea };

    public StepControl<T> ControlFrom(OnboardEphemeris<T> ephemeris, in StateVector<T> start) =>
        new(Tolerance, ephemeris.OrbitalTimeScale(start.Time, start.Position) * T.Ratio(1, 3));
}
