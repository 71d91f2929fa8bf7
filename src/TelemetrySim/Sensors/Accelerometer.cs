using Guidance.Core.Messages;
using Guidance.Core.Units;
using Guidance.Ground;
using Guidance.Ground.Missions;

namespace TelemetrySim.Sensors;

/// <summary>Three pulse counters on a platform aligned with the ICRF, each with its own constant bias and scale error.</summary>
internal sealed class Accelerometer(ProcessNoise spec, SensorErrors errors, Platform platform, Noise noise, Channel channel)
{
    private readonly Vector3d biasMS2 = noise.NormalVector(errors.AccelerometerBiasMS2 ?? spec.AccelerometerBias.Si);
    private readonly Vector3d scaleError = noise.NormalVector(errors.AccelerometerScaleShare ?? spec.AccelerometerScaleError.Si);
    private readonly double countMS = spec.AccelerometerCount.Si;
    private Duration lastTime;
    private Vector3d lastSensedMS;
    private Vector3d countedMS;

    public AccelerometerCounts Read(Duration now, Vector3d sensedMS)
    {
        Vector3d gained = platform.Resolve(lastTime, now, sensedMS - lastSensedMS);
        Vector3d misscaled = new(gained.X * scaleError.X, gained.Y * scaleError.Y, gained.Z * scaleError.Z);
        countedMS += channel.PassIncrement(lastTime, now, gained + misscaled + biasMS2 * (now - lastTime).Seconds);
        (lastTime, lastSensedMS) = (now, sensedMS);

        (double x, double y, double z) = (countedMS + channel.Spike(now, unit => unit)) / countMS;
        return new((long)Math.Round(x), (long)Math.Round(y), (long)Math.Round(z));
    }
}
