using Guidance.Core.Integration;
using Guidance.Core.Numerics;

namespace Guidance.Core.Targeting;

/// <summary>The rocket equation for one engine on a vehicle of a given mass.</summary>
/// <param name="Acceleration">Thrust over mass at ignition.</param>
/// <param name="ExhaustSpeed">Thrust over mass flow.</param>
internal readonly record struct Rocket<T>(T Acceleration, T ExhaustSpeed) where T : struct, IScalar<T>
{
    /// <summary>The share of the mass at ignition that burns in unit time.</summary>
    public T MassFlow => Acceleration / ExhaustSpeed;

    public T BurnTime(T deltaV) => (1 - Elementary.Exp(-deltaV / ExhaustSpeed)) * ExhaustSpeed / Acceleration;

    /// <summary>From ignition to the delta-v's centroid, which is late because the vehicle lightens.</summary>
    public T TimeToCentre(T deltaV)
    {
        // The closed form cancels for a small burn; its series is good to 1% even when nine tenths of the mass goes.
        T x = Scalar.Min<T>(deltaV / ExhaustSpeed, 4);
        return BurnTime(deltaV) * (T.Ratio(1, 2) + x * (T.Ratio(1, 12) - x * x * T.Ratio(1, 720)));
    }
}

/// <summary>What every trial of a solve starts from.</summary>
internal readonly record struct Situation<T>(StateVector<T> State, Rocket<T> Rocket, T SunlightArea) where T : struct, IScalar<T>;
