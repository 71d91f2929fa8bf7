using CsCheck;
using Guidance.Core.Numerics;

namespace Guidance.Core.Tests.Numerics;

[TestFixture(typeof(Float64))]
[TestFixture(typeof(Fixed64))]
public class QuadTests<T> where T : struct, IScalar<T>
{
    private static readonly Gen<Quad<T>> Quads =
        Exact.Values.Select(x => T.FromWire(x.Bits)).Array[4].Select(v => new Quad<T>(v[0], v[1], v[2], v[3]));

    [Test]
    public void Each_lane_gets_the_bits_of_the_scalar() => Gen.Select(Quads, Quads).ForAll(p =>
    {
        Quad<T>[] together = EveryOperation(p.Item1, p.Item2);
        return Enumerable.Range(0, 4).All(
            lane => EveryOperation(p.Item1[lane], p.Item2[lane]).SequenceEqual(together.Select(quad => quad[lane])));
    });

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
