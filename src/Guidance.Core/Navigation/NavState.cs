using Guidance.Core.Integration;
using Guidance.Core.Messages;
using Guidance.Core.Numerics;
using Guidance.Core.Units;

namespace Guidance.Core.Navigation;

/// <summary>What navigation tells the rest of the computer.</summary>
/// <param name="Craft">Earth-centred, in the ICRF.</param>
internal readonly record struct NavState<T>(StateVector<T> Craft) where T : struct, IScalar<T>
{
    /// <summary>Whether that is of the latest frame's time. After a long gap the filter takes some cycles to catch up.</summary>
    public bool IsCurrent { get; init; } = true;

    /// <summary>Along each axis.</summary>
    public Vec3<T> PositionSigma { get; init; }

    /// <summary>Along each axis.</summary>
    public Vec3<T> VelocitySigma { get; init; }

    /// <summary>The doubt of the orbit's energy about the ruling body, as the change of speed that would give it.</summary>
    public T SpeedSigma { get; init; }

    /// <summary>Since the previous frame.</summary>
    public Vec3<T> SensedDeltaV { get; init; }

    /// <summary>When more than a puff was last sensed. No state from before then can be coasted to the present.</summary>
    public Duration LastThrustAt { get; init; }

    /// <summary>The acceleration against the path that venting may give, at one sigma. Zero until some has been seen.</summary>
    public T VentBraking { get; init; }

    /// <summary>The filter was found to have diverged in the latest frame.</summary>
    public bool WasWidened { get; init; }

    /// <summary>Some of the last burn was timed, or the filter has diverged since it began.</summary>
    public bool HasLostTrack { get; init; }

    public ImuHealth Imu { get; init; }

    /// <summary>A bit for each sensor that the ground has ruled out.</summary>
    public int IgnoredSensors { get; init; }

    /// <summary>It is stuck, or ruled out, so that any thrust will be timed.</summary>
    public bool HasNoAccelerometer => Imu.IsStuck || (IgnoredSensors & SensorId.Accelerometer.Bit()) != 0;
}
