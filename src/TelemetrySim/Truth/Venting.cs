using Guidance.Core.Messages;
using Guidance.Ground;
using Guidance.Ground.Missions;

namespace TelemetrySim.Truth;

/// <summary>The push along the path of a stage that waits in its parking orbit, until it has burnt more than a trim.</summary>
internal sealed class Venting
{
    // A vent is strongest while the tank is warm from the ascent. The planned figure is its mean over Apollo's 2.6 hours.
    private const double FadingS = 3 * 3600, FirstOverMean = 1.5, SigmaShare = 0.25;

    private readonly double steadyMS2, firstBoilOffMS2;
    private double burntMS;

    public Venting(Dispersions sigma, ulong seed)
    {
        steadyMS2 = new Noise(seed, ErrorSource.Venting, sigma.Scale).Normal(sigma.VentingMS2);
        firstBoilOffMS2 =
            FirstOverMean * sigma.BoilOffMS2 * sigma.Scale * new Noise(seed, ErrorSource.BoilOff).Factor(SigmaShare);
    }

    public bool HasEnded => burntMS > Vehicle.VentsUntilMS;

    public void NoteBurn(double deltaVMS) => burntMS += deltaVMS;

    public double AccelerationMS2(double seconds) =>
        firstBoilOffMS2 == 0 ? steadyMS2 : steadyMS2 + firstBoilOffMS2 * PortableMath.Exp(-seconds / FadingS);
}
