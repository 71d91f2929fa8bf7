using Guidance.Ground;

namespace TelemetrySim.Truth;

/// <summary>
/// How a capsule is flown while no command arrives, as a crew would by the g-meter: ride a steady drag until too slow to skip
/// out, and then hold a bank. They would read the rate of descent from the trend of the meter; here it is the true one.
/// </summary>
internal static class GMeterBackup
{
    private const double SteadyDragMS2 = 40;

    /// <summary>
    /// The descent wanted for each factor of e that the drag is short, and the error that turns all lift to it.
    /// </summary>
    private const double DescentMS = 250, FullLiftMS = 120;

    private const double LeastRadians = 45 * PortableMath.RadiansPerDegree, MostRadians = 75 * PortableMath.RadiansPerDegree;

    /// <param name="lastRadians">The last bank commanded, which is kept as far as is safe.</param>
    public static double BankRadians(in TrueState state, double dragMS2, double lastRadians)
    {
        double orbital = state.VelocityMS.Dot(state.VelocityMS) * state.PositionM.Length / Bodies.EarthGmM3S2;
        if (orbital < 0.95)
            return Math.CopySign(Math.Clamp(Math.Abs(lastRadians), LeastRadians, MostRadians), lastRadians);

        double wantedClimbMS = -DescentMS * Math.Clamp(PortableMath.Log(SteadyDragMS2 / (dragMS2 + 1e-9)), -0.2, 3);
        double upShare = Math.Clamp((wantedClimbMS - state.VelocityMS.Dot(state.PositionM.Unit)) / FullLiftMS, -0.99, 1);
        return Math.CopySign(PortableMath.Atan2(Math.Sqrt(1 - upShare * upShare), upShare), lastRadians);
    }
}
