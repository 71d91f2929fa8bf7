using System.Text;
using Guidance.Core.Messages;
using Guidance.Ground;
using Guidance.Ground.Ephemerides;
using TelemetrySim.Campaigns;
using TelemetrySim.Flights;

namespace TelemetrySim.Tests.Campaigns;

public class CampaignTests
{
    private static readonly FlightSetup ToPerilune = new(
        Bench.Apollo8.UntilPerilune(),
        Ephemeris.BuiltIn);

    private static readonly Campaign ThreeFlights = new(ToPerilune, runs: 3);

    private static readonly FlightRow[] Rows =
    [
        new(1, FlightOutcome.Complete, "arrived") { PeriluneErrorKm = -0.1 / 3, DeltaVMS = 3221.5, Cycles = 9, Digest = 0x1e5 },
        new(2, FlightOutcome.Safe, "a reason, with \"quotes\"; and more") { EntryAngleErrorDeg = 1e-7, Digest = ulong.MaxValue },
        new(3, FlightOutcome.Complete, "reached perilune") { PeriluneErrorKm = 1.25, Alarms = 2 },
    ];

    private static readonly TestCaseData[] Resaved =
    [
        new TestCaseData((string text) => Encoding.UTF8.GetBytes(text)).SetName("As written"),
        new TestCaseData((string text) => Encoding.Unicode.GetBytes("\uFEFF" + text.ReplaceLineEndings("\r\n")))
            .SetName("UTF-16 with CRLF"),
        new TestCaseData((string text) => Encoding.UTF8.GetBytes($"My campaign\n\n{text},,,\n\n"))
            .SetName("A title and blank rows"),
        new TestCaseData((string text) => Encoding.UTF8.GetBytes(text + text)).SetName("Two files joined end to end"),
        new TestCaseData((string text) =>
                Encoding.UTF8.GetBytes(text.Replace(',', ';').Replace("n; w", "n, w").Replace('.', ',')))
            .SetName("Semicolons and decimal commas"),
    ];

    [Test]
    public void Threads_and_shards_do_not_change_the_flights_and_a_seed_flies_one_again()
    {
        using var folder = new ScratchFolder();
        CampaignResult whole = ThreeFlights.Run(Shard.Whole, threads: 3);
        string[] shards = [.. Enumerable.Range(1, 2).Select(number =>
            folder.Write($"{number}.csv", Csv(ThreeFlights.Run(new(number, 2), threads: 1).Flights)))];

        Assert.That(ThreeFlights.Merge(shards.Reverse()).Flights, Is.EqualTo(whole.Flights));
        Assert.That(whole.Flights.Select(flight => flight.Digest), Is.Unique);
        Assert.That(whole.Flights[1], Is.EqualTo(FlightRow.Of(InProcessFlight.Fly(ToPerilune with { Seed = 2 }))));
        Assert.That(whole.Failed, Is.Zero);
    }

    [TestCaseSource(nameof(Resaved))]
    public void A_file_merges_to_the_rows_that_were_written(Func<string, byte[]> save)
    {
        using var folder = new ScratchFolder();
        File.WriteAllBytes(folder.PathOf("a.csv"), save(Csv(Rows)));

        Assert.That(ThreeFlights.Merge([folder.PathOf("a.csv")]).Flights, Is.EqualTo(Rows));
    }

    [TestCase("3221.5", "fast", "a.csv:2: delta_v_m_s is 'fast', not a number")]
    [TestCase("3221.5", "NaN", "a.csv:2: delta_v_m_s is 'NaN', not a number")]
    [TestCase("Safe", "3", "a.csv:3: outcome is '3', not an outcome")]
    [TestCase("\n3,", "\n4,", "a.csv:4: seed 4 is not among 3 runs from seed 1")]
    [TestCase("\n3,", "\n0,", "a.csv:4: seed 0 is not among 3 runs from seed 1")]
    [TestCase("\n3,", "\n1,", "a.csv:4: seed 1 was given before, with another result")]
    [TestCase(",alarms", ",alerts", "a.csv:1: this is not a campaign's file: it has no column 'alarms'")]
    [TestCase("seed,", "x,", "a.csv: this is not a campaign's file: it has no header with a 'seed' column")]
    public void A_spoiled_file_is_refused_with_its_line(string written, string spoiled, string message) =>
        Assert.That(Refusal(Csv(Rows).Replace(written, spoiled)), Does.EndWith(message));

    [Test]
    public void A_file_cut_anywhere_is_refused()
    {
        string text = Csv(Rows).TrimEnd();
        for (int length = 0; length < text.Length; length++)
            Assert.That(Refusal(text[..length]), Is.Not.Empty);
    }

    [Test]
    public void A_missing_flight_is_named() =>
        Assert.That(Refusal(Csv([Rows[0]])), Is.EqualTo("the files lack 2 of the 3 flights, the first being seed 2"));

    [Test]
    public void Shards_of_another_campaign_are_refused()
    {
        FlightSetup[] others =
        [
            ToPerilune with { Scalar = ScalarKind.Fixed64 },
            new(Bench.Apollo8, Ephemeris.BuiltIn),
            ToPerilune with { Mission = ToPerilune.Mission with { Dispersions = new(0.03, 0, 0, 0, 0, 0, 0) } },
        ];

        Assert.That(
            others.Select(other => Refusal(Csv(Rows, new(other, 3)))),
            Is.All.Contains("another mission, ephemeris or scalar"));
    }

    [Test]
    public void Percentiles_are_by_nearest_rank_of_the_magnitudes()
    {
        Assert.That(
            Percentiles.Of([null, .. Enumerable.Range(1, 1000).Select(n => (double?)-n)]),
            Is.EqualTo(new Percentiles(500, 990, 1000)));
        Assert.That(Percentiles.Of([3, -1, 2]), Is.EqualTo(new Percentiles(2, 3, 3)));
        Assert.That(Percentiles.Of([null]), Is.Null);
    }

    [Test]
    public void The_worst_flight_is_a_failed_one_or_else_the_farthest_from_its_goal()
    {
        Assert.That(new CampaignResult(ThreeFlights.Plan, Rows).Worst.Seed, Is.EqualTo(2));
        Assert.That(new CampaignResult(ThreeFlights.Plan, [Rows[0], Rows[2]]).Worst.Seed, Is.EqualTo(3));
        Assert.That(
            new CampaignResult(ThreeFlights.Plan, [Rows[0] with { EntryAngleErrorDeg = -0.09 }, Rows[2]]).Worst.Seed,
            Is.EqualTo(1));
    }

    [Test]
    public void A_shard_is_I_of_N_from_one([Values("0/4", "5/4", "1/0", "1", "1/2/3", "-1/2", "a/b", "")] string text) =>
        Assert.Throws<InputException>(() => Shard.Parse(text));

    private static string Csv(IEnumerable<FlightRow> rows, Campaign campaign = null)
    {
        var text = new StringWriter();
        CampaignCsv.Write(text, rows, (campaign ?? ThreeFlights).Fingerprint);
        return text.ToString();
    }

    private static string Refusal(string csv)
    {
        using var folder = new ScratchFolder();
        return Assert.Throws<InputException>(() => ThreeFlights.Merge([folder.Write("a.csv", csv)])).Message;
    }
}
