using System.Text.Json.Nodes;
using Guidance.Analysis.Outputs;
using Guidance.Analysis.Protocol1;
using Guidance.Core.Messages;
using Guidance.Ground.Packets;
using Guidance.Ground.Text;
using Guidance.Ground.Time;

namespace Guidance.Analysis.Replays;

/// <summary>A recording's messages as tables, with every digit that the wire carried and the unit in each name.</summary>
internal static class LogExport
{
    public static IEnumerable<string> Kinds => Layout.All.Select(layout => layout.Name);

    /// <summary>One row for each message of one kind. Returns how many.</summary>
    public static int WriteCsv(Recording recording, string kind, TextWriter text)
    {
        using var csv = new CsvWriter(
            text, ["cycle", "utc", .. Layout.All.Single(layout => layout.Name == kind).Fields.Select(field => field.Heading)]);
        int count = 0;
        foreach (Entry entry in Entries(recording, kind))
        {
            csv.Row([entry.Cycle, entry.Epoch?.ToString(),
                .. entry.Row.Cells.Select(cell => cell == Field.Absent ? null : cell)]);
            count++;
        }

        return count;
    }

    /// <summary>One object for each message of one kind, or of all. Returns how many.</summary>
    public static int WriteJsonLines(Recording recording, string? kind, TextWriter text)
    {
        int count = 0;
        foreach (Entry entry in Entries(recording, kind))
        {
            var line =
                new JsonObject { ["kind"] = entry.Row.Layout.Name, ["cycle"] = entry.Cycle, ["utc"] = entry.Epoch?.ToString() };
            foreach (var (field, cell) in entry.Row.Layout.Fields.Zip(entry.Row.Cells))
                line[field.Heading] = JsonOf(field, cell);
            text.WriteLine(line.ToJsonString());
            count++;
        }

        return count;
    }

    private static JsonNode? JsonOf(Field field, string cell) => cell switch
    {
        _ when field.Unit is not null => Field.Number(cell),
        Field.Absent => null,
        "yes" or "no" => cell == "yes",
        _ => (JsonNode)cell,
    };

    /// <summary>Cycle by cycle: what the computer received, then what it sent.</summary>
    private static IEnumerable<Entry> Entries(Recording recording, string? kind)
    {
        IEnumerable<object> input = Frames.In(recording.Input).Select(frame => frame.Message).OfType<object>();
        using IEnumerator<object> unread = WithSensorRows(input.Where(each => Layout.Of(each) is not null)).GetEnumerator();
        IReadOnlyList<IReadOnlyList<object>> cycles = recording.Recorded?.Cycles ?? [];
        for (int index = 0; index <= cycles.Count; index++)
        {
            IReadOnlyList<object> said = index < cycles.Count ? cycles[index] : [];
            StatusReport? status = said is [.., StatusReport last] ? last : null;
            Epoch? epoch = status is { Time: var time } ? recording.Upload?.Epoch + time : null;
            foreach (object message in InputOf(unread, status).Concat(said)
                .Where(message => kind is null || Layout.Of(message)!.Name == kind))
                yield return new(index + 1, epoch, Row.Of(message)!);
        }
    }

    /// <summary>Follows each cycle's input with the row "sensors", which gathers it.</summary>
    private static IEnumerable<object> WithSensorRows(IEnumerable<object> input)
    {
        List<object> measurements = [];
        foreach (object message in input)
        {
            yield return message;
            if (message is CycleFrame closing)
            {
                yield return SensorFrame.Merge(closing, measurements);
                measurements.Clear();
            }
            else if (!Protocol.IsAnswered(MessageCatalogue.Of(message).Kind) && message is not BoardInput)
            {
                measurements.Add(message);
            }
        }
    }

    /// <summary>Up to the frame that the status answers; with no status, all that is left.</summary>
    private static IEnumerable<object> InputOf(IEnumerator<object> unread, StatusReport? status)
    {
        while (unread.MoveNext())
        {
            yield return unread.Current;
            if (unread.Current is SensorFrame frame && frame.Time >= status?.Time)
                yield break;
        }
    }

    private sealed record Entry(int Cycle, Epoch? Epoch, Row Row);
}
