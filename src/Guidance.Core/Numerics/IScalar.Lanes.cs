using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;
using Lanes = System.Runtime.Intrinsics.Vector256<long>;

namespace Guidance.Core.Numerics;

// What Quad<T> asks of a 64-bit scalar: each operation on the bits of four values. A scalar may replace these with vector code.
public partial interface IScalar<TSelf>
{
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    internal static virtual Lanes BroadcastLanes(TSelf value) => Vector256.Create(Unsafe.BitCast<TSelf, long>(value));

    internal static virtual Lanes AddLanes(in Lanes a, in Lanes b) =>
        Pack(Lane(a, 0) + Lane(b, 0), Lane(a, 1) + Lane(b, 1), Lane(a, 2) + Lane(b, 2), Lane(a, 3) + Lane(b, 3));

    internal static virtual Lanes SubtractLanes(in Lanes a, in Lanes b) =>
        Pack(Lane(a, 0) - Lane(b, 0), Lane(a, 1) - Lane(b, 1), Lane(a, 2) - Lane(b, 2), Lane(a, 3) - Lane(b, 3));

    internal static virtual Lanes MultiplyLanes(in Lanes a, in Lanes b) =>
        Pack(Lane(a, 0) * Lane(b, 0), Lane(a, 1) * Lane(b, 1), Lane(a, 2) * Lane(b, 2), Lane(a, 3) * Lane(b, 3));

    internal static virtual Lanes DivideLanes(in Lanes a, in Lanes b) =>
        Pack(Lane(a, 0) / Lane(b, 0), Lane(a, 1) / Lane(b, 1), Lane(a, 2) / Lane(b, 2), Lane(a, 3) / Lane(b, 3));

    internal static virtual Lanes NegateLanes(in Lanes a) => Pack(-Lane(a, 0), -Lane(a, 1), -Lane(a, 2), -Lane(a, 3));

    internal static virtual Lanes SqrtLanes(in Lanes a) =>
        Pack(TSelf.Sqrt(Lane(a, 0)), TSelf.Sqrt(Lane(a, 1)), TSelf.Sqrt(Lane(a, 2)), TSelf.Sqrt(Lane(a, 3)));

    internal static virtual Lanes InverseSqrtLanes(in Lanes a) => Pack(
        TSelf.InverseSqrt(Lane(a, 0)), TSelf.InverseSqrt(Lane(a, 1)),
        TSelf.InverseSqrt(Lane(a, 2)), TSelf.InverseSqrt(Lane(a, 3)));

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    internal static virtual Quad<TSelf> DotLanes(in Vec3<Quad<TSelf>> a, in Vec3<Quad<TSelf>> b) =>
        a.X * b.X + a.Y * b.Y + a.Z * b.Z;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    internal static virtual Vec3<Quad<TSelf>> AddScaledLanes(
        in Vec3<Quad<TSelf>> sum, in Vec3<Quad<TSelf>> vector, in Quad<TSelf> factor) =>
        new(sum.X + vector.X * factor, sum.Y + vector.Y * factor, sum.Z + vector.Z * factor);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    internal static virtual Vec3<Quad<TSelf>> WeighLanes(
        ReadOnlySpan<Term<Quad<TSelf>>> terms, ReadOnlySpan<Vec3<Quad<TSelf>>> vectors) => Term<Quad<TSelf>>.Sum(terms, vectors);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    internal static TSelf Lane(Lanes lanes, int lane) => Unsafe.BitCast<long, TSelf>(lanes.GetElement(lane));

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    internal static Lanes Pack(TSelf a, TSelf b, TSelf c, TSelf d) => Vector256.Create(
        Unsafe.BitCast<TSelf, long>(a), Unsafe.BitCast<TSelf, long>(b),
        Unsafe.BitCast<TSelf, long>(c), Unsafe.BitCast<TSelf, long>(d));
}
