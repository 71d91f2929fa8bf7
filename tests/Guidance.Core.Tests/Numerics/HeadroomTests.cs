using Guidance.Core.Dynamics;
using Guidance.Core.Executive;
using Guidance.Core.Flight;
using Guidance.Core.Link;
using Guidance.Core.Messages;
using Guidance.Core.Numerics;
using Guidance.Core.Units;
using Guidance.Ground.Ephemerides;
using Guidance.Ground.Missions;
using TelemetrySim.Flights;

namespace Guidance.Core.Tests.Numerics;

/// <summary>Flies in fixed point with every result watched, and prints the tables of docs/fixed-point.md.</summary>
[NonParallelizable]
public class HeadroomTests
{
    private readonly Dictionary<string, (double Least, double Most)> ranges = [];

    [Test]
    public void Apollo_8_stays_within_half_the_range() => AssertHeadroom("apollo8");

    [Test]
    [Explicit("Takes several times as long as the one mission.")]
    public void Every_mission_stays_within_half_the_range() => AssertHeadroom([.. BuiltInMissions.Names]);

    private static double Headroom(double value) => Math.Log2(32_768 / value);

    private void AssertHeadroom(params string[] missions)
    {
        foreach (string mission in missions)
            Fly(new(BuiltInMissions.Load(mission), Ephemeris.BuiltIn) { Scalar = ScalarKind.Fixed64 });

        foreach (var (name, (least, most)) in ranges)
            TestContext.Out.WriteLine($"| {name} | {least:g2} to {most:g4} | {Headroom(most):f1} | {Math.Log2(least) + 48:f0} |");
        foreach (Watched.Peak peak in Watched.Peaks)
            TestContext.Out.WriteLine($"| {peak.Kind} | {peak.Largest:g4} | {Headroom(peak.Largest):f1} | {peak.Place} |");
        Assert.That(Watched.Peaks.SelectMany(peak => peak.InvalidAt), Is.Empty);
        Assert.That(Watched.Peaks.Select(peak => Headroom(peak.Largest)), Is.All.GreaterThan(1));
    }

    /// <summary>
    /// A watched executive hears each frame too. Its answers also check fixed point's short cuts and vector code.
    /// </summary>
    private void Fly(FlightSetup setup)
    {
        var (session, tables, sky) =
            (new FlightSession(setup), new FlightTables(), new OnboardEphemeris<Float64> { Count = setup.Upload.Sky.Length });
        var (downlink, uplink, decoder) = (new Downlink(tables.Rules), new Uplink(tables), new FrameDecoder());
        var watched = new CyclicExecutive<Watched>(tables, downlink, new());
        Array.ForEach(setup.Upload.Sky, segment => sky.Load(segment));
        CycleFrame frame = default;
        session.StatusReceived += status =>
        {
            downlink.BeginReply();
            downlink.Now = frame.Time;
            if (frame.Time == default)
                watched.Start();
            Assert.That(watched.Cycle(frame, default, default, 0) == status, $"The status at {status.Time} differs.");
            Note(status, sky);
        };
        FlightResult result = InProcessFlight.Fly(session, sent: bytes =>
        {
            while (decoder.TryRead(ref bytes, out Packet packet))
                _ = uplink.Take(packet, watched) is not null || watched.TryIngest(packet) || packet.TryRead(out frame);
        });
        Assert.That(result.Outcome, Is.EqualTo(FlightOutcome.Complete));
    }

    private void Note(StatusReport status, OnboardEphemeris<Float64> sky)
    {
        Float64 time = status.Time.As<Float64>();
        Vec3<Float64> position = status.Position.As<Float64>();
        double earth = position.Length().Value, moon = (position - sky.MoonPosition(time)).Length().Value;
        Note("time", time.Value);
        Note("distance from the Earth", earth);
        Note("distance from the Moon", moon);
        Note("squared distance", earth * earth, moon * moon);
        Note("inverse square", 1 / (earth * earth), 1 / (moon * moon));
        Note("speed", status.Velocity.As<Float64>().Length().Value);
        Note("Earth's pull", Bodies<Float64>.EarthGm.Value / (earth * earth));
        Note("Moon's pull", Bodies<Float64>.MoonGm.Value / (moon * moon));
        sky.SpanAt(time, out Float64 x).Sun(x, out _, out Float64 tide);
        Note("Sun's tide times 2^20", tide.Value * earth);
        Note("mass", status.Mass.As<Float64>().Value);
        Note("position sigma times 2^8", Sigmas(status.PositionError));
        Note("velocity sigma times 2^8", Sigmas(status.VelocityError));
    }

    private static double[] Sigmas<TDimension>(Quantity3<TDimension> sigma) where TDimension : struct, IDimension =>
        [.. new[] { sigma.X, sigma.Y, sigma.Z }.Select(axis => axis.As<Float64>().Value * 256)];

    private void Note(string name, params double[] values)
    {
        foreach (double value in values.Where(value => value > 0))
        {
            var (least, most) = ranges.GetValueOrDefault(name, (value, value));
            ranges[name] = (Math.Min(least, value), Math.Max(most, value));
        }
    }
}
