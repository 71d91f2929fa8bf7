using Guidance.Core.Messages;
using Guidance.Core.Numerics;
using Guidance.Core.Units;

namespace Guidance.Core.Flight;

/// <summary>The corrections of one leg.</summary>
/// <param name="Times">Offsets from its start or end.</param>
/// <param name="Start">When the leg began.</param>
/// <param name="End">When it is expected to end.</param>
/// <param name="Margin">No correction comes nearer its end than this.</param>
internal readonly record struct CorrectionSchedule<T>(CorrectionTimes Times, T Start, T End, T Margin)
    where T : struct, IScalar<T>
{
    /// <summary>
    /// The first correction well after a time. The gap keeps one from being flown twice when the leg's end, and it with that,
    /// has just moved a little.
    /// </summary>
    public T? NextAfter(T time)
    {
        T? next = null;
        for (int index = 0; index < CorrectionTimes.Count; index++)
        {
            T offset = Times[index].As<T>(), at = offset < 0 ? End + offset : Start + offset;
            if (T.Abs(offset) > 0 && at > time + Scaled<T>.Minutes(15) && at < End - Margin
                && !(next is { } sooner && sooner < at))
                next = at;
        }

        return next;
    }
}
