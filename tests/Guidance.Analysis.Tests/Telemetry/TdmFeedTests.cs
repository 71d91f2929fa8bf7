using System.Text;
using Guidance.Analysis.Replays;
using Guidance.Analysis.Replays.Telemetry;
using Guidance.Core.Messages;
using Guidance.Ground;
using Guidance.Ground.Ephemerides;
using Guidance.Ground.Frames;
using Guidance.Ground.Text;
using Guidance.Ground.Time;
using Guidance.Ground.Tracking;
using Guidance.Ground.Trajectories;
using Guidance.Ground.Trajectories.Propagation;

namespace Guidance.Analysis.Tests.Telemetry;

public class TdmFeedTests
{
    private const double LightKmS = 299_792.458, CarrierHz = 2.2e9, BiasHz = -500;

    private static readonly GroundStation Dish = new(null, 10, 20, 100);

    // A wrong reference shows whether the filter learns from the data, or only stays where it was put.
    [TestCase("frequency", "RADEC", ScalarKind.Float64)]
    [TestCase("frequency", "RADEC", ScalarKind.Fixed64)]
    [TestCase("range", "AZEL", ScalarKind.Float64)]
    public void The_filter_leaves_a_wrong_reference_for_the_truth(string signal, string angles, ScalarKind scalar)
    {
        var start = new StateVector(Epoch.Parse("2026-04-03T00:00:00Z"), new(30_000, 20_000, 5000), new(1.5, 2.5, 0.5));
        Trajectory truth = Coast(start);
        Trajectory wrong = Coast(start with { PositionKm = start.PositionKm + new Vector3d(20, -30, 25) });
        var residuals = new TrackingResiduals(Observe(truth, signal, angles), wrong, new([Dish], CarrierHz));

        FilterCheck check = Run(residuals, new() { PositionErrorM = 30_000, VelocityErrorMS = 1 }, scalar);

        FilterError last = check.Last;
        var (then, should) = (wrong.At(last.Epoch), truth.At(last.Epoch));
        FilterError actual = last with
        {
            PositionKm = last.PositionKm + then.PositionKm - should.PositionKm,
            VelocityMS = last.VelocityMS + (then.VelocityKmS - should.VelocityKmS) * 1000,
        };
        Assert.That(check.Rejected, Is.Zero);
        Assert.That(actual.PositionKm.Length, Is.LessThan((then.PositionKm - should.PositionKm).Length / 10));
        Assert.That(actual.Sigmas, Is.LessThan(3));
        Assert.That(check.BiasHz,
            signal == "range" ? Is.Null : Is.EqualTo(BiasHz).Within(3 * check.BiasSigmaHz.Value).And.EqualTo(BiasHz).Within(3));
    }

    // The noise swings over 41 minutes. Taken as white, it would drag the state far outside its own bounds.
    [TestCase(10, 0.01, ScalarKind.Float64), TestCase(10, 0.01, ScalarKind.Fixed64)]
    [TestCase(1000, 0.1, ScalarKind.Float64), TestCase(100_000, 1, ScalarKind.Fixed64)]
    public void On_Dwingeloo_s_Doppler_the_filter_is_honest(double positionErrorM, double velocityErrorMS, ScalarKind scalar)
    {
        FilterCheck check =
            Run(Dwingeloo(), new() { PositionErrorM = positionErrorM, VelocityErrorMS = velocityErrorMS }, scalar);

        Assert.That((check.Accepted > 360, check.Rejected), Is.EqualTo((true, 0)));
        Assert.That(check.WorstSigmas, Is.LessThan(3));
        Assert.That(check.BiasHz, Is.EqualTo(-827).Within(2));
    }

    private static TrackingResiduals Dwingeloo() => new(
        TdmFile.Read(TestPaths.ReferenceData("tracking/CAMRAS_Orion_20221130_quad_v2.tdm")),
        TrajectoryFile.Read(TestPaths.ReferenceData("artemis/Post_TLI_Orion_AsFlown_20221213_EPH_OEM.asc")),
        new([GroundStation.Parse("52.8120194,6.3961694,60")], 2216.5e6));

    private static FilterCheck Run(TrackingResiduals residuals, TelemetryFeed assumed, ScalarKind scalar)
    {
        var feed = new TdmFeed("a.tdm", residuals, assumed, Ephemeris.BuiltIn);
        return feed.Check(new Player { Scalar = scalar }.Play(feed.Recording).Output);
    }

    private static Trajectory Coast(StateVector start) =>
        OrbitPropagation.Run(start, start.Epoch.AddSeconds(22_000), new() { KeepsPath = true }).AsTrajectory("craft");

    private static TrackingData Observe(Trajectory truth, string signal, string angles)
    {
        var random = new Random(1);
        double Noise(double sigma) => sigma * (Enumerable.Range(0, 12).Sum(_ => random.NextDouble()) - 6);
        Vector3d SightKm(Epoch epoch) => Enumerable.Range(0, 4).Aggregate(default(Vector3d), (sight, _) =>
            truth.At(epoch.AddSeconds(-sight.Length / LightKmS)).PositionKm - Dish.StateAt(epoch).PositionKm);

        var text = new StringBuilder("CCSDS_TDM_VERS = 2.0\nMETA_START\nTIME_SYSTEM = UTC\nPARTICIPANT_1 = CRAFT\n"
            + $"PARTICIPANT_2 = DISH\nPATH = 1,2\nANGLE_TYPE = {angles}\nMETA_STOP\nDATA_START\n");
        foreach (Epoch epoch in Enumerable.Range(1, 700).Select(step => truth.Start.AddSeconds(30 * step)))
        {
            Vector3d sight = SightKm(epoch);
            Vector3d up = Earth.Fixed(epoch).ToIcrf(Earth.PlaceKm(Math.PI / 18, Math.PI / 9, 1.1) - Dish.EarthFixedKm);
            Vector3d east = Earth.Fixed(epoch).Z.Cross(up).Unit;
            var (x, y, z) = angles == "RADEC" ? sight.Unit : new Axes(up.Cross(east), east, up).FromIcrf(sight.Unit);
            double rateKmS = (SightKm(epoch.AddSeconds(1)).Length - SightKm(epoch.AddSeconds(-1)).Length) / 2;
            string time = epoch.Format(TimeScale.Utc, 6);
            text.Append(signal == "range"
                ? $"RANGE = {time} {sight.Length + Noise(0.01)}\n"
                : $"RECEIVE_FREQ_2 = {time} {(CarrierHz + BiasHz) * (1 - (rateKmS + Noise(1e-5)) / LightKmS)}\n");
            text.Append(
                null, $"ANGLE_1 = {time} {double.RadiansToDegrees(Math.Atan2(y, x)) + Noise(0.002) / Math.Sqrt(1 - z * z)}\n");
            text.Append(null, $"ANGLE_2 = {time} {double.RadiansToDegrees(Math.Asin(z)) + Noise(0.002)}\n");
        }
        using var file = new TextFile(new MemoryStream(Encoding.UTF8.GetBytes($"{text}DATA_STOP\n")), "a.tdm");
        return TdmFile.Read(file);
    }
}
