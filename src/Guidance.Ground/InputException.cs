namespace Guidance.Ground;

/// <summary>
/// Something a user gave cannot be used. The message is all that they see, so it names the place and the cause.
/// </summary>
public sealed class InputException(string cause, string? file = null, int? line = null)
    : Exception(file is null ? cause : line is null ? $"{file}: {cause}" : FormattableString.Invariant($"{file}:{line}: {cause}"))
{
    public string Cause { get; } = cause;

    public string? File { get; } = file;

    public int? Line { get; } = line;

    /// <summary>Does work that was put off past its line, and blames that line if it fails.</summary>
    internal static T AtLine<T>(int line, Func<T> work)
    {
        try
        {
            return work();
        }
        catch (InputException e) when (e is { File: null, Line: null })
        {
            throw new InputException(e.Cause, line: line);
        }
    }

    /// <inheritdoc cref="AtLine{T}"/>
    internal static void AtLine(int line, Action work) => AtLine(line, () =>
    {
        work();
        return 0;
    });
}
