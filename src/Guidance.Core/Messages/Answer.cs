namespace Guidance.Core.Messages;

/// <summary>What the computer says of a message, before it is put into packets.</summary>
/// <param name="Verdict">Whether it was taken.</param>
/// <param name="Index">What the acknowledgement carries.</param>
/// <param name="Refusal">What was out of range.</param>
internal readonly record struct Answer(Verdict Verdict, ushort Index = 0, Refusal? Refusal = null)
{
    public bool IsAccepted => Verdict == Verdict.Accepted;

    /// <summary>Accepted, unless a check found something.</summary>
    public static Answer Of(Refusal? refusal, ushort index = 0) =>
        new(refusal is null ? Verdict.Accepted : Verdict.OutOfRange, index, refusal);
}
