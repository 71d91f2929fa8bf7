using System.Runtime.CompilerServices;
using System.Text;

namespace Guidance.Core.Units;

/// <summary>A short name that a packet can carry: UTF-8, filled up with zeros.</summary>
public readonly record struct Label
{
    /// <summary>Its length in bytes.</summary>
    public const int Size = 48;

    private readonly Bytes bytes;

    private Label(scoped ReadOnlySpan<byte> utf8) => utf8.CopyTo(bytes);

    /// <summary>As many whole characters of a text as fit. For the ground.</summary>
    public static Label Of(string text)
    {
        Span<byte> utf8 = stackalloc byte[Size];
        System.Text.Unicode.Utf8.FromUtf16(text, utf8, out _, out int length);
        return new(utf8[..length]);
    }

    /// <inheritdoc/>
    public bool Equals(Label other) => ((ReadOnlySpan<byte>)bytes).SequenceEqual(other.bytes);

    /// <inheritdoc/>
    public override int GetHashCode() => ToString().GetHashCode(StringComparison.Ordinal);

    /// <summary>The text. For the ground.</summary>
    public override string ToString() => Encoding.UTF8.GetString(((ReadOnlySpan<byte>)bytes).TrimEnd((byte)0));

    internal static Label FromUtf8(scoped ReadOnlySpan<byte> utf8) => new(utf8);

    /// <summary>Two of the core's own names, which are ASCII, joined by a dot if there is a first.</summary>
    internal static Label Join(scoped ReadOnlySpan<char> group, scoped ReadOnlySpan<char> name)
    {
        Span<byte> ascii = stackalloc byte[Size];
        int start = group.IsEmpty ? 0 : group.Length + 1, length = Math.Min(Size, start + name.Length);
        for (int index = 0; index < length; index++)
            ascii[index] = (byte)(index < group.Length ? group[index] : index < start ? '.' : name[index - start]);
        return new(ascii[..length]);
    }

    internal void CopyTo(Span<byte> utf8) => ((ReadOnlySpan<byte>)bytes).CopyTo(utf8);

    [InlineArray(Size)]
    private struct Bytes
    {
        private byte first;
    }
}
