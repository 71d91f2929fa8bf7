using System.Globalization;
using System.Text.RegularExpressions;
using Guidance.Core.Units;
using Guidance.Ground.Time;

namespace Guidance.Ground.Tests.Time;

public class EpochTests
{
    [TestCase("2026-04-02T22:01:12.084Z", TimeScale.Tai, "2026-04-02T22:01:49.084")]
    [TestCase("2026-04-02T22:01:12.084Z", TimeScale.Tt, "2026-04-02T22:02:21.268")]
    [TestCase("1980-01-06T00:00:00Z", TimeScale.Gps, "1980-01-06T00:00:00.000")]
    [TestCase("2016-12-31T23:59:60.5Z", TimeScale.Tai, "2017-01-01T00:00:36.500")]
    [TestCase("1968-12-21T12:51:00Z", TimeScale.Tt, "1968-12-21T12:51:39.211")]
    [TestCase("1960-01-01T00:00:00Z", TimeScale.Tai, "1960-01-01T00:00:00.943")]
    [TestCase("1971-12-31T23:59:60.1Z", TimeScale.Tai, "1972-01-01T00:00:09.992")]
    public void Utc_is_read_on_other_clocks(string utc, TimeScale scale, string expected) =>
        Assert.That(Epoch.Parse(utc).Format(scale), Is.EqualTo(expected));

    [Test]
    public void Tdb_less_Tt_matches_the_full_series()
    {
        // SOFA's test of iauDtdb gives this for JD 2448939.623; its place on the Earth adds under 2 microseconds.
        double seconds =
            Epoch.FromJulianDate(2448939.623m, TimeScale.Tt).SecondsSince(Epoch.FromJulianDate(2448939.623m, TimeScale.Tdb));
        Assert.That(seconds, Is.EqualTo(-0.00128036800).Within(10e-6));
    }

    [TestCase("1968-356T12:51:00")]
    [TestCase(" 1968-12-21 12:51 ")]
    [TestCase("1968-12-21t12:51:00.000000000000z")]
    [TestCase("1968-12-21T07:51:00-05:00")]
    [TestCase("1968-12-22T00:21+1130")]
    public void Every_spelling_gives_the_same_instant(string text) =>
        Assert.That(Epoch.Parse(text), Is.EqualTo(Epoch.Parse("1968-12-21T12:51:00Z")));

    [TestCase("", "not a time")]
    [TestCase("12/21/1968", "not a time")]
    [TestCase("２０２６-01-01", "not a time")]
    [TestCase("2026-02-29T00:00:00", "calendar")]
    [TestCase("2026-366T00:00:00", "calendar")]
    [TestCase("2026-01-01T24:00:00", "time of day")]
    [TestCase("2026-12-31T23:59:60", "more seconds")]
    [TestCase("2016-12-31T23:58:60", "more seconds")]
    [TestCase("1968-01-31T23:59:59.95", "more seconds")]
    [TestCase("9999-01-01T00:00:00", "outside the years")]
    public void What_no_clock_showed_is_refused(string text, string reason) =>
        Assert.That(() => Epoch.Parse(text), Throws.TypeOf<InputException>().With.Message.Contains(reason));

    [TestCase("2016-12-31T23:59:59.9996", "2016-12-31T23:59:60.000Z")]
    [TestCase("2016-12-31T23:59:60.9996", "2017-01-01T00:00:00.000Z")]
    [TestCase("1999-12-31T23:59:59.9996", "2000-01-01T00:00:00.000Z")]
    public void Rounding_carries_through_leap_seconds(string text, string expected) =>
        Assert.That(Epoch.Parse(text).ToString(), Is.EqualTo(expected));

    [Test]
    public void Text_round_trips_to_the_nanosecond([Values] TimeScale scale)
    {
        var random = new Random(1);
        for (int i = 0; i < 5000; i++)
        {
            var epoch = new Epoch(random.NextInt64(-1_400_000_000_000_000_000, 2_000_000_000_000_000_000));
            Assert.That(Epoch.Parse(epoch.Format(scale, 9), scale).TdbNanoseconds - epoch.TdbNanoseconds, Is.InRange(-1, 1));
        }
    }

    [Test]
    public void Sums_are_exact_and_bounded()
    {
        Epoch start = Epoch.Parse("2059-12-31T00:00:00.000000001", TimeScale.Tdb);
        Assert.That(
            (start + new Duration(1)).AddSeconds(-86_400.5).Format(TimeScale.Tdb, 9),
            Is.EqualTo("2059-12-29T23:59:59.500001001"));
        Assert.That(() => start.AddSeconds(1e10), Throws.TypeOf<InputException>());
        Assert.That(() => start.AddSeconds(double.NaN), Throws.TypeOf<InputException>());
    }

    [Test]
    public void Julian_dates_begin_at_noon()
    {
        Assert.That(Epoch.FromJulianDate(2451545.0, TimeScale.Tdb), Is.EqualTo(default(Epoch)));
        Assert.That(Epoch.FromJulianDate(2440214.75m, TimeScale.Utc).ToString(), Is.EqualTo("1968-12-24T06:00:00.000Z"));
        Assert.That(Epoch.Parse("1968-12-24T06:00Z").JulianDate(TimeScale.Utc), Is.EqualTo(2440214.75));
    }

    [Test]
    public void Utc_follows_every_row_of_the_published_table()
    {
        MatchCollection rows = Regex.Matches(
            File.ReadAllText(TestPaths.ReferenceData("time/tai-utc.dat")),
            @"JD (\S+) +TAI-UTC= *(\S+) +S \+ \(MJD - (\d+)\.\) X ([\d.]+)");
        Assert.That(rows, Has.Count.EqualTo(41));
        foreach (Match row in rows)
        {
            double[] v = [.. row.Groups.Values.Skip(1).Select(group => double.Parse(group.Value, CultureInfo.InvariantCulture))];
            double day = v[0] + 10.25;
            double offset = Epoch.FromJulianDate(day, TimeScale.Utc).SecondsSince(Epoch.FromJulianDate(day, TimeScale.Tai));
            Assert.That(offset, Is.EqualTo(v[1] + (day - 2400000.5 - v[2]) * v[3]).Within(1e-7), row.Value);
        }
    }
}
