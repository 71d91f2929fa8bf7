using System.Text.RegularExpressions;
using Guidance.Core.Units;
using Guidance.Ground.Trajectories;
using static Guidance.Ground.Tests.Trajectories.Examples;

namespace Guidance.Ground.Tests.Trajectories;

internal sealed class WritingTests
{
    private static readonly Trajectory TwoArcs = new("Probe\nMETA_STOP", [Arc(0, 0.1), Arc(600, 0.2), Arc(2000, 0.3)]);

    [TestCase(OutputFormat.Oem), TestCase(OutputFormat.Csv), SetCulture("de-DE")]
    public void What_is_written_reads_back_with_its_segments(OutputFormat format)
    {
        Trajectory back = Read(Written(TwoArcs, format));

        Assert.That((back.Segments.Count, back.States.Count, back.Warnings.Count), Is.EqualTo((3, 33, 0)));
        foreach (var (read, written) in back.States.Zip(TwoArcs.States))
            AssertNear(read, written, 1e-9, 1e-12);
    }

    // The rules are those of GMAT's CCSDSOEMReader and CCSDSEMSegment, which are stricter than Orekit's.
    [Test]
    public void An_OEM_is_one_that_GMAT_takes()
    {
        Segment few = new([.. Arc(2000, 0.3).States.Take(3)]);
        string text = Written(new("Probe", [Arc(0, 0.1), Arc(130, 0.2), few]), OutputFormat.Oem);
        string[] Values(string key) => [.. Regex.Matches(text, $"(?m)^{key} = (.*)$").Select(match => match.Groups[1].Value)];

        Assert.That(text, Does.StartWith("CCSDS_OEM_VERS = 1.0\n"));
        Assert.That(Values("REF_FRAME").Concat(Values("INTERPOLATION")).Distinct(), Is.EqualTo(["EME2000", "LAGRANGE"]));
        Assert.That(
            Values("INTERPOLATION_DEGREE"),
            Is.EqualTo(Read(text).Segments.Select(segment => $"{Math.Min(7, segment.States.Count - 1)}")));
        Assert.That(Values("(?:START|STOP)_TIME"), Is.Ordered);
    }

    [Test]
    public void A_flight_s_short_segment_gets_enough_states_for_Lagrange_s_method()
    {
        using var text = new StringWriter();
        OemWriter.Write(text, "Probe", [[.. Arc(0, 0.1).States.Take(2)]]);

        IReadOnlyList<StateVector> states = Read(text.ToString()).States;
        Assert.That(states, Has.Count.EqualTo(8));
        foreach (StateVector state in states)
            AssertNear(state, InterpolationTests.Kepler(state.Epoch.SecondsSince(First.Epoch), 0.1, 9000), 1e-3, 1e-5);
    }

    [Test]
    public void A_burn_inside_a_segment_gets_segments_of_its_own_and_no_state_is_lost()
    {
        static StateVector Truth(double t)
        {
            double burnt = Math.Clamp(t - 600, 0, 120);
            StateVector coast = InterpolationTests.Kepler(t, 0.1, 9000);
            return new(
                coast.Epoch, coast.PositionKm + new Vector3d(1e-3 * burnt * (t - 600 - burnt / 2), 0, 0),
                coast.VelocityKmS + new Vector3d(1e-3 * burnt, 0, 0));
        }
        StateVector[] states = [.. Enumerable.Range(0, 25).Select(i => Truth(60 * i))];

        Trajectory back = Read(Written(new("Probe", [new Segment(states)]), OutputFormat.Oem));

        Assert.That(
            back.Segments.Select(segment => segment.End.SecondsSince(First.Epoch)), Is.EqualTo([600, 720, 1440]).Within(1e-5));
        Assert.That(
            states.Where(state => !back.States.Any(kept => (kept.PositionKm - state.PositionKm).Length < 1e-8)), Is.Empty);
        foreach (StateVector state in back.States)
            AssertNear(state, Truth(state.Epoch.SecondsSince(First.Epoch)), 1e-4, 1e-5);
    }

    [Test]
    public void A_spacing_that_was_asked_for_is_kept()
    {
        Trajectory even = new Trajectory("Probe", [Arc(0, 0.1)]).Resampled(null, null, Duration.FromSeconds(200), out _);

        Assert.That(Read(Written(even, OutputFormat.Oem)).States, Has.Count.EqualTo(4));
    }

    [TestCase(OutputFormat.Oem), TestCase(OutputFormat.Csv)]
    public void States_within_a_microsecond_are_written_as_one(OutputFormat format)
    {
        Trajectory back = Read(Written(Read(FieldFileTests.Text("submicrosecond.oem")), format));

        Assert.That((back.Segments.Count, back.States.Count), Is.EqualTo((1, 9)));
    }

    [Test]
    public void A_segment_resumes_after_one_that_lies_inside_it()
    {
        var nested = new Trajectory("", [Arc(0, 0.1), new Segment([.. Arc(130, 0.2).States.Take(3)])]);

        Assert.That(
            nested.States.Select(state => state.Epoch.SecondsSince(First.Epoch)),
            Is.EqualTo(new double[] { 0, 60, 120, 130, 130, 190, 250, 250, 300, 360, 420, 480, 540, 600 }).Within(1e-5));
        Assert.That(nested.States[^2], Is.EqualTo(Arc(0, 0.1).States[^2]));
    }

    [Test]
    public void An_OPM_keeps_its_mass_and_its_burns()
    {
        PlannedBurn[] burns =
        [
            new("manoeuvre 1", First.Epoch.AddSeconds(60), 317.7, -67_900, new(3.17, 0, 0.56), ManoeuvreFrame.Tnw),
            new("manoeuvre 2", First.Epoch.AddSeconds(900), 0, -1, new(0, 0.001, 0)),
        ];

        Trajectory back =
            Read(Written(new("Probe", [new Segment([First])]) { MassKg = 126_780, Manoeuvres = burns }, OutputFormat.Opm));

        Assert.That(back.MassKg, Is.EqualTo(126_780));
        Assert.That(back.Manoeuvres.Select(burn => burn with { Ignition = default }),
            Is.EqualTo(burns.Select(burn => burn with { Ignition = default })));
        Assert.That(back.Manoeuvres[1].Ignition.SecondsSince(First.Epoch), Is.EqualTo(900).Within(1e-6));
    }

    [Test]
    public void Resampling_keeps_the_ends_of_every_segment()
    {
        Trajectory even =
            TwoArcs.Resampled(First.Epoch.AddSeconds(100), First.Epoch.AddSeconds(2200), Duration.FromSeconds(400), out _);

        Assert.That(
            even.States.Select(state => state.Epoch.SecondsSince(First.Epoch)),
            Is.EqualTo(new double[] { 100, 500, 600, 600, 900, 1200, 2000, 2100, 2200 }).Within(1e-5));
    }

    [Test]
    public void A_comparison_measures_a_known_offset_either_way_round()
    {
        var dense = new Trajectory("", [Arc(0, 0.1)]);
        var offset = new Trajectory("", [new Segment([Shifted(90, 3), Shifted(330, 4), Shifted(5000, 99)])]);
        static StateVector Shifted(double seconds, double km)
        {
            StateVector state = InterpolationTests.Kepler(seconds, 0.1, 9000);
            return state with { PositionKm = state.PositionKm + new Vector3d(0, 0, km) };
        }

        var result = Comparison.Of(dense, offset);

        Assert.That(result, Is.EqualTo(Comparison.Of(offset, dense)));
        Assert.That(new[] { result.Samples, result.MaxPositionKm, result.RmsPositionKm },
            Is.EqualTo(new[] { 2, 4, Math.Sqrt(12.5) }).Within(1e-6));
        Assert.Throws<InputException>(() => Comparison.Of(dense, new Trajectory("", [Arc(2000, 0.1)])));
    }

    private static Segment Arc(double start, double eccentricity) =>
        new([.. Enumerable.Range(0, 11).Select(i => InterpolationTests.Kepler(start + 60 * i, eccentricity, 9000))]);

    private static string Written(Trajectory trajectory, OutputFormat format)
    {
        using var text = new StringWriter();
        TrajectoryOutput.Write(text, trajectory, format, "a comment\n2026");
        return text.ToString();
    }
}
