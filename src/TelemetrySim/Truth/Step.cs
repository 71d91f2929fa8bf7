using Guidance.Core.Units;

namespace TelemetrySim.Truth;

/// <summary>
/// One step of the truth. A state inside it comes from a shorter step, so it is as good as the one at its end.
/// </summary>
internal sealed class Step(Rate rate, Duration start, TrueState first, Duration end)
{
    private TrueState? last;

    public TrueState FirstRate { get; } = rate(start.Seconds, first);

    public Duration Start => start;

    public Duration End => end;

    public TrueState At(Duration time) =>
        time == start ? first : time == end ? last ??= Integrated(end) : Integrated(time);

    /// <summary>The first microsecond at which a condition holds, given that it holds at <paramref name="latest"/>.</summary>
    public Duration FirstTime(Func<Duration, bool> holds, Duration latest)
    {
        Duration earliest = start;
        while ((latest - earliest).Microseconds > 1)
        {
            var middle = new Duration((earliest + latest).Microseconds / 2);
            (earliest, latest) = holds(middle) ? (earliest, middle) : (middle, latest);
        }

        return latest;
    }

    private TrueState Integrated(Duration until) =>
        RungeKutta.Step(rate, start.Seconds, first, (until - start).Seconds, FirstRate);
}
