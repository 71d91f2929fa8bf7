using Guidance.Core.Numerics;

namespace Guidance.Core.Navigation;

/// <summary>Delta-v sensed between two times, and one sigma of its error along each axis.</summary>
internal readonly record struct SensedThrust<T>(T From, T Until, Vec3<T> DeltaV, T Error) where T : struct, IScalar<T>;

/// <summary>What fault detection makes of the accelerometer.</summary>
/// <param name="IsStuck">The counts have stood still when they should have moved, and have not moved since.</param>
/// <param name="IsTimed">The latest thrust was taken from the engine's clocks, not from the counts.</param>
internal readonly record struct ImuHealth(bool IsStuck, bool IsTimed);

/// <summary>One frame's counts, as the filter is to believe them.</summary>
/// <param name="Thrust">None in a quiet coast.</param>
/// <param name="UnsensedPuffs">The velocity that puffs which went unsensed would add in an hour: one sigma, per axis.</param>
/// <param name="Health">Of the accelerometer.</param>
internal readonly record struct InertialReading<T>(SensedThrust<T>? Thrust, T UnsensedPuffs, ImuHealth Health)
    where T : struct, IScalar<T>;
