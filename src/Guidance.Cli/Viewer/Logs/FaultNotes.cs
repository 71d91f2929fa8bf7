using System.Globalization;
using Guidance.Cli.Scenarios;
using static System.FormattableString;

namespace Guidance.Cli.Viewer.Logs;

/// <summary>
/// Injected faults as lines of a recording's header: <c>fault.1=3600 weak_engine, thrust 90 %</c>. The line shows only what
/// they did.
/// </summary>
internal static class FaultNotes
{
    private const string Prefix = "fault.";

    public static IEnumerable<(string Key, string Value)> Of(IEnumerable<Order> orders) => orders
        .Where(order => order.Kind == OrderKind.Fault)
        .Select((order, index) => (Invariant($"{Prefix}{index + 1}"), Invariant($"{order.At.Seconds} {order.Text}")));

    internal static Mark[] Read(IReadOnlyDictionary<string, string> notes) =>
    [
        .. notes.Where(note => note.Key.StartsWith(Prefix, StringComparison.Ordinal))
            .Select(note => note.Value.Split(' ', 2) is [var time, var text]
                && double.TryParse(time, CultureInfo.InvariantCulture, out double timeS) && double.IsFinite(timeS)
                    ? new Mark(timeS, "fault", text)
                    : null)
            .OfType<Mark>(),
    ];
}
