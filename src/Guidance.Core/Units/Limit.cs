using Guidance.Core.Link;

namespace Guidance.Core.Units;

/// <summary>The SI unit of a flight rule, a goal's parameter or a limit.</summary>
public enum SiUnit : byte
{
    /// <summary>A whole number.</summary>
    Count = 0,

    /// <summary>A share, or the size of a unit vector.</summary>
    Ratio = 1,

    /// <summary>s.</summary>
    Second = 2,

    /// <summary>m.</summary>
    Metre = 3,

    /// <summary>m/s.</summary>
    MetrePerSecond = 4,

    /// <summary>m/s².</summary>
    MetrePerSecondSquared = 5,

    /// <summary>kg.</summary>
    Kilogram = 6,

    /// <summary>N.</summary>
    Newton = 7,

    /// <summary>rad.</summary>
    Radian = 8,

    /// <summary>m²/kg.</summary>
    SquareMetrePerKilogram = 9,
}

/// <summary>The values that something may take. They are whole millionths of an SI unit, so both scalars judge alike.</summary>
/// <param name="Unit">The unit.</param>
/// <param name="LeastMillionths">The least value allowed.</param>
/// <param name="MostMillionths">The greatest.</param>
public readonly record struct Limit(SiUnit Unit, long LeastMillionths, long MostMillionths) : IWireValue<Limit>
{
    internal const long Million = 1_000_000;

    /// <summary>Times within a year of the load's epoch, which keeps their sums in range.</summary>
    internal static Limit MissionTime => Whole(SiUnit.Second, 0, 365 * 86_400);

    /// <summary>From the Earth's centre. The square of a greater distance would not fit in fixed point.</summary>
    internal static Limit Distance => Whole(SiUnit.Metre, 6_000_000, 1_700_000_000);

    internal static Limit Whole(SiUnit unit, long least, long most) => new(unit, least * Million, most * Million);

    /// <summary>Anything above zero that the wire can carry.</summary>
    internal static Limit Positive(SiUnit unit) => new(unit, 1, 32_768 * MillionthsPerScaled(unit));

    /// <summary>How many millionths of a unit make the core's scaled unit of its dimension.</summary>
    internal static long MillionthsPerScaled(SiUnit unit) => Million * unit switch
    {
        SiUnit.Metre => 10_000_000,
        SiUnit.MetrePerSecond or SiUnit.Newton => 10_000,
        SiUnit.Second or SiUnit.Kilogram => 1_000,
        SiUnit.MetrePerSecondSquared => 10,
        _ => 1,
    };

    /// <summary>A value as the wire has it (a count, microseconds or Q15.48) in millionths. Only zero gives zero.</summary>
    internal long MillionthsOf(long onWire)
    {
        if (Unit is SiUnit.Second or SiUnit.Count)
            return Unit == SiUnit.Second ? onWire : Math.Clamp(onWire, int.MinValue, int.MaxValue) * Million;
        long rounded = (long)(((Int128)onWire * MillionthsPerScaled(Unit) + (1L << 47)) >> 48);
        return rounded == 0 ? Math.Sign(onWire) : rounded;
    }

    internal bool Holds(long millionths) => millionths >= LeastMillionths && millionths <= MostMillionths;

    Limit IWireValue<Limit>.Transfer(ref Wire wire) => new(
        wire.Code(Unit), wire.Int64(LeastMillionths), wire.Int64(MostMillionths));
}
