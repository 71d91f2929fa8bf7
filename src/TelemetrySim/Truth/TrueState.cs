using System.Runtime.CompilerServices;
using Guidance.Ground;
using Guidance.Ground.Time;

namespace TelemetrySim.Truth;

/// <summary>What the truth integrates, Earth-centred ICRF. Its rate of change has the same shape.</summary>
/// <param name="SensedMS">The integral of every acceleration but gravity's.</param>
internal readonly record struct TrueState(Vector3d PositionM, Vector3d VelocityMS, Vector3d SensedMS, double MassKg)
{
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public TrueState Plus(in TrueState rate, double seconds) => new(
        PositionM + rate.PositionM * seconds, VelocityMS + rate.VelocityMS * seconds,
        SensedMS + rate.SensedMS * seconds, MassKg + rate.MassKg * seconds);

    public static TrueState Of(in StateVector craft) => new(craft.PositionKm * 1000, craft.VelocityKmS * 1000, default, 0);

    public StateVector At(Epoch epoch) => new(epoch, PositionM / 1000, VelocityMS / 1000);
}
