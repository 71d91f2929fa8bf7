using Guidance.Core.Fdir;
using Guidance.Core.Messages;
using Guidance.Core.Navigation;
using Guidance.Core.Numerics;
using static Guidance.Core.Tests.Rig<Guidance.Core.Numerics.Float64>;

namespace Guidance.Core.Tests.Fdir;

internal sealed class SightingMonitorTests
{
    private static readonly SensorId Station = SensorIds.Station(0);

    private Rig<Float64> rig;
    private SightingMonitor<Float64> monitor;

    [SetUp]
    public void Begin()
    {
        rig = new();
        monitor = new(rig.Tables.Rules, rig.Downlink);
    }

    [TestCase(50, 1, ExpectedResult = 2, Description = "The sightings drew the filter away")]
    [TestCase(3, 1, ExpectedResult = 7, Description = "By less than the gate")]
    [TestCase(50, 50, ExpectedResult = null, Description = "The station fits neither")]
    [TestCase(1, 50, ExpectedResult = null, Description = "The sightings were right")]
    [TestCase(1.2, 0.7, ExpectedResult = null, Description = "Noise")]
    public int? A_station_votes_for_the_filter_that_it_fits(double ofFilter, double ofSubFilter) =>
        FramesToVote(Station, ofFilter, ofSubFilter);

    [TestCase(1, 11, ExpectedResult = 3, Description = "Only the filter that has followed them believes them")]
    [TestCase(11, 11, ExpectedResult = null, Description = "Both refuse them")]
    [TestCase(1, 8, ExpectedResult = null, Description = "The sub-filter may be too sure of itself")]
    public int? Sightings_alone_are_held_to_the_sub_filter(double ofFilter, double ofSubFilter) =>
        FramesToVote(SensorId.MoonSighting, ofFilter, ofSubFilter);

    [Test]
    public void One_wild_reading_in_thirty_decides_nothing() => Assert.That(
        Enumerable.Range(0, 200).Select(frame => Weigh(Station, frame % 30 == 0 ? 1_000 : 1, 1)),
        Has.All.EqualTo(SubFilterFate.GoesOn));

    [Test]
    public void A_sub_filter_that_a_station_contradicts_is_ended() =>
        Assert.That(Weigh(Station, 1, 6), Is.EqualTo(SubFilterFate.Ends));

    [TestCase(4, ExpectedResult = true)]
    [TestCase(6, ExpectedResult = false)]
    public bool The_sub_filter_takes_a_reading_inside_its_own_gate(double sigmas)
    {
        var subFilter = new Estimate<Float64>();
        subFilter.Covariance.AddError(position: Km(10));
        monitor.Correct(subFilter, Frame(Station, sigmas));
        return subFilter.State.Position.X > 0;
    }

    [Test]
    public void A_sextant_that_is_voted_out_is_used_again_only_when_the_ground_has_long_been_silent()
    {
        FramesToVote(Station, 50, 1);

        Assert.That(rig.Raised, Does.Contain(EventCode.SextantVotedOut));
        Assert.That(monitor.Suspects(Seconds(40_000)), Is.EqualTo(SensorId.EarthSighting.Bit() | SensorId.MoonSighting.Bit()));
        Assert.That(monitor.Suspects(Seconds(44_000)), Is.Zero);
    }

    private static Observation<Float64>[] Frame(SensorId sensor, double sigmas) =>
        [new(sensor, Block.Position, new(1, 0, 0), Km(sigmas), Km(1)) { Expected = Km(1) }];

    private SubFilterFate Weigh(SensorId sensor, double ofFilter, double ofSubFilter) => monitor.Weigh(
        SightingMonitor<Float64>.Fit(Frame(sensor, ofFilter)), SightingMonitor<Float64>.Fit(Frame(sensor, ofSubFilter)));

    private int? FramesToVote(SensorId sensor, double ofFilter, double ofSubFilter) =>
        Enumerable.Range(1, 100).Cast<int?>()
            .FirstOrDefault(_ => Weigh(sensor, ofFilter, ofSubFilter) == SubFilterFate.TakesOver);
}
