using System.Collections.Specialized;
using System.Globalization;
using System.Net;
using System.Text.Json;
using Guidance.Cli.Scenarios;
using Guidance.Cli.Viewer.Live;
using Guidance.Cli.Viewer.Logs;
using Guidance.Cli.Viewer.Subjects;
using Guidance.Ground;
using Guidance.Hil.Lines;

namespace Guidance.Cli.Viewer.Server;

/// <summary>What the page can ask and order. Page/types.d.ts has the shapes of the answers.</summary>
internal sealed class Api(Subject subject)
{
    /// <summary>
    /// A live page asks again as soon as it is answered, since timers stop in a hidden tab. This spaces it out.
    /// </summary>
    private static readonly TimeSpan NewsInterval = TimeSpan.FromMilliseconds(100);

    private static readonly JsonSerializerOptions Strict =
        new(JsonSerializerDefaults.Web) { RespectNullableAnnotations = true, RespectRequiredConstructorParameters = true };

    private readonly Task<Dictionary<string, Dictionary<int, Term>>> glossary = Task.Run(Glossary.Read);

    /// <exception cref="InputException">The question is at fault.</exception>
    public async Task<Reply> Get(string name, NameValueCollection query)
    {
        double Number(string key, double fallback) => query[key] is not { } text ? fallback
            : double.TryParse(text, CultureInfo.InvariantCulture, out double value) ? value
            : throw new InputException($"{key} is not a number");
        int Count(string key) => (int)Math.Clamp(Number(key, 0), 0, int.MaxValue);

        subject.Live?.Governor.NotePage();
        ShownFlight flight = subject.Flights.ElementAtOrDefault(Count("flight")) ?? throw new InputException("no such flight");
        switch (name)
        {
            case "about":
                return Reply.Json(About(await glossary));
            case "load":
                return Reply.Json(flight.Load());
            case "plan":
                return Reply.Json(await flight.PlannedPath());
            case "news":
                await Task.Delay(subject.Live is null ? TimeSpan.Zero : NewsInterval);

                // In this order, so that a page that learns of the end has all that came before it.
                object? live = subject.Live?.State();
                object story = flight.News(new(Count("marks"), Count("trials"), Count("solutions")));
                return Reply.Json(new { Live = live, Story = story });
            case "cycles":
                return Reply.Doubles(flight.Rows(Count("from")));
            case "fields":
                return Reply.Json(flight.Fields().Select(field => field.Describe()));
            case "field":
                ChartField asked = ChartField.All.FirstOrDefault(field => field.Name == query["name"])
                    ?? throw new InputException("no such field");
                return Reply.Doubles(flight.Rows(asked, Number("after", double.NegativeInfinity)));
            case "pair" when subject.Pairing is { } pairing:
                return Reply.Json(pairing.At(Number("time", 0)));
            case "other-path" when subject.Pairing is { } pairing:
                return Reply.Doubles(pairing.Other.Path());
            default:
                return Reply.Error(HttpStatusCode.NotFound, "there is no such question");
        }
    }

    /// <exception cref="InputException">The order is at fault, or cannot be obeyed.</exception>
    public async Task<Reply> Post(string name, ReadOnlyMemory<byte> body)
    {
        LiveFlight live = subject.Live ?? throw new InputException("a recording takes no orders");
        live.Governor.NotePage();
        switch (name)
        {
            case "pace":
                Pace pace = Parse<Pace>(body);
                return pace.Rate is null or (>= 0.01 and <= 1e9)
                    ? Reply.Json(await live.Set(pace))
                    : throw new InputException("the rate must be from 0.01 to 1e9");
            case "command" or "fault":
                Form form = Parse<Form>(body);
                Order order = await live.Give(name == "fault" ? OrderKind.Fault : OrderKind.Command, form.Word, form.Keys);
                return Reply.Json(new { Time = order.At.Seconds, order.Text });
            case "scenario":
                return Reply.Json(new { Path = live.SaveScenario() });
            default:
                return Reply.Error(HttpStatusCode.NotFound, "there is no such order");
        }
    }

    private static T Parse<T>(ReadOnlyMemory<byte> body)
    {
        try
        {
            return JsonSerializer.Deserialize<T>(body.Span, Strict) ?? throw new JsonException("It is null.");
        }
        catch (JsonException fault)
        {
            throw new InputException($"the order is not the JSON expected: {fault.Message}");
        }
    }

    private object About(object terms) => new
    {
        subject.Title,
        subject.Warnings,
        Flights = subject.Flights.Select(flight => flight.Log.Name),
        CycleTable.Columns,
        Glossary = terms,
        Baud = DeviceLink.DefaultBaud,
        Pairing = subject.Pairing is not { } pairing ? null : new
        {
            Shown = pairing.Shown.Name,
            Other = pairing.Other.Name,
            pairing.Verdict,
            Notes = pairing.Mismatch?.Notes ?? [],
            Moves = pairing.Mismatch?.OutcomeMoves ?? [],
            Differs = pairing.Mismatch is not null,
            pairing.Mismatch?.Cycle,
            Time = pairing.Mismatch?.TimeS,
        },
        Forms = subject.Live?.Flight is not { } flight
            ? null
            : new { Command = flight.FormsOf(OrderKind.Command), Fault = flight.FormsOf(OrderKind.Fault) },
    };

    private sealed record Form(string Word, Dictionary<string, string> Keys);
}
