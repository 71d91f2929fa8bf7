using System.Globalization;
using System.Text.Json;
using Guidance.Analysis.Replays;
using Guidance.Core.Messages;

namespace Guidance.Analysis.Tests.Replays;

public class LogExportTests
{
    private static Recording Recording => Flown.Flyby.FirstCycles(60).Recording;

    [Test]
    [SetCulture("de-DE")]
    public void The_csv_has_each_status_in_the_units_of_its_heading()
    {
        var text = new StringWriter();
        LogExport.WriteCsv(Recording, "status", text);
        string[][] rows =
            [.. text.ToString().Split(['\r', '\n'], StringSplitOptions.RemoveEmptyEntries).Select(line => line.Split(','))];
        double Last(string heading) => double.Parse(rows[^1][Array.IndexOf(rows[0], heading)], CultureInfo.InvariantCulture);

        StatusReport status = Recording.Recorded.Statuses[^1];
        Assert.That(rows, Has.Length.EqualTo(61));
        Assert.That(rows[1][..2], Is.EqualTo(new[] { "1", "1968-12-21T13:02:34.980Z" }));
        Assert.That(Last("position_x_km"), Is.EqualTo(status.Position.X.Si / 1000).Within(1e-9));
        Assert.That(Last("velocity_z_km_s"), Is.EqualTo(status.Velocity.Z.Si / 1000).Within(1e-12));
        Assert.That(Last("position_sigma_y_m"), Is.EqualTo(status.PositionError.Y.Si).Within(1e-7));
        Assert.That(Last("mass_kg"), Is.EqualTo(126_780).Within(1e-6));
    }

    [Test]
    public void Json_lines_pair_each_frame_with_its_cycle()
    {
        var text = new StringWriter();
        LogExport.WriteJsonLines(Recording, kind: null, text);
        ILookup<string, JsonElement> lines = text.ToString().Split('\n', StringSplitOptions.RemoveEmptyEntries)
            .Select(line => JsonElement.Parse(line)).ToLookup(line => line.GetProperty("kind").GetString());
        static (int, decimal) When(JsonElement line) =>
            (line.GetProperty("cycle").GetInt32(), line.GetProperty("time_s").GetDecimal());

        Assert.That(lines["sensors"].Select(When), Is.EqualTo(lines["status"].Select(When)).And.Exactly(60).Items);
        Assert.That(lines["trial"].Count(), Is.EqualTo(Recording.Recorded.All<TrialReport>().Length).And.Positive);
        Assert.That(lines["status"].First().GetProperty("engine").ValueKind, Is.EqualTo(JsonValueKind.Null));
    }
}
