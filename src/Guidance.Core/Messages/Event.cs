using System.Runtime.CompilerServices;

namespace Guidance.Core.Messages;

/// <summary>The declaration of an event. The manual, the page, the commentary and the dictionary are made from it.</summary>
internal abstract class EventDefinition
{
    private protected EventDefinition(byte code, string text, string meaning, string name)
    {
        Code = (EventCode)code;
        Text = text;
        Meaning = meaning;
        Name = name;
        Events.Enter(this);
    }

    public EventCode Code { get; }

    public string Name { get; }

    /// <summary>A composite format, whose one item is the argument: in its unit, or in words if it is a code.</summary>
    public string Text { get; }

    public string Meaning { get; }

    /// <summary>Of an alarm: what follows, and what to do.</summary>
    public string? Advice { get; init; }

    /// <summary>The wire tells severity by the number, so that a host knows an alarm that is newer than itself.</summary>
    public bool IsAlarm => new EventReport(default, Code, 0).IsAlarm;

    /// <summary>A repeat within the quiet time is not sent, so that a lasting fault cannot fill the line.</summary>
    public bool IsThrottled => IsAlarm;

    /// <summary>The type of its argument, if it has one.</summary>
    public virtual Type? Argument => null;

    /// <summary>The report's detail counts this many to the argument's SI unit.</summary>
    public int DetailsPerUnit { get; init; } = 1;
}

/// <summary>An event with no argument.</summary>
internal sealed class Event(byte code, string text, string meaning, [CallerMemberName] string name = "")
    : EventDefinition(code, text, meaning, name);

/// <summary>An event whose argument is a code, a count, a span of time, a speed or a ratio.</summary>
internal sealed class Event<TArgument>(byte code, string text, string meaning, [CallerMemberName] string name = "")
    : EventDefinition(code, text, meaning, name)
    where TArgument : struct
{
    public override Type Argument => typeof(TArgument);
}
