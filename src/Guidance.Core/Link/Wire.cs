using System.Buffers.Binary;
using System.Runtime.CompilerServices;
using Guidance.Core.Units;

namespace Guidance.Core.Link;

/// <summary>
/// A value with a wire form. Its one method is its whole declaration: it reads the value, writes it, and names its fields
/// for the ground's tables, so that none of those can disagree.
/// </summary>
/// <typeparam name="TSelf">The implementing type.</typeparam>
public interface IWireValue<TSelf> where TSelf : struct
{
    /// <summary>Writing: puts this value on the wire. Reading: ignores it. Either way returns what the wire holds.</summary>
    internal TSelf Transfer(ref Wire wire);
}

/// <summary>
/// A cursor that reads, writes or describes big-endian fields. Running off the end is a flag, never an exception. A field
/// is named after the expression that gives it, unless a name is passed; its unit is only how the ground shows it.
/// </summary>
internal ref struct Wire
{
    /// <summary>The name of a group whose fields keep their own names.</summary>
    public const string Flat = "*";

    private readonly ReadOnlySpan<byte> source;
    private readonly Span<byte> destination;
    private readonly bool writing;
    private readonly IFieldSink? sink;

    private Wire(ReadOnlySpan<byte> source, Span<byte> destination, bool writing, IFieldSink? sink = null)
    {
        this.source = source;
        this.destination = destination;
        this.writing = writing;
        this.sink = sink;
    }

    public int Position { get; private set; }

    public bool Failed { get; private set; }

    public static Wire Reading(ReadOnlySpan<byte> bytes) => new(bytes, default, writing: false);

    public static Wire Writing(Span<byte> bytes) => new(bytes, bytes, writing: true);

    /// <summary>Writes, and tells the sink of each field.</summary>
    public static Wire Describing(Span<byte> scratch, IFieldSink sink) => new(scratch, scratch, writing: true, sink);

    public byte Byte(byte value, [CallerArgumentExpression(nameof(value))] string name = "") =>
        (byte)Field(value, 1, FieldForm.Unsigned, name);

    public ushort UInt16(ushort value, [CallerArgumentExpression(nameof(value))] string name = "") =>
        (ushort)Field(value, 2, FieldForm.Unsigned, name);

    public int Int32(int value, [CallerArgumentExpression(nameof(value))] string name = "") =>
        (int)Field(value, 4, FieldForm.Signed, name);

    public long Int64(long value, [CallerArgumentExpression(nameof(value))] string name = "") =>
        LongField(value, FieldForm.Signed, name);

    public bool Flag(bool value, [CallerArgumentExpression(nameof(value))] string name = "") =>
        Truth(Field(value ? 1 : 0, 1, FieldForm.Flag, name));

    /// <summary>A one-byte enumeration.</summary>
    public TEnum Code<TEnum>(TEnum value, [CallerArgumentExpression(nameof(value))] string name = "")
        where TEnum : struct, Enum
    {
        sink?.Next(typeof(TEnum), null);
        return Unsafe.BitCast<byte, TEnum>((byte)Field(Unsafe.BitCast<TEnum, byte>(value), 1, FieldForm.Code, name));
    }

    public Duration Duration(Duration value, [CallerArgumentExpression(nameof(value))] string name = "") =>
        new(LongField(value.Microseconds, FieldForm.Time, name));

    public Quantity<TDimension> Quantity<TDimension>(
        Quantity<TDimension> value, string? unit = null, [CallerArgumentExpression(nameof(value))] string name = "")
        where TDimension : struct, IDimension
    {
        sink?.Next(typeof(TDimension), unit);
        return new(LongField(value.Bits, FieldForm.Quantity, name));
    }

    public Label Label(Label value, [CallerArgumentExpression(nameof(value))] string name = "")
    {
        Span<byte> text = stackalloc byte[Units.Label.Size];
        value.CopyTo(text);
        for (int index = 0; index < text.Length; index++)
            text[index] = (byte)Integer(text[index], 1);
        sink?.Text(name, value);
        return Units.Label.FromUtf8(text);
    }

    /// <summary>A group of fields. Their names follow the group's, or stand in place of a star in it.</summary>
    public TValue Value<TValue>(TValue value, string? unit = null, [CallerArgumentExpression(nameof(value))] string name = "")
        where TValue : struct, IWireValue<TValue>
    {
        sink?.Enter(name, unit);
        TValue onWire = value.Transfer(ref this);
        sink?.Leave();
        return onWire;
    }

    public Duration? Optional(Duration? value, [CallerArgumentExpression(nameof(value))] string name = "") =>
        Close(Presence(value.HasValue, name), Duration(value.GetValueOrDefault(), name));

    public Quantity<TDimension>? Optional<TDimension>(
        Quantity<TDimension>? value, string? unit = null, [CallerArgumentExpression(nameof(value))] string name = "")
        where TDimension : struct, IDimension =>
        Close(Presence(value.HasValue, name), Quantity(value.GetValueOrDefault(), unit, name));

    public TValue? Optional<TValue>(
        TValue? value, string? unit = null, [CallerArgumentExpression(nameof(value))] string name = "")
        where TValue : struct, IWireValue<TValue>
    {
        sink?.Next(typeof(TValue), null);
        return Close(Presence(value.HasValue, name), Value(value.GetValueOrDefault(), unit, name));
    }

    /// <summary>The flag before an optional value. An absent value still takes its room, so each kind has one layout.</summary>
    private bool Presence(bool hasValue, string name)
    {
        bool present = Truth(Integer(hasValue ? 1 : 0, 1));
        sink?.EnterOptional(name, present);
        return present;
    }

    private readonly TValue? Close<TValue>(bool present, TValue value) where TValue : struct
    {
        sink?.Leave();
        return present ? value : null;
    }

    private bool Truth(long flag)
    {
        Failed |= flag > 1;
        return flag == 1;
    }

    private long Field(long value, int size, FieldForm form, string name)
    {
        sink?.Number(name, form, size, value);
        return Integer(value, size);
    }

    /// <summary>A field of eight bytes, as nearly all are.</summary>
    private long LongField(long value, FieldForm form, string name)
    {
        sink?.Number(name, form, sizeof(long), value);
        int at = Position;
        if (at + sizeof(long) > source.Length)
        {
            Failed = true;
            return 0;
        }

        Position = at + sizeof(long);
        if (!writing)
            return BinaryPrimitives.ReadInt64BigEndian(source[at..]);
        BinaryPrimitives.WriteInt64BigEndian(destination[at..], value);
        return value;
    }

    private long Integer(long value, int size)
    {
        if (Position + size > source.Length)
        {
            Failed = true;
            return 0;
        }

        long onWire = 0;
        for (int shift = 8 * (size - 1); shift >= 0; shift -= 8, Position++)
        {
            if (writing)
                destination[Position] = (byte)(value >> shift);
            onWire = (onWire << 8) | source[Position];
        }

        return onWire;
    }
}
