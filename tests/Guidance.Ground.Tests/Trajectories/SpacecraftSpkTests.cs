using System.Text;
using CsCheck;
using Guidance.Ground.Ephemerides;
using Guidance.Ground.Tests.Ephemerides;
using Guidance.Ground.Time;
using Guidance.Ground.Trajectories;

namespace Guidance.Ground.Tests.Trajectories;

public class SpacecraftSpkTests
{
    [Test]
    public void Every_type_gives_the_motion([Values(1, 2, 3, 8, 9, 12, 13, 21)] int type, [Values] bool bigEndian)
    {
        Trajectory read = Read(new SpkBuilder(bigEndian).Add(301, 399, 4e5).Add(-5, 399, 7000, 2, type: type).Build());

        Examples.AssertNear(read.At(At(333)), new(At(333), new(7666, 0, 0), new(2, 0, 0)), 1e-9);
        Assert.That((read.Start, read.End, read.Name), Is.EqualTo((At(0), At(1000), "NAIF -5")));
    }

    [Test]
    public void A_kernel_that_was_copied_as_text_is_named([Values("utf-8", "us-ascii")] string encoding)
    {
        byte[] bytes = new SpkBuilder().Add(-5, 399, 7000, 2).Build();
        Encoding.Latin1.GetBytes("FTPSTR:\r:\n:\r\n:\r\0:\u0081:\u0010\u00CE:ENDFTP").CopyTo(bytes, 699);

        Assert.That(Read(bytes).Name, Is.EqualTo("NAIF -5"));
        Assert.That(
            () => Read(Encoding.Convert(Encoding.Latin1, Encoding.GetEncoding(encoding), bytes)),
            Throws.TypeOf<InputException>().With.Message.Contain("copied as text"));
    }

    [Test]
    public void A_kernel_in_transfer_format_is_named() => Assert.That(
        () => Read("DAFETF NAIF DAF ENCODED TRANSFER FILE\n'DAF/SPK '\n'2'\n'6'\n"u8.ToArray()),
        Throws.TypeOf<InputException>().With.Message.Contain("tobin"));

    [Test]
    public void Every_type_may_be_in_B1950([Values(1, 3, 9, 12)] int type)
    {
        Vector3d equinox = new(0.9999257079524, 0.0111789381264, 0.0048590038415);

        Examples.AssertNear(
            Read(new SpkBuilder().Add(-5, 399, 7000, 2, type: type, frame: 2).Build()).At(At(333)),
            new(At(333), equinox * 7666, equinox * 2), 1e-7);
    }

    [Test]
    public void Differences_of_the_acceleration_give_back_the_motion([Values(1, 21)] int type)
    {
        // The acceleration of x = 7000 cos(t / 1000), at the end of the step and at uneven times before it.
        double[] ages = [100, 180, 300, 390, 500, 640, 700, 810, 900];
        double[] times = [100, .. ages.Select(age => 100 - age)];
        double[] table = [.. times.Select(t => -7e-3 * Math.Cos(t / 1000))];
        for (int order = 1; order < table.Length; order++)
        {
            for (int i = table.Length - 1; i >= order; i--)
                table[i] = (table[i] - table[i - 1]) / (times[i] - times[i - order]);
        }
        double[] modified = [.. table.Select((divided, order) => ages.Take(order).Aggregate(divided, (a, b) => a * b))];
        var step = new SpkStep(100, [7000 * Math.Cos(0.1), -7 * Math.Sin(0.1)], ages, modified);

        Trajectory read = Read(new SpkBuilder().AddSteps(type, step).Build());

        Examples.AssertNear(
            read.At(At(17)), new(At(17), new(7000 * Math.Cos(0.017), 0, 0), new(-7 * Math.Sin(0.017), 0, 0)), 1e-9);
    }

    [Test]
    public void An_impulse_between_two_records_is_not_smoothed()
    {
        Trajectory read = Read(new SpkBuilder()
            .AddSteps(1, new(100, [7100, 1], [], []), new(200, [7200, 1], [], []), new(300, [7500, 3], [], [])).Build());

        Assert.That(read.Segments.Select(segment => segment.End), Is.EqualTo([At(200), At(300)]));
        Assert.That(new[] { 199, 201 }.Select(t => read.At(At(t)).PositionKm.X), Is.EqualTo([7199, 7203]).Within(1e-9));
    }

    [TestCase(0, 200, "record 2 for body -5 is not sound")]
    [TestCase(double.NaN, 200, "record 2 for body -5 is not sound")]
    [TestCase(100, 50, "does not describe its records")]
    public void A_step_that_cannot_be_is_damage(double ageS, double endS, string cause) => Assert.That(
        () => Read(new SpkBuilder().AddSteps(21, new(100, [7000, 0], [], []), new(endS, [7000, 0], [ageS], [1, 1])).Build()),
        Throws.TypeOf<InputException>().With.Message.Contains(cause));

    [Test]
    public void A_path_about_the_Sun_is_moved_to_the_Earth_with_a_warning()
    {
        Trajectory read = Read(new SpkBuilder().Add(-5, 10, 1e8, type: 21).Build());

        Assert.That((read.At(At(5)).PositionKm - Ephemeris.BuiltIn.SunPositionKm(At(5))).X, Is.EqualTo(1e8).Within(1e-6));
        Assert.That(read.Warnings, Has.One.Contains("--ephemeris"));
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

    [TestCase(-5, 499, 13, "centre '499'")]
    [TestCase(-5, 399, 10, "SPK type '10'")]
    [TestCase(-6, 399, 13, "more than one object: NAIF -5, -6")]
    public void What_is_not_read_is_named(int body, int centre, int type, string cause) => Assert.That(
        () => Read(new SpkBuilder().Add(-5, 399, 7000).Add(body, centre, 7000, start: 1000, end: 2000, type: type).Build()),
        Throws.TypeOf<InputException>().With.Message.Contains(cause));

    [Test]
    [Explicit("Slow; CI runs it.")]
    [Category("Slow")]
    public void Damage_gives_a_path_or_an_input_error_and_nothing_else([Values(1, 2, 12, 13, 21)] int type)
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
