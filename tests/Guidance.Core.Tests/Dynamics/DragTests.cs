using Guidance.Core.Dynamics;
using Guidance.Core.Integration;
using Guidance.Core.Numerics;
using Guidance.Ground;
using Guidance.Ground.Frames;

namespace Guidance.Core.Tests.Dynamics;

[TestFixture(typeof(Float64))]
[TestFixture(typeof(Fixed64))]
public class DragTests<T> where T : struct, IScalar<T>
{
    [Test]
    public void The_density_is_near_the_standard_atmospheres()
    {
        for (int km = 100; km <= 600; km += 5)
            Assert.That(DensityKgM3(km), Is.EqualTo(StandardAtmosphere.At(km * 1e3).DensityKgM3).Within(12).Percent, $"{km} km");
    }

    [Test]
    public void The_air_ends_above_and_gets_no_thicker_below() =>
        Assert.That((DensityKgM3(1_001), DensityKgM3(-3_000)), Is.EqualTo((0.0, DensityKgM3(99))));

    /// <summary>The first lane stays above the air, and the last falls straight down.</summary>
    [Test]
    public void Each_lane_of_a_batch_feels_its_own_air()
    {
        StateVector<T>[] starts = [Start(1_500, 0, 7.2), Start(130, 0, 8), Start(200, 0, 10), Start(900, -0.1, 0)];
        var rules = new CoastRules<T>(T.Ratio(2, 5), T.Ratio(1, 50)) { Tolerance = CoastRules<T>.FineTolerance };
        var batch = new TrialBatch<T>(Plain.Apollo8Sky<T>(), new());
        batch.Start(starts, rules);
        while (!batch.Step())
            continue;

        double[] MetresFromAlone(CoastRules<T> alone) => [.. starts.Select((start, lane) =>
        {
            var coast = new Coast<T>(Plain.Apollo8Sky<T>(), new());
            coast.Start(start, alone);
            Assert.That(coast.Finish(), Is.EqualTo(CoastOutcome.Reached));
            return (coast.State.Position - batch.End(lane).Position).ToPlain().Length * 1e7;
        })];
        Assert.That(MetresFromAlone(rules), Is.All.LessThan(0.5));
        Assert.That(MetresFromAlone(rules with { IsInVacuum = true })[1..3], Is.All.GreaterThan(5));
    }

    /// <summary>A solver and its check reach ignition by different steps, and a metre there is 50 m at the Moon.</summary>
    [Test]
    public void A_coast_in_the_air_does_not_depend_on_its_steps()
    {
        Vector3d EndM(int legs)
        {
            var coast = new Coast<T>(Plain.Apollo8Sky<T>(), new());
            StateVector<T> craft = Start(185, 0, 7.81);
            for (int leg = 1; leg <= legs; leg++, craft = coast.State)
            {
                coast.Start(craft, new(T.Ratio(10 * leg, legs), T.Ratio(1, 100)) { Tolerance = CoastRules<T>.FineTolerance });
                coast.Finish();
            }

            return craft.Position.ToPlain() * 1e7;
        }

        Assert.That((EndM(1) - EndM(100)).Length, Is.LessThan(0.1));
    }

    private static double DensityKgM3(double km) => Drag<T, T>.Density(T.FromDouble(km / 1e4)).ToDouble() * 1e-7;

    private static StateVector<T> Start(double heightKm, double upKmS, double eastKmS) =>
        new(0, (new Vector3d(6378.137 + heightKm, 0, 0) / 1e4).ToVec<T>(), (new Vector3d(upKmS, eastKmS, 0) / 10).ToVec<T>());
}
