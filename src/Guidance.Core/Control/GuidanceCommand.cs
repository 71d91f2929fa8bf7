using Guidance.Core.Messages;
using Guidance.Core.Numerics;
using Guidance.Core.Units;

namespace Guidance.Core.Control;

/// <summary>Thrust along a direction between two mission times.</summary>
/// <param name="Engine">Which engine.</param>
/// <param name="IgniteAt">A past time means at once, or keep burning.</param>
/// <param name="CutoffAt">At most <see cref="Actuators{T}.CommandLife"/> ahead.</param>
/// <param name="Direction">A unit vector in the ICRF.</param>
internal readonly record struct ThrustCommand<T>(EngineKind Engine, Duration IgniteAt, Duration CutoffAt, Vec3<T> Direction)
    where T : struct, IScalar<T>;

/// <summary>What a mode wants of the vehicle until the next cycle. The default is to coast.</summary>
/// <param name="Thrust">For the spacecraft's engines.</param>
/// <param name="Launcher">For the launcher: its direction, its staging and its cutoff.</param>
/// <param name="Capsule">For the capsule: its bank.</param>
internal readonly record struct GuidanceCommand<T>(
    ThrustCommand<T>? Thrust = null, AscentCommand? Launcher = null, EntryReport? Capsule = null)
    where T : struct, IScalar<T>;
