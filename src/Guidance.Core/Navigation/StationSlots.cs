using Guidance.Core.Messages;
using Guidance.Core.Numerics;
using Guidance.Core.Units;

namespace Guidance.Core.Navigation;

/// <summary>
/// Which stations have their errors among the filter's states. The work of an update grows as the square of those, so a large
/// network takes turns: a station that rises takes the slot of the one that set longest ago.
/// </summary>
internal sealed class StationSlots<T> where T : struct, IScalar<T>
{
    private readonly (byte Station, T HeardAt)[] slots = new (byte, T)[Rows.StationSlots];
    private int used;

    /// <summary>A station that has been silent for longer has set. Frames are at most ten minutes apart.</summary>
    private static T PassGap => Scaled<T>.Minutes(15);

    public void Clear() => used = 0;

    public void CopyFrom(StationSlots<T> other)
    {
        other.slots.AsSpan().CopyTo(slots);
        used = other.used;
    }

    /// <summary>The first row of a station's states, or zero when it has none.</summary>
    public int RowOf(int station)
    {
        for (int slot = 0; slot < used; slot++)
        {
            if (slots[slot].Station == station)
                return RowOfSlot(slot);
        }

        return 0;
    }

    /// <summary>The same for a station that is heard now, which is given a slot if one can be had.</summary>
    public int Seat(byte station, Estimate<T> estimate, in NavigationLoad assumed)
    {
        T now = estimate.State.Time;
        int row = RowOf(station);
        if (row == 0)
        {
            int slot = used < slots.Length ? used++ : LongestSet(now);
            if (slot < 0)
                return 0;

            row = RowOfSlot(slot);
            estimate.Renew(Rows.RangeBias(row), assumed.RangeBias.As<T>());
            estimate.Renew(Rows.RateBias(row), 0);
            for (int axis = 0; axis < 3; axis++)
                estimate.Renew((int)Rows.Place(row) + axis, assumed.StationPosition.As<T>());
        }

        slots[(row - Rows.Stations) / Rows.EachStation] = (station, now);
        return row;
    }

    private static int RowOfSlot(int slot) => Rows.Stations + slot * Rows.EachStation;

    private int LongestSet(T now)
    {
        int oldest = 0;
        for (int slot = 1; slot < used; slot++)
            oldest = slots[slot].HeardAt < slots[oldest].HeardAt ? slot : oldest;
        return now - slots[oldest].HeardAt > PassGap ? oldest : -1;
    }
}
