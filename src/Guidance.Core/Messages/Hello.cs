using Guidance.Core.Link;

namespace Guidance.Core.Messages;

/// <summary>The arithmetic that a flight runs in.</summary>
public enum ScalarKind : byte
{
    /// <summary>IEEE 754 double precision.</summary>
    Float64 = 0,

    /// <summary>Q15.48 fixed point.</summary>
    Fixed64 = 1,
}

/// <summary>Forgets any earlier flight and starts a new one. Its layout is the same in every protocol version.</summary>
/// <param name="ProtocolVersion">The sender's version.</param>
/// <param name="Scalar">The arithmetic to fly in.</param>
public readonly record struct Hello(ushort ProtocolVersion, ScalarKind Scalar) : IMessage<Hello>
{
    /// <inheritdoc/>
    public static MessageKind Kind => MessageKind.Hello;

    Hello IWireValue<Hello>.Transfer(ref Wire wire) => new(wire.UInt16(ProtocolVersion), wire.Code(Scalar));
}
