using Guidance.Core.Messages;
using Guidance.Core.Numerics;

namespace Guidance.Core.Fdir;

/// <summary>What a monitor or a mode can find.</summary>
internal enum FindingKind
{
    /// <summary>A try at a burn is over, well or badly.</summary>
    BurnEnded,

    /// <summary>A correction is due, and tracking has not yet shown what a timed burn did.</summary>
    StateUncertain,

    /// <summary>An apsis is not where the last burn, or the ascent, should have left it, or venting is lowering it.</summary>
    OrbitOffTarget,

    /// <summary>The orbit that a step asked for has not been reached, and no trim is left that could reach it.</summary>
    OrbitOutOfReach,

    /// <summary>The forecast has the next perilune too low.</summary>
    PeriluneSinking,

    /// <summary>The launcher is still on the pad, and is too late or has been ordered to stay.</summary>
    LaunchHeld,

    /// <summary>The second vehicle has been lit to finish the ascent.</summary>
    ReserveLit,

    /// <summary>The last stage has burned out short of orbit.</summary>
    AscentFellShort,

    /// <summary>The craft has passed its perigee on the way home, and is going out again.</summary>
    SkippedOut,

    /// <summary>The navigated state is inside the Earth or the Moon.</summary>
    Underground,

    /// <summary>There is no state: the numbers have failed, or time has run past the ephemeris.</summary>
    NavigationLost,
}

/// <summary>What came of a try at a burn.</summary>
/// <param name="End">How it ended.</param>
/// <param name="ShareLeft">Of its delta-v.</param>
/// <param name="HasThrust">It has changed the orbit.</param>
internal readonly record struct BurnOutcome<T>(BurnEnd End, T ShareLeft, bool HasThrust) where T : struct, IScalar<T>
{
    /// <summary>The orbit is the one that it has left, even if that took no thrust at all.</summary>
    public bool WasFlown => End == BurnEnd.Completed || HasThrust;

    /// <summary>It was timed for want of counts, so only tracking can say what it did.</summary>
    public bool WasTimed { get; init; }

    /// <summary>By its own readback the main engine had its commands, and it gave nothing.</summary>
    public bool LostMainEngine { get; init; }
}

/// <summary>Something for the <see cref="ResponseTable"/> to answer.</summary>
internal readonly record struct Finding<T>(FindingKind Kind) where T : struct, IScalar<T>
{
    /// <summary>Of <see cref="FindingKind.BurnEnded"/>.</summary>
    public BurnOutcome<T> Burn { get; private init; }

    /// <summary>The burn that would mend an orbit.</summary>
    public ExtraBurn? Trim { get; init; }

    public static implicit operator Finding<T>(FindingKind kind) => new(kind);

    public static Finding<T> Of(in BurnOutcome<T> burn) => new(FindingKind.BurnEnded) { Burn = burn };

    /// <summary>A try that ended before any burn was armed.</summary>
    public static Finding<T> Unflown(BurnEnd end) => Of(new(end, 1, HasThrust: false));
}
