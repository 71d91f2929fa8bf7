using CsCheck;
using Guidance.Core.Numerics;

namespace Guidance.Core.Tests.Numerics;

[TestFixture(typeof(Float64))]
[TestFixture(typeof(Fixed64))]
public class QuadTests<T> where T : struct, IScalar<T>
{
    private static readonly Gen<Quad<T>> Quads = Gen.Select(Exact.Values.Array[4], Gen.Int[0, 3]).Select((v, kind) =>
    {
        // Mostly all four are small, or the short cuts would seldom be taken.
        T[] lanes = Array.ConvertAll(v, x => T.FromWire(kind == 0 ? x.Bits : x.Bits >> 9));
        return new Quad<T>(lanes[0], lanes[1], lanes[2], lanes[3]);
    });

    [Test]
    public void Each_lane_gets_the_bits_of_the_scalar() => Gen.Select(Quads, Quads).ForAll(p =>
    {
        Quad<T>[] together = EveryOperation(p.Item1, p.Item2);
        return Enumerable.Range(0, 4).All(
            lane => EveryOperation(p.Item1[lane], p.Item2[lane]).SequenceEqual(together.Select(quad => quad[lane])));
    });

    [Test]
    public void Vector_short_cuts_give_the_bits_of_the_plain_operators() => Quads.Array[7].ForAll(v =>
    {
        Vec3<Quad<T>> a = new(v[0], v[1], v[2]), b = new(v[3], v[4], v[5]);
        return a.Dot(b).Bits == (a.X * b.X + a.Y * b.Y + a.Z * b.Z).Bits && a.Plus(b, v[6]) == a + b * v[6]
            && T.WeighLanes([new(1, v[6]), new(0, v[5])], [a, b]) == default(Vec3<Quad<T>>) + b * v[6] + a * v[5];
    });

    [Test]
    public void Turning_gives_the_bits_of_the_plain_operators() => Quads.Array[5].ForAll(v =>
    {
        Quad<T>[] xs = v[..2], ys = v[2..4], plainXs = v[..2], plainYs = v[2..4];
        T.Turn(xs, ys, v[4][0], v[4][1]);
        Kernels.Turn<T>(plainXs, plainYs, v[4][0], v[4][1]);
        return Quad<T>.Scalars([.. xs, .. ys]).ToArray().SequenceEqual(Quad<T>.Scalars([.. plainXs, .. plainYs]).ToArray());
    });

    [Test]
    public void Distributing_gives_the_bits_of_the_plain_operators() => Quads.Array[5].ForAll(v =>
    {
        Vec3<T> vector = new(v[4][0], v[4][1], v[4][2]);
        Vec3<Quad<T>>[] sums = [new(v[0], v[1], v[2])];
        T.Distribute(vector, [v[3]], sums);
        return Enumerable.Range(0, 4).All(lane =>
            new Vec3<T>(sums[0].X[lane], sums[0].Y[lane], sums[0].Z[lane])
            == new Vec3<T>(v[0][lane], v[1][lane], v[2][lane]) + vector * v[3][lane]);
    });

    [Test]
    public void A_direction_has_the_bits_of_the_plain_operators() => Quads.ForAll(v =>
        (T.Direction(v[0], v[1], out T cosine, out T sine), cosine, sine)
            .Equals((Kernels.Direction(v[0], v[1], out cosine, out sine), cosine, sine)));

    [Test]
    public void A_norm_is_a_length() =>
        Quads.ForAll(v => T.Norm([v[0], v[3], v[1], v[3], v[2]], stride: 2).Equals(T.Hypot(v[0], v[1], v[2])));

    [Test]
    public void Replacing_a_lane_leaves_the_others([Range(0, 3)] int replaced)
    {
        Quad<T> quad = Quad<T>.Broadcast(5).With(replaced, 7);
        for (int lane = 0; lane < 4; lane++)
            Assert.That(quad[lane].ToDouble(), Is.EqualTo(lane == replaced ? 7 : 5));
    }

    private static TNumber[] EveryOperation<TNumber>(TNumber a, TNumber b) where TNumber : struct, IArithmetic<TNumber> =>
        [a + b, a - b, -a, a * b, a / b, TNumber.Sqrt(a), TNumber.InverseSqrt(a), TNumber.Ratio(-2, 7)];
}
