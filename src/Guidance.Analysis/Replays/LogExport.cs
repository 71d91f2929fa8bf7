using System.Text.Json.Nodes;
using Guidance.Analysis.Outputs;
using Guidance.Analysis.Protocol1;
using Guidance.Core.Messages;
using Guidance.Core.Units;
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
        using IEnumerator<List<object>> unread = ByFrame(input.Where(each => Layout.Of(each) is not null)).GetEnumerator();
        IReadOnlyList<IReadOnlyList<object>> cycles = recording.Recorded?.Cycles ?? [];
        bool hasInput = unread.MoveNext();
        for (int index = 0; index < cycles.Count || hasInput; index++)
        {
            IReadOnlyList<object> said = index < cycles.Count ? cycles[index] : [];

            // A frame whose status is missing goes with the next status. After the last, each is a cycle of its own.
            Duration? time = said is [.., StatusReport status] ? status.Time : hasInput ? TimeOf(unread.Current) : null;
            List<(object Message, Duration? Time)> messages = [];
            for (; hasInput && (time is null || TimeOf(unread.Current) <= time); hasInput = unread.MoveNext())
                messages.AddRange(unread.Current.Select(message => (message, TimeOf(unread.Current))));
            messages.AddRange(said.Select(message => (message, time)));
            foreach (var (message, at) in messages.Where(each => kind is null || Layout.Of(each.Message)!.Name == kind))
                yield return new(index + 1, recording.Upload?.Epoch + at, Row.Of(message)!);
        }
    }

    private static Duration? TimeOf(List<object> input) => (input[^1] as SensorFrame?)?.Time;

    /// <summary>Each frame with what came before it, and then the row "sensors", which gathers its measurements.</summary>
    private static IEnumerable<List<object>> ByFrame(IEnumerable<object> input)
    {
        List<object> messages = [];
        foreach (object message in input)
        {
            messages.Add(message);
            if (message is not CycleFrame closing)
                continue;
            List<object> measurements =
                messages.FindAll(each => !Protocol.IsAnswered(MessageCatalogue.Of(each).Kind) && each is not BoardInput);
            yield return [.. messages, SensorFrame.Merge(closing, measurements)];
            messages.Clear();
        }

        if (messages.Count > 0)
            yield return messages;
    }

    private sealed record Entry(int Cycle, Epoch? Epoch, Row Row);
}
