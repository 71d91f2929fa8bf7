using System.Runtime.CompilerServices;
using Guidance.Core.Numerics;
using Guidance.Core.Units;

namespace Guidance.Core.Messages;

/// <summary>A message whose values the computer checks before it takes them.</summary>
internal interface IChecked
{
    void Check(ref LimitCheck check);
}

/// <summary>
/// Holds values to their limits, and keeps the first that is outside. The ground checks a mission in more detail and
/// explains; this keeps whatever else arrives from being flown. A field is named after the expression that gives it.
/// </summary>
internal struct LimitCheck
{
    private string? group;

    public Refusal? Refusal { get; private set; }

    public static Refusal? Of<TValue>(in TValue value) where TValue : struct, IChecked
    {
        LimitCheck check = default;
        value.Check(ref check);
        return check.Refusal;
    }

    public void Group<TValue>(in TValue value, [CallerArgumentExpression(nameof(value))] string name = "")
        where TValue : struct, IChecked
    {
        group = name;
        value.Check(ref this);
        group = null;
    }

    public void Count(long value, long least, long most, [CallerArgumentExpression(nameof(value))] string name = "") =>
        OnWire(value, Limit.Whole(SiUnit.Count, least, most), name);

    public void Code<TEnum>(TEnum value, TEnum last, [CallerArgumentExpression(nameof(value))] string name = "")
        where TEnum : struct, Enum =>
        Count(Unsafe.BitCast<TEnum, byte>(value), 0, Unsafe.BitCast<TEnum, byte>(last), name);

    public void Time(Duration value, [CallerArgumentExpression(nameof(value))] string name = "") =>
        OnWire(value.Microseconds, Limit.MissionTime, name);

    public void Time(Duration value, Duration least, Duration most, [CallerArgumentExpression(nameof(value))] string name = "") =>
        OnWire(value.Microseconds, new(SiUnit.Second, least.Microseconds, most.Microseconds), name);

    public void Size<TDimension>(
        Quantity<TDimension> value, Limit limit, [CallerArgumentExpression(nameof(value))] string name = "")
        where TDimension : struct, IDimension => OnWire(value.Bits, limit, name);

    public void Size<TDimension>(
        Quantity3<TDimension> value, Limit limit, [CallerArgumentExpression(nameof(value))] string name = "")
        where TDimension : struct, IDimension => OnWire(value.As<Fixed64>().Length().ToWire(), limit, name);

    public void OnWire(long value, Limit limit, string name) => Millionths(limit.MillionthsOf(value), limit, name);

    public void Millionths(long value, Limit limit, string name)
    {
        if (Refusal is null && !limit.Holds(value))
            Refusal = new(Label.Join(group, name), limit);
    }
}
