using System.Runtime.CompilerServices;
using Guidance.Core.Units;

namespace Guidance.Core.Link;

/// <summary>A value with a wire form. One method both reads and writes it, so the two cannot disagree.</summary>
/// <typeparam name="TSelf">The implementing type.</typeparam>
public interface IWireValue<TSelf> where TSelf : struct
{
    /// <summary>Writing: puts this value on the wire. Reading: ignores it. Either way returns what the wire holds.</summary>
    internal TSelf Transfer(ref Wire wire);
}

/// <summary>A cursor that reads or writes big-endian fields. Running off the end is a flag, never an exception.</summary>
internal ref struct Wire
{
    private readonly ReadOnlySpan<byte> source;
    private readonly Span<byte> destination;
    private readonly bool writing;

    private Wire(ReadOnlySpan<byte> source, Span<byte> destination, bool writing)
    {
        this.source = source;
        this.destination = destination;
        this.writing = writing;
    }

    public int Position { get; private set; }

    public bool Failed { get; private set; }

    public static Wire Reading(ReadOnlySpan<byte> bytes) => new(bytes, default, writing: false);

    public static Wire Writing(Span<byte> bytes) => new(bytes, bytes, writing: true);

    public byte Byte(byte value) => (byte)Integer(value, 1);

    public ushort UInt16(ushort value) => (ushort)Integer(value, 2);

    public int Int32(int value) => (int)Integer(value, 4);

    public long Int64(long value) => Integer(value, 8);

    public bool Flag(bool value)
    {
        byte flag = Byte(value ? (byte)1 : (byte)0);
        Failed |= flag > 1;
        return flag == 1;
    }

    /// <summary>A one-byte enumeration.</summary>
    public TEnum Code<TEnum>(TEnum value) where TEnum : struct, Enum =>
        Unsafe.BitCast<byte, TEnum>(Byte(Unsafe.BitCast<TEnum, byte>(value)));

    public Duration Duration(Duration value) => new(Int64(value.Microseconds));

    public Duration? Optional(Duration? value) => Flag(value.HasValue) ? Duration(value.GetValueOrDefault()) : null;

    public Quantity<TDimension> Quantity<TDimension>(Quantity<TDimension> value) where TDimension : struct, IDimension =>
        new(Int64(value.Bits));

    public TValue Value<TValue>(TValue value) where TValue : struct, IWireValue<TValue> => value.Transfer(ref this);

    /// <summary>A flag, followed by the value when there is one.</summary>
    public TValue? Optional<TValue>(TValue? value) where TValue : struct, IWireValue<TValue> =>
        Flag(value.HasValue) ? Value(value.GetValueOrDefault()) : null;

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
