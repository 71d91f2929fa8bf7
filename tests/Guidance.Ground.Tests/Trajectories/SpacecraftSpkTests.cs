using CsCheck;
using Guidance.Ground.Tests.Ephemerides;
using Guidance.Ground.Time;
using Guidance.Ground.Trajectories;

namespace Guidance.Ground.Tests.Trajectories;

public class SpacecraftSpkTests
{
    [Test]
    public void Every_type_gives_the_motion([Values(2, 3, 8, 9, 12, 13)] int type, [Values] bool bigEndian)
    {
        Trajectory read = Read(new SpkBuilder(bigEndian).Add(301, 399, 4e5).Add(-5, 399, 7000, 2, type: type).Build());

        Examples.AssertNear(read.At(At(333)), new(At(333), new(7666, 0, 0), new(2, 0, 0)), 1e-9);
        Assert.That((read.Start, read.End, read.Name), Is.EqualTo((At(0), At(1000), "NAIF -5")));
    }

    [Test]
    public void The_segment_later_in_the_file_counts_whenever_it_starts()
    {
        Trajectory read = Read(new SpkBuilder()
            .Add(-5, 399, 7000, start: 200, end: 1000, type: 13)
            .Add(-5, 399, 8000, start: 0, end: 400, type: 13)
            .Add(-5, 399, 9000, start: 600, end: 700, type: 9).Build());

        Assert.That(
            Enumerable.Range(0, 10).Select(i => read.At(At(100 * i + 50)).PositionKm.X / 1000),
            Is.EqualTo(new double[] { 8, 8, 8, 8, 7, 7, 9, 7, 7, 7 }).Within(1e-9));
    }

    [TestCase(-5, 10, 13, "centre 'Sun'")]
    [TestCase(-5, 399, 21, "SPK type '21'")]
    [TestCase(-6, 399, 13, "more than one object: NAIF -5, -6")]
    public void What_is_not_read_is_named(int body, int centre, int type, string cause) => Assert.That(
        () => Read(new SpkBuilder().Add(-5, 399, 7000).Add(body, centre, 7000, start: 1000, end: 2000, type: type).Build()),
        Throws.TypeOf<InputException>().With.Message.Contains(cause));

    [Test]
    public void Damage_gives_a_path_or_an_input_error_and_nothing_else([Values(2, 12, 13)] int type)
    {
        byte[] whole = new SpkBuilder().Add(-5, 399, 7000, 2, type: type).Build();
        var places = Gen.OneOf(Gen.Int[0, 96], Gen.Int[1024, 1090], Gen.Int[whole.Length - 80, whole.Length - 1]);
        Gen.Select(places, Gen.Byte, Gen.Int[0, 9]).Holds(
            (at, value, cut) =>
            {
                byte[] bytes = cut == 0 ? whole[..at] : [.. whole[..at], value, .. whole[(at + 1)..]];
                try
                {
                    return Read(bytes).States[^1].PositionKm.IsFinite;
                }
                catch (InputException e)
                {
                    return e.File is not null;
                }
            },
            cases: 400);
    }

    private static Epoch At(double tdbSeconds) => default(Epoch).AddSeconds(tdbSeconds);

    private static Trajectory Read(byte[] bytes)
    {
        using var folder = new ScratchFolder();
        File.WriteAllBytes(folder.PathOf("craft.bsp"), bytes);
        return TrajectoryFile.Read(folder.PathOf("craft.bsp"));
    }
}
