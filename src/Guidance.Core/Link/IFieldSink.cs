using Guidance.Core.Units;

namespace Guidance.Core.Link;

/// <summary>How a field's bytes are to be read.</summary>
public enum FieldForm
{
    /// <summary>A whole number from zero.</summary>
    Unsigned,

    /// <summary>A whole number in two's complement.</summary>
    Signed,

    /// <summary>0 or 1.</summary>
    Flag,

    /// <summary>0 or 1: whether the optional value that follows means anything.</summary>
    Presence,

    /// <summary>A member of an enumeration.</summary>
    Code,

    /// <summary>Microseconds.</summary>
    Time,

    /// <summary>A Q15.48 multiple of a dimension's scaled unit.</summary>
    Quantity,

    /// <summary>UTF-8, filled up with zeros.</summary>
    Text,
}

/// <summary>Is told a value's declaration, field by field. Only the ground has one.</summary>
internal interface IFieldSink
{
    /// <summary>Gives the enumeration or dimension of the number that comes next, or the type of an optional group.</summary>
    void Next(Type type, string? unit);

    void Number(string name, FieldForm form, int size, long value);

    void Text(string name, Label value);

    void Enter(string group, string? unit);

    void EnterOptional(string name, bool present);

    /// <summary>Ends the latest group or optional value.</summary>
    void Leave();
}
