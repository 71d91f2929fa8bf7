using Guidance.Ground;
using TelemetrySim.Truth;

namespace TelemetrySim.Tests.Truth;

public class SurfaceForcesTests
{
    private static readonly Vector3d SunM = new(149_597_870_691, 0, 0);
    private static readonly Vector3d MoonM = new(0, 384e6, 0);

    [TestCase(7e6, 0, 1, TestName = "Full sunlight on the day side")]
    [TestCase(-7e6, 0, 0, TestName = "None in the shadow of the Earth")]
    [TestCase(-7e6, 6_378_435, 0.5, TestName = "Half on the edge of that shadow")]
    [TestCase(-7e6, 6.5e6, 1, TestName = "Full just outside it")]
    [TestCase(-2e6, 384e6, 0, TestName = "None in the shadow of the Moon")]
    public void Sunlight_pushes_away_from_the_Sun(double xM, double yM, double share) =>
        Assert.That(SurfaceForces.SunlightMS2(0.01, new(xM, yM, 0), MoonM, SunM).X / -4.56e-8, Is.EqualTo(share).Within(0.002));

    [Test]
    public void Past_the_tip_of_the_shadow_a_ring_of_Sun_is_left()
    {
        double ratio = Bodies.MoonRadiusM / 800e6 / (696e6 / SunM.X);

        Assert.That(
            SurfaceForces.LitShare(SunM, new(800e6, 0, 0), Bodies.MoonRadiusM),
            Is.EqualTo(1 - ratio * ratio).Within(1e-9));
    }
}
