using Guidance.Core.Messages;
using Guidance.Core.Units;
using Guidance.Ground;

namespace TelemetrySim.Engines;

/// <summary>What the computer says that a burn is for.</summary>
internal readonly record struct Purpose(Manoeuvre Manoeuvre, int? Step = null)
{
    public static implicit operator Purpose(Manoeuvre manoeuvre) => new(manoeuvre);
}

/// <summary>A stretch of smooth thrust: steady, or dying away from a cutoff.</summary>
internal sealed record Firing(Purpose Purpose, TrueEngine Engine, double FullThrustN, Duration? CutAt = null)
{
    /// <summary>The tail is dropped after this many time constants, with 6 millionths of its impulse to come.</summary>
    private const double TimeConstants = 12;

    public bool IsSteady => CutAt is null;

    public Duration TailEnd => CutAt is { } cut ? cut + Duration.FromSeconds(TimeConstants * Engine.TailOffS) : Times.Never;

    public double FlowKgS => FullThrustN / Engine.ExhaustSpeedMS;

    public double ThrustN(double seconds) =>
        CutAt is { } cut ? FullThrustN * PortableMath.Exp((cut.Seconds - seconds) / Engine.TailOffS) : FullThrustN;

    public double LongestStepS(double massKg) => IsSteady ? Math.Min(60, 0.02 * massKg / FlowKgS) : Engine.TailOffS / 2;
}
